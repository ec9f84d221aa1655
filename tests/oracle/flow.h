#pragma once

#include <cstddef>
#include <vector>

namespace oracle {

/// By the point that it leaves and the point that it reaches, how much may pass. It may be infinite.
using Capacities = std::vector<std::vector<double>>;

double greatestFlow(Capacities room, std::size_t source, std::size_t sink);

}  // namespace oracle
