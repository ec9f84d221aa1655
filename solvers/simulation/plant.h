#pragma once

#include "solvers/model/outlook.h"

namespace rbd::solver::simulation {

/// One thing that fails: a unit of a block, a common cause or a state model.
struct Component : Unit {
  SignalIndex signal = 0;
  /// Among the units of its block, and how many like ones all counts make.
  int number = 0;
  double likes = 1;
  GateIndex gate = 0;
  Seat seat;
  int crewPool = none;
  const StateChain* chain = nullptr;
  /// Where its state model alone is at a late moment: a late history is started from there.
  std::shared_ptr<const std::vector<double>> lateShares;

  /// Of the work that does so, the most frequent.
  const PlannedWork* renewedBy = nullptr;
  /// Whether it is failed for good in the long run. One that would never be called may count as failed: nothing needs
  /// it.
  bool isLostInTheEnd = false;
};

struct ComponentRange {
  int first = 0;
  int last = 0;
};

/// Planned work, in hours and by components.
struct Round {
  struct Turn {
    std::vector<int> out;
    std::vector<int> renewed;
  };
  double first = 0;
  double every = 0;
  double duration = 0;
  bool isCautious = false;
  std::vector<Turn> turns;

  double length() const { return duration * static_cast<double>(turns.size()); }
};

/// A site with its units told apart, since each has an age and a repair of its own.
struct Plant {
  /// Throws TooLarge for a state model of very many states.
  explicit Plant(Site model);

  Site site;
  /// True while the asked loads get their demand.
  SignalIndex fed;
  Logic logic;
  GateIndex out;
  std::vector<GateIndex> loadsUp;
  std::vector<Component> components;
  /// For each zone of the logic, the components in it.
  std::vector<ComponentRange> inZone;
  /// For each pool.
  std::vector<int> crews;
  std::vector<Round> rounds;
  std::vector<int> foundInUse;
  /// The nodes that a blackout takes out, and their components.
  std::vector<Site::TopNode> blackoutMembers;
  std::vector<int> blackedOut;
  /// Set times that are this close differ only by rounding, and are one instant. It is 0 for a plant that has none to
  /// add up.
  double jitter = 0;
  int stateModels = 0;
  /// Why no history can be started at a late moment, if so.
  std::string lateObstacle;

  const std::vector<Logic::Timer>& timers() const { return logic.timers(); }
  /// In a world's agenda.
  int slotOfRound(int round) const { return static_cast<int>(components.size() + timers().size()) + round; }
  /// The first of a leaf.
  int componentOf(SignalIndex leaf) const;
  /// Those of a signal's parts.
  ComponentRange componentsOf(SignalIndex signal) const {
    return {componentOf(site[signal].first), componentOf(signal + 1)};
  }
  /// The share of the asked demand that is not met.
  double shortfallIn(const Outlook& outlook) const;

 private:
  void addRounds();
  void findLosses();
};

}  // namespace rbd::solver::simulation
