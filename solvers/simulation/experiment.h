#pragma once

#include <array>
#include <span>

#include "solvers/simulation/engine.h"

namespace rbd::simulation {

/// What is counted as "down": a gate that is off, or else a state model that is in a state.
struct Goal {
  GateIndex gate = none;
  int item = none;
  int state = 0;

  bool holds(const World& world) const { return gate != none ? !world.isOn(gate) : world.items[item].state == state; }
};

/// What a history does at its first outage.
enum class AtOutage { GoOn, End, StartAnew };

/// What is scored in each period. Where a history ends at its first outage, `Hours` is the time of that outage.
enum class Score { Hours, Outages, DownAtEnd };
inline constexpr std::size_t scoreKinds = 3;

constexpr std::size_t scoreIndex(Score score, std::size_t period = 0) {
  return period * scoreKinds + static_cast<std::size_t>(score);
}

struct Stage {
  double end = 0;
  /// One over the time in which a failure in this stage can still matter; 0 if none is to be forced.
  double pace = 0;
  /// The period that it is scored in, if any, and whether it is the last stage of that period.
  int period = none;
  bool closesPeriod = false;
};

/// What each history goes through.
struct Experiment {
  Regime regime;
  Goal goal;
  AtOutage atOutage = AtOutage::GoOn;
  std::vector<Stage> stages;
  /// The scores that forced failures are tuned for. Without any, nothing is forced.
  std::vector<Score> aims;
  /// The length of all that is scored.
  double span = 0;

  std::size_t periods() const { return stages.back().period + 1; }
};

/// A stretch of the long run.
Experiment lateStretch(const Plant& plant, Goal goal, std::vector<Score> aims);
/// The same, started anew at each outage.
Experiment renewingStretch(const Plant& plant, Regime regime);
/// A mission that begins at a late moment, up to its first outage.
Experiment lateMission(const Plant& plant, double hours);
/// From new, with a period up to each instant.
Experiment fromNew(const Plant& plant, Goal goal, std::span<const double> instants, std::vector<Score> aims);
Experiment toFirstOutage(const Plant& plant, Regime regime, std::span<const double> instants);
/// The same without an end, and with nothing forced.
Experiment wholeLife(const Plant& plant, Regime regime);

/// Whether it is failed for good in the long run. One that would never be called may count as failed: nothing needs it.
bool isLostInTheEnd(const Item& item);

}  // namespace rbd::simulation
