#pragma once

#include <map>
#include <string>
#include <vector>

#include "graph/checks.h"
#include "solvers/solution.h"

// How sure the unavailability is, given the error factors of the data.
namespace rbd {

/// One law as written, moved to the ends of its 90 % range while all other data stay as typed.
struct TornadoRow {
  /// "Diesel: life", or with the name of the part.
  std::string label;
  LawOf law = LawOf::Life;
  double errorFactor = 1;
  /// The nodes of the solved diagram that are or hold a block that takes it.
  std::vector<NodeId> nodes;
  /// The unavailability with its times divided by the error factor, and multiplied by it.
  Answer withShorterTimes;
  Answer withLongerTimes;
};

struct Spread {
  /// That of Figure::UnavailabilityPercentiles: the method, or a remark that says what to add. The rest is empty if the
  /// method is `None`.
  Answer status;
  /// By per cent: 5, 50 and 95.
  std::map<int, Answer> percentiles;
  /// The unavailability with the data as typed, where the tornado's bars meet.
  Answer asTyped;
  /// The widest first. Data that make no visible difference are left out.
  std::vector<TornadoRow> tornado;

  /// The unavailability in each draw of the data, and how far its logarithm may be off: in all draws alike, and from
  /// one to the next.
  std::vector<double> draws;
  double sharedError = 0;
  double ownError = 0;
};

/// Takes up to some seconds, so keep it. Its percentiles are those that Solution::figures() gives at that precision.
/// Throws as that does.
Spread spreadOf(Solution& solution, const Precision& precision = {}, const Progress& progress = {});

/// The chance that `design` has less downtime than `rival`, with a tie counting half. Both are of one project and one
/// seed. A part or a sub-diagram that both use has the same draws in both, and so has a law that was copied with its
/// block: the same id, law and error factor. Without a value, the remark says what to add.
Answer chanceOfBeating(const Spread& design, const Spread& rival);

}  // namespace rbd
