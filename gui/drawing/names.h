#pragma once

#include <string>
#include <vector>

#include "graph/project.h"

// What things are called in sentences and tables.
namespace rbd {

/// "A, B, C and 4 more".
std::string listText(const std::vector<std::string>& names, std::size_t mostNamed = 8);
/// "A, B and C".
std::string andText(const std::vector<std::string>& names);

/// Names all that the drawing shows without its id, after the blocks that it belongs to: mirrors, standby groups,
/// junctions, common causes and planned work.
void nameTheNameless(Diagram& diagram);
Project withAllNamed(Project project);

std::vector<std::string> labelsIn(const Diagram& diagram, const std::vector<NodeId>& ids);

}  // namespace rbd
