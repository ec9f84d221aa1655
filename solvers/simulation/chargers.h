#pragma once

#include <set>

#include "solvers/simulation/plant.h"

namespace rbd::simulation {

/// The gate and all that it depends on.
std::set<GateIndex> upstreamOf(const std::vector<Gate>& gates, GateIndex gate);

/// A battery can't keep its charging node live, nor can batteries do so for each other in a ring. Where they would,
/// the node is replaced by a copy that is fed without them. `own` are the batteries of one diagram.
void isolateChargers(std::vector<Gate>& gates, std::vector<Battery>& batteries, const std::vector<int>& own,
                     const Progress& progress);

}  // namespace rbd::simulation
