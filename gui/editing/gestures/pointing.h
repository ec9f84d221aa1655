#pragma once

#include "graph/edits/placement.h"
#include "gui/editing/session.h"

// What is under the pointer. `reach` is how near counts, in paper units.
namespace rbd {

/// A block in a standby group, rather than the group.
const Shape* shapeAt(const Scene& scene, Point point, double reach);
/// Leaves out the wires of `ignored` nodes.
const WirePiece* wireAt(const Session& session, Point point, double reach, const NodeIds& ignored = {});
std::optional<std::size_t> noteAt(const Scene& scene, Point point);
Point nearestOn(const WirePiece& wire, Point point);

struct Port {
  NodeId node;
  bool isOutput = true;
  Point at;
};
std::vector<Port> portsOf(const Shape& shape);
std::optional<Port> portAt(const Scene& scene, Point point, double reach);

/// Where a dragged part would go, and how to show it.
struct DropTarget {
  Placement placement;
  /// The part's centre in the preview.
  Point ghost;
  /// The blocks that it would back up or be in parallel with.
  Rect partner;
  /// The height of their wires.
  double wireLevel = 0;
};

/// `moving` are the nodes being dragged, which are no target themselves.
DropTarget dropTargetAt(const Session& session, Point point, double reach, const NodeIds& moving = {});

/// "In parallel with Rectifier".
std::string describe(const Diagram& diagram, const Placement& placement);

}  // namespace rbd
