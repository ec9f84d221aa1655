#pragma once

#include <array>
#include <span>
#include <string>

#include "solvers/simulation/engine.h"

namespace rbd::solver::simulation {

/// What is counted as "down": a gate that is off, or else a unit that is failed or a state model that is in a state.
struct Goal {
  GateIndex gate = none;
  int component = none;
  int state = none;
  /// Its hours count by the share of the demand that is lacking.
  bool weighsShortfall = false;

  bool holds(const World& world) const {
    if (gate != none) return !world.outlook[gate];
    return state == none ? world.components[component].health != Health::Up
                         : world.components[component].state == state;
  }
  bool operator==(const Goal&) const = default;
};

/// What a history does at its first outage.
enum class AtOutage { GoOn, End, StartAnew };

/// What is scored in each period. Where a history ends at its first outage, `Hours` is the time of that outage.
enum class Score { Hours, Outages, DownAtEnd };
inline constexpr std::size_t scoreKinds = 3;

constexpr std::size_t scoreIndex(Score score, std::size_t period = 0) {
  return period * scoreKinds + static_cast<std::size_t>(score);
}

struct Leg {
  double end = 0;
  /// One over the time in which a failure in this leg can still matter; 0 if none is to be forced.
  double pace = 0;
  /// The period that it is scored in, if any, and whether it is the last leg of that period.
  int period = none;
  bool closesPeriod = false;
  bool isBlackout = false;
  bool operator==(const Leg&) const = default;
};

/// What is noted beside the scores, each under a key of its own.
enum class Noted {
  Nothing,
  /// Hours, by the components that are failed or out.
  Absences,
  /// Outages that last longer than one of `tellingLengths`, by its number.
  Lengths,
  /// Outages, by their BlackoutEnd.
  BlackoutEnds,
};
using Note = std::u32string;
inline constexpr std::array tellingLengths{1.0 / 3600, 1.0 / 60, 1.0, 24.0};

/// What each history goes through.
struct Experiment {
  Conditions conditions;
  Goal goal;
  AtOutage atOutage = AtOutage::GoOn;
  std::vector<Leg> legs;
  /// The scores that forced failures are tuned for. Without any, nothing is forced.
  std::vector<Score> aims;
  /// The length of all that is scored.
  double span = 0;
  /// That many spans, end to end, meet the rarest planned work just once.
  double stretchesInCycle = 1;

  /// Whether some of its moments of outage are kept, to be replayed.
  bool keepsOutages = false;
  Noted noted = Noted::Nothing;

  bool operator==(const Experiment&) const = default;
  bool isBlackout() const { return legs.back().isBlackout; }
  /// For a blackout: when it begins.
  double start() const { return legs.back().end - span; }
  std::size_t periods() const { return legs.back().period + 1; }
};

/// Roughly, in an hour.
double eventRateOf(const Plant& plant);
/// Failures before this long ago no longer show.
double memoryOf(const Plant& plant);

/// A stretch of the long run. Those that begin late throw TooLarge if the plant has an obstacle to that.
Experiment lateStretch(const Plant& plant, Goal goal, std::vector<Score> aims);
/// The same, started anew at each outage.
Experiment renewingStretch(const Plant& plant, Conditions conditions);
/// A mission that begins at a late moment, up to its first outage.
Experiment lateMission(const Plant& plant, double hours);
/// The same for the blackout, with a period up to each instant of it. Period 0 has as its `DownAtEnd` the histories
/// in which it could begin.
Experiment lateBlackout(const Plant& plant, std::span<const double> instants);
/// From new, with a period up to each instant.
Experiment fromNew(const Plant& plant, Goal goal, std::span<const double> instants, std::vector<Score> aims);
Experiment toFirstOutage(const Plant& plant, Conditions conditions, std::span<const double> instants);
/// The same without an end, and with nothing forced.
Experiment wholeLife(const Plant& plant, Conditions conditions);

}  // namespace rbd::solver::simulation
