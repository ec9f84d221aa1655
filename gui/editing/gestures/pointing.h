#pragma once

#include "gui/editing/session.h"

// What is under the pointer. `reach` is how near counts, in paper units.
namespace rbd {

/// A block, a group or a load, and not a dot or a vote.
bool isBox(const Shape& shape);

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

}  // namespace rbd
