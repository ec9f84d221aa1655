#pragma once

#include <algorithm>

#include "solvers/simulation/bias.h"

namespace rbd::solver::simulation {

/// What a component's outstanding failure, or a state model's moves away from its start, have added to a path.
struct Lift {
  double factor = 1;
  double recovery = 0;
  int mode = none;
  std::int16_t steps = 0;
  /// The level at which it came.
  std::int16_t turn = 0;
  /// For a failure to start: the component whose failure made the call, and the factor once that one is repaired.
  int caller = none;
  float afterwards = 1;
};

/// How to force failures in one situation. Its importances are for one outage an hour, or in a blackout.
struct Advice {
  /// By mode: the importance that a history should have once that has happened.
  std::vector<double> importances;
  /// The sums so far of those times the rates, over the modes that take time and can happen now.
  std::vector<double> cumulative;

  int modeAt(double sum) const {
    const auto found = std::ranges::upper_bound(cumulative, sum);
    return found == cumulative.end() ? none : static_cast<int>(found - cumulative.begin());
  }
  double rateOf(int mode) const { return cumulative[mode] - (mode > 0 ? cumulative[mode - 1] : 0); }
};

/// The trunk of a history, or one of its branches.
struct Path {
  World world;
  /// By component. `importance` is the product of their factors, and `recovery` and `steps` are sums.
  std::vector<Lift> lifts;
  double importance = 1;
  double recovery = 0;
  int steps = 0;
  /// It ends when its importance falls to this.
  double label = 0;
  /// Makes up for the tilt of the history's start.
  double weight = 1;
  std::size_t leg = 0;
  /// The last component to fail other than at a start, and whether any lift may have a caller.
  int lastFailed = none;
  bool hasCallers = false;
  bool isDown = false;
  /// When the outage in hand began, and how many of the telling lengths it has passed.
  double downSince = 0;
  std::size_t lengthsPassed = 0;
  /// From the guide, if there is one, for the time in hand.
  const Advice* advice = nullptr;
  /// Until its first instant is over.
  bool isStarting = false;
  /// How many branches lie between it and the trunk, itself included, and the level of its parent at its birth.
  std::size_t depth = 0;
  int forcedAt = none;

  int level() const { return std::min(steps, levelCount - 1); }
  double recovering() const { return world.isInBlackout ? 0 : recovery; }
  double weighted(double amount) const { return amount * weight / importance; }

  void clearLifts(std::size_t components) {
    lifts.assign(components, {});
    lastFailed = none;
    hasCallers = false;
    importance = 1;
    recovery = 0;
    steps = 0;
  }

  /// A repair ends the component's own lift, and the urgency of the starts that failed when it made their call.
  void dropLift(int component) {
    setLift(component, {});
    if (lastFailed == component) lastFailed = none;
    if (!std::exchange(hasCallers, false)) return;
    for (int other = 0; other < std::ssize(lifts); ++other) {
      Lift lift = lifts[other];
      if (lift.caller == component) {
        lift.factor = std::min<double>(lift.factor, lift.afterwards);
        lift.caller = none;
        setLift(other, lift);
      }
      hasCallers = hasCallers || lift.caller != none;
    }
  }

  void setLift(int component, const Lift& lift) {
    Lift& current = lifts[component];
    steps += lift.steps - current.steps;
    // With nothing outstanding, the rounding of all earlier steps is dropped.
    if (steps == 0) {
      importance = 1;
      recovery = 0;
    } else {
      if (lift.factor != current.factor) importance = importance / current.factor * lift.factor;
      recovery = std::max(0.0, recovery - current.recovery + lift.recovery);
    }
    current = lift;
  }
};

}  // namespace rbd::solver::simulation
