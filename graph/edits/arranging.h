#pragma once

#include "graph/edits/links.h"

// What can be made of a selection. Like the edits in wiring.h, these may throw a Refusal halfway.
namespace rbd {

enum class Arrangement { Series, Parallel, Standby, Vote };

/// Rewires the nodes in the place that they had. Gives the group or the vote if it made one, else the nodes.
NodeIds arrange(Diagram& diagram, const NodeIds& chosen, Arrangement arrangement);

/// Moves the nodes to a new diagram, and gives the block that stands for it.
NodeId makeSubDiagram(Project& project, const DiagramId& diagram, const NodeIds& chosen, const std::string& name);

/// A block, not yet in the diagram, that is this one drawn a second time.
Node mirrorOf(const Diagram& diagram, const NodeId& original);

void addCommonCause(Diagram& diagram, const NodeIds& chosen, Probability beta);

}  // namespace rbd
