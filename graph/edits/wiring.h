#pragma once

#include <vector>

#include "graph/project.h"

// Edits of a diagram's structure. One that can't apply throws a Refusal, perhaps halfway: work on a copy. A node that
// is handed in must have an unused id.
namespace rbd {

/// In series, on links of which each source feeds each target.
void insertOnLinks(Diagram& diagram, const std::vector<std::size_t>& links, Node node);

enum class Side { Before, After };

/// In series with a node, or with a block of a standby branch.
void insertBeside(Diagram& diagram, const NodeId& target, Side side, Node node);

/// In parallel with nodes that have one way in and one way out, or that run from one first to one last.
/// `side` is its place in the drawing.
void insertInParallel(Diagram& diagram, const std::vector<NodeId>& targets, Side side, Node node);

/// As the last branch of the target's standby group, which is made if need be.
void insertAsStandby(Diagram& diagram, const NodeId& target, Node node);

/// Refuses all but a block, and one that stands by for other nodes.
void requireFitForBranch(const Node& node);

/// Takes a node out and heals the path: a series closes up, and a parallel branch goes away.
Node detach(Diagram& diagram, const NodeId& id);

/// Detaches it for good, and with it whatever refers to it.
void removeNode(Diagram& diagram, const NodeId& id);

void connect(Diagram& diagram, const Link& link);

}  // namespace rbd
