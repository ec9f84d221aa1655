#pragma once

#include <string>
#include <vector>

#include "graph/project.h"
#include "gui/drawing/charts/table.h"

// The model in words, for someone who must check it from paper.
namespace rbd {

/// "A, B, C and 4 more".
std::string listText(const std::vector<std::string>& names);

/// The name of the node with this id, or else the id.
std::string labelIn(const Diagram& diagram, const NodeId& id);

/// What the figures of this diagram rest on, its sub-diagrams included, a sentence or two for each.
std::vector<std::string> assumptionsOf(const Project& project, const Diagram& diagram);

/// The blocks' notes and the sources of their data. Blocks that say the same share a line.
std::vector<std::string> notesAndSourcesOf(const Diagram& diagram);

/// Every value of each block, as it was typed.
Table blockDataTable(const Project& project, const Diagram& diagram);

}  // namespace rbd
