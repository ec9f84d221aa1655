#pragma once

#include <map>
#include <vector>

#include "solvers/chains/calendar.h"
#include "solvers/chains/chain.h"
#include "solvers/chains/rules.h"

namespace rbd::exact {

/// For each state, the one that it turns into at once.
using StateMap = std::vector<StateIndex>;
/// A value for each output.
using Pattern = std::vector<bool>;

/// A chain with what happens at set times, and what its states mean to the rest of the system.
struct StateSpace {
  /// Whether a battery holds charge at t is found by clearing its mark at t − autonomy, and looking at it at t.
  struct Battery {
    double autonomy = 0;
    StateMap cleared;
    StateMap marked;
    /// For each state, whether the charger is live.
    std::vector<bool> charging;
    bool operator==(const Battery&) const = default;
  };

  Chain chain;
  Masses start;
  std::vector<Pattern> patterns;
  std::vector<int> patternOf;
  Calendar calendar;
  /// By the `due` of a date.
  std::map<std::uint64_t, StateMap> tests;
  std::vector<Battery> batteries;
  /// For each state, the rate of jumps that were left out because they lead to states that are too unlikely to hold.
  /// Empty if none were.
  Masses leftOut;

  /// By the first output.
  bool isUp(StateIndex state) const { return patterns[patternOf[state]][0]; }
  bool operator==(const StateSpace&) const = default;
};

struct Exploration {
  StateSpace space;
  /// Empty for the one down state of a scope that ends when down.
  std::vector<StateCode> codes;
  /// For a scope with clocks: the one that runs in each state, and the chances of where it leads.
  std::vector<std::optional<Rules::Clock>> clocks;
  Chain expiries;
};

/// Finds the states that can be reached. If there are over `mostStates`, it keeps the likeliest where every failure is
/// soon repaired, and otherwise throws TooLarge.
Exploration explore(Rules& rules, const ChainScope& scope, std::size_t mostStates, const Progress& progress);

}  // namespace rbd::exact
