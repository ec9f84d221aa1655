#pragma once

#include <optional>

#include "graph/edits/links.h"

// Draws what a node holds in the node's place. Both give the nodes that stand there then, or change nothing where the
// diagram would come to mean something else.
namespace rbd {

/// A group of two branches at the start of a path: its second branch goes on to stand by for the end of its first.
std::optional<NodeIds> openGroup(Diagram& diagram, const NodeId& group);

/// The inner diagram goes once nothing uses it.
std::optional<NodeIds> openSubDiagram(Project& project, const DiagramId& diagram, const NodeId& block);

}  // namespace rbd
