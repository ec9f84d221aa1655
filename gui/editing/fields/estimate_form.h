#pragma once

#include <string>
#include <vector>

#include "fileformat/failure_log.h"
#include "graph/project.h"

// What the estimate from a failure log shows, and gives to a block.
namespace rbd {

/// Each is a label, the estimate and its bounds. All times are in hours, as the block gets them.
std::vector<std::vector<std::string>> estimateRows(const Estimate& estimate);

/// With no failures, the life is the lower bound of Tm.
void applyEstimate(Node& block, const Estimate& estimate, const std::string& fileName);

}  // namespace rbd
