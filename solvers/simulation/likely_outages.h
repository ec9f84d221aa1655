#pragma once

#include <vector>

#include "solvers/simulation/modes.h"

namespace rbd::solver::simulation {

/// A way to be down, with rough chances. They only steer the forcing, so that no figure rests on them.
struct LikelyOutage {
  struct Member {
    /// The first of a leaf's, of which `units` must be out.
    int component = 0;
    int units = 1;
    /// Only a repair that goes on past this cumulative hazard lasts long enough.
    double leastExposure = 0;
    /// That one unit is so.
    double chance = 0;
  };
  std::vector<Member> members;
  /// The work that is under way, or `none`.
  int round = none;
  /// Of what the experiment aims at.
  double share = 0;
};

struct LikelyOutages {
  std::vector<LikelyOutage> all;
  /// The chance of the likeliest set of failures that was not tried, over that of all outages found.
  double doubt = forever;
};

/// Tries sets of failures, the likeliest first, to see whether and when each brings an outage. It finds none unless all
/// that fails is a block that comes back.
LikelyOutages likelyOutagesOf(const Plant& plant, const Experiment& experiment, const Modes& modes, int mostTries,
                              const Progress& progress);

/// Sets of failures that are less likely than this, beside the outages found, are not tried.
inline constexpr double leastDoubt = 3e-4;

}  // namespace rbd::solver::simulation
