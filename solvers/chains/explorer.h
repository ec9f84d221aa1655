#pragma once

#include <deque>
#include <string_view>

#include "solvers/chains/rules.h"
#include "solvers/chains/state_space.h"
#include "solvers/numerics/memo.h"

namespace rbd::solver {

/// How far a chain is explored.
struct Depth {
  /// A chain that is sure to have no more states than this is explored whole.
  std::size_t fewStates = 0;
  /// Any other is cut, where that may be done, once what it misses is this small a share of the time.
  double mostMissed = 0;
  std::size_t mostStates = 0;
  /// These cost far more to solve.
  std::size_t mostWithTests = mostStates;
  std::size_t mostWithClocks = mostStates;
};

struct Exploration {
  /// Without patterns, until it is observed.
  StateSpace space;
  /// Empty for the one down state of a scope that ends when down.
  std::vector<StateCode> codes;
  /// For a scope with clocks: the one that runs in each state, and the chances of where it leads.
  std::vector<std::optional<Rules::Clock>> clocks;
  Chain expiries;
};

/// Finds the sets of failed units that can be reached, the likelier failures first. Each call goes on from the last,
/// even one that threw.
class Explorer {
 public:
  /// The rules must outlive it.
  explicit Explorer(Rules& rules);

  /// Throws TooLarge if the chain has too many states and can't be cut. One that can may miss more than was asked.
  Exploration reach(const Depth& depth, const Progress& progress);

 private:
  struct Row {
    bool isMade = false;
    /// Its probability, once the chain has been solved with it. Until then, the frequency of failures into it.
    double weight = 0;
    bool isWeighed = false;
    std::vector<Chain::Jump> jumps;
    Rules::LeftOut leftOut;
    /// One for each kind of test date.
    std::vector<StateIndex> tested;
    std::optional<Rules::Clock> clock;
    std::vector<Chain::Jump> expiries;
  };

  StateIndex indexOf(const StateCode& code);
  bool isFull(std::size_t mostStates) const;
  void makeRow(StateIndex state, double least, const Progress& progress);
  void findAll(std::size_t mostStates, const Progress& progress);
  void findLikeliest(const Depth& depth, const Progress& progress);
  void weigh(const Progress& progress);
  void fillSpace();

  Rules& rules_;
  std::optional<Rules::Absences> absences_;
  std::deque<StateCode> codes_;
  Memo<StateIndex> indices_;
  std::deque<Row> rows_;
  std::vector<Chain::Jump> starts_;
  double room_ = 0;
  /// Jumps were left out that would each miss less than this.
  double least_ = 0;
  StateSpace space_;
};

/// The whole chain, with its patterns. Throws TooLarge.
Exploration exploreWhole(Rules& rules, std::size_t mostStates, const Progress& progress);

}  // namespace rbd::solver
