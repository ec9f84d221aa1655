#pragma once

#include <vector>

#include "graph/project.h"

namespace rbd::simulation {

/// A state model, with its states by number.
class StateChain {
 public:
  struct Move {
    int from = 0;
    int to = 0;
    double rate = 0;
    /// Leads to a worse level: only such moves wait while nothing ages.
    bool worsens = false;
  };

  /// The start comes first, since it is the state that the elimination leaves to the last.
  static constexpr int start = 0;

  /// Throws TooLarge for one of very many states.
  explicit StateChain(const StateModel& model);

  int size() const { return static_cast<int>(ids_.size()); }

  const StateId& idOf(int state) const { return ids_[state]; }
  bool isDown(int state) const { return levels_[state] == Level::Down; }
  const std::vector<Move>& movesFrom(int state) const { return moves_[state]; }
  double exitRate(int state, bool ageing) const { return ageing ? exitRates_[state] : restingExitRates_[state]; }

  /// The fewest moves to each state, or -1 where none lead.
  std::vector<int> distancesFrom(int origin, bool downAbsorbs = false) const;
  /// Where the model alone is at a late moment: a late history is started from there.
  const std::vector<double>& lateShares() const { return lateShares_; }
  bool mayStayUpForEver() const;
  /// Whether every state that it reaches leads back to the start; if `downAbsorbs`, every such state that is up.
  bool alwaysReturns(bool downAbsorbs) const;

 private:
  void findLateShares();

  std::vector<StateId> ids_;
  std::vector<Level> levels_;

  std::vector<std::vector<Move>> moves_;
  std::vector<double> exitRates_;
  std::vector<double> restingExitRates_;
  std::vector<double> lateShares_;
};

}  // namespace rbd::simulation
