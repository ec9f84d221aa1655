#pragma once

#include "graph/edits/links.h"

namespace rbd {

/// Nodes with one way in and one way out between them: each source feeds each entry, and each exit each target.
struct Region {
  /// In the diagram's order, with the junctions that lie between the chosen nodes.
  NodeIds nodes;
  NodeIds sources;
  NodeIds entries;
  NodeIds exits;
  NodeIds targets;
};

/// The chosen nodes as links see them, in the diagram's order: a group for its blocks, and no terminals.
NodeIds outerNodes(const Diagram& diagram, const NodeIds& chosen);

/// With the plain junctions that some of them feed, and that feed others of them.
NodeIds withJunctionsAmong(const Diagram& diagram, const NodeIds& nodes);
/// Those of the nodes that none of the others feeds, and those that feed none of the others.
NodeIds firstOf(const Diagram& diagram, const NodeIds& nodes);
NodeIds lastOf(const Diagram& diagram, const NodeIds& nodes);

/// Nothing if the nodes aren't wired so.
std::optional<Region> regionOf(const Diagram& diagram, const NodeIds& chosen);

/// The region with the vote that it alone feeds, if there is one.
Region withItsVote(const Diagram& diagram, const Region& region);

/// The region as parallel runs of nodes in series, without its junctions; nothing if it is more tangled.
std::optional<std::vector<NodeIds>> runsOf(const Diagram& diagram, const Region& region);

}  // namespace rbd
