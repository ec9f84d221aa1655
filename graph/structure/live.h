#pragma once

#include <vector>

#include "graph/structure/network.h"

namespace rbd {

/// For each vertex, whether it is live. `up` has an entry for each variable. Takes time in step with the network.
std::vector<bool> liveVertices(const Network& network, const std::vector<bool>& up);

}  // namespace rbd
