#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>

#include "tests/oracle/model.h"

// What a model's figures are, found as plainly as possible and with no code of the product.
namespace oracle {

struct Estimate {
  /// NaN if the figure is undefined.
  double value = 0;
  /// The standard error, or the rounding error of a difference.
  double error = 0;
};

/// By the keys of the file format. Those of tables are followed by ids: "birnbaum a", "states_long_run b s0",
/// "loads it kg", "outage_causes a + b", and "outage_lengths 1" in hours. A figure that the engine can't give is left
/// out.
using Figures = std::map<std::string, Estimate>;

/// From one Markov chain over all units. Empty if that has too many states, if a law isn't exponential, or if a timer
/// that runs out changes what happens next, or meets with tests, or if there is planned work.
Figures byChain(const Model& model, std::size_t mostStates = 600);

/// Birnbaum importance and criticality, from such a chain with each self-contained item held down and held up.
Figures importanceByChain(const Model& model, std::size_t mostStates = 600);

/// From histories in which nothing is forced, for any laws and timers. `effort` multiplies their number.
Figures bySimulation(const Model& model, std::uint64_t seed, double effort = 1);

/// Birnbaum importance, from such histories with each self-contained item held down and held up.
Figures importanceBySimulation(const Model& model, std::uint64_t seed, double effort = 1);

/// No load ever goes down while nothing fails.
bool holdsWhenSound(const Model& model);
/// By unit, the hours until the outage.
std::map<std::string, double> singlePointsOf(const Model& model);
std::set<std::string> notMaintainableOf(const Model& model);

using CutSets = std::set<std::set<std::string>>;

/// By trying every set of items, all of which must be self-contained.
CutSets cutSetsOf(const Model& model);

}  // namespace oracle
