#pragma once

#include <span>
#include <vector>

#include "graph/structure/network.h"

namespace rbd::solver {

/// Which ways power takes first, where it has a choice.
enum class Preference { Usual, Bypass, Battery };

struct Conductor {
  /// 0 if it is dead, and infinite if it is unrated.
  double kilowatts = 0;
  double demand = 0;
  Preference preference = Preference::Usual;
};

struct SharedFlow {
  std::vector<double> ofVertices;
  std::vector<double> ofArcs;
};

/// One of the many flows that meet the demands, for showing: like ways share the load. No figure depends on the choice.
/// There is a conductor for each vertex.
SharedFlow sharedFlowIn(const Network& network, std::span<const Conductor> conductors);

}  // namespace rbd::solver
