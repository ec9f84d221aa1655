#pragma once

#include <map>
#include <stdexcept>
#include <string>
#include <utility>

#include "tests/oracle/network.h"

namespace oracle {

/// What fails on its own: one unit of a block, a state model or a common cause.
struct Unit {
  std::string id;
  std::optional<Law> life;
  std::optional<Law> repair;
  StateModel states;
  double failedAtStart = 0;
  double dormantRate = 0;
  double startFailure = 0;
  double testInterval = 0;
  bool isFoundInUse = false;
  /// The scope whose crews repair it, and their number. With none, it never waits for one.
  std::size_t pool = 0;
  int crews = 0;
  /// The scopes whose outage stops it.
  Set stoppers = 0;
  bool isInBranch = false;
  /// In a branch or in a block with `standby-for`, at any depth.
  bool isOnStandby = false;
  bool isCause = false;
  /// See Network::Copy. It never fails, and only the causes of outages name it.
  bool isGate = false;
};

/// It runs out once its condition has held throughout so many hours, and is reset when that no longer holds.
struct Timer {
  double hours = 0;
};

/// The units that planned work takes out together, again and again.
struct Turn {
  Set units = 0;
  Set renewed = 0;
  double first = 0;
  double every = 0;
  double duration = 0;
  bool isCautious = false;
};

/// What importances and cut sets name.
struct Item {
  std::string id;
  Set units = 0;
  /// False for a standby group with a mirror, a common cause or a battery: its own units don't settle its state.
  bool isSelfContained = true;
};

/// All that follows from the units that are failed or out, and the timers that have run out.
struct Outlook {
  /// None of the loads in question is down.
  bool isUp = false;
  Set unservedLoads = 0;
  Set downLoads = 0;
  /// In kW, of the loads in question.
  double shortfall = 0;
  /// The units that wait in no branch or block that isn't wanted.
  Set wanted = 0;
  /// Those of them that a call would try to start now, and those that age in full.
  Set callable = 0;
  Set running = 0;
  Set stopped = 0;
  /// The timers whose condition holds.
  Set holding = 0;
  Set downItems = 0;
};

/// The rules give such a model no meaning.
struct TimersInACircle : std::domain_error {
  TimersInACircle() : std::domain_error("The timers depend on each other in a circle.") {}
};

/// A model with its counts and sub-diagrams written out, and the rules for its timers and calls.
class Plant {
 public:
  explicit Plant(const Model& model);

  std::vector<Unit> units;
  std::vector<Timer> timers;
  /// The timers that are transfer times.
  Set transfers = 0;
  std::vector<Turn> turns;
  std::vector<Item> items;
  double mission;
  /// The load whose figures are asked, or everything.
  Set loadsInQuestion = everything;
  /// It states a load. Only then are the figures of loads, causes and lengths given.
  bool isASite = false;
  double blockCost = 0;
  Set blackoutUnits = 0;
  double blackoutHours = 0;

  const std::vector<Network::Consumer>& loads() const { return network_.loads; }
  /// Of the loads in question.
  double demand() const;

  /// Every timer in `expired` counts, even one whose condition doesn't hold.
  const Outlook& outlook(Set lacking, Set expired) const;
  /// The timers that stay run out: those of `expired` whose condition holds.
  Set standing(Set lacking, Set expired) const;
  /// The units that need no call at time 0: all but those with `standby-for`, or in a branch beyond its group's need.
  Set runningByDesign() const { return ~spares_; }

  Plant withoutRepair() const;
  Plant inBlackout() const;
  Plant holding(const Item& item, bool isDown) const;

 private:
  class Expansion;

  Set storesOfKind(Network::Store::Kind kind) const;
  bool isWanted(const Network::Post& post, Facts facts) const;
  Facts factsOf(Set lacking, Set expired) const;
  bool isCharged(std::size_t store, const Facts& facts) const;
  bool canCharge(std::size_t source, std::size_t store) const;
  /// By store, those that it would charge and be charged by, at any remove.
  const std::vector<Set>& rings() const;
  bool isDrawnOn(std::size_t battery, Facts facts) const;
  bool runsDown(std::size_t store, const Facts& facts) const;
  void judgeLoads(Outlook& outlook, const Facts& facts) const;
  void judgeStandby(Outlook& outlook, const Network::Element& element, const Network::Scope& scope,
                    const Facts& facts) const;

  Network network_;
  Set spares_ = 0;
  mutable std::vector<Set> rings_;
  mutable std::map<std::pair<Set, Set>, Outlook> outlooks_;
};

}  // namespace oracle
