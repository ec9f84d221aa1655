#include "gui/editing/gestures/pointing.h"

#include <algorithm>

namespace rbd {

bool isBox(const Shape& shape) { return shape.kind != ShapeKind::Terminal && shape.kind != ShapeKind::Junction; }

const Shape* shapeAt(const Scene& scene, Point point, double reach) {
  for (auto shape = scene.shapes.rbegin(); shape != scene.shapes.rend(); ++shape) {
    if (shape->box.grown(isBox(*shape) ? 0 : reach).contains(point)) return &*shape;
  }
  return nullptr;
}

Point nearestOn(const WirePiece& wire, Point point) {
  const Rect box = Rect::between(wire.from, wire.to);
  return {std::clamp(point.x, box.x, box.right()), std::clamp(point.y, box.y, box.bottom())};
}

const WirePiece* wireAt(const Session& session, Point point, double reach, const NodeIds& ignored) {
  const auto isIgnored = [&](std::size_t index) {
    const Link& link = session.diagram().links[index];
    return contains(ignored, link.from) || contains(ignored, link.to);
  };
  const WirePiece* nearest = nullptr;
  for (const WirePiece& wire : session.scene().wires) {
    const double gap = distance(point, nearestOn(wire, point));
    if (gap > reach || wire.links.empty() || std::ranges::all_of(wire.links, isIgnored)) continue;
    nearest = &wire;
    reach = gap;
  }
  return nearest;
}

std::optional<std::size_t> noteAt(const Scene& scene, Point point) {
  for (std::size_t index = scene.notes.size(); index-- > 0;) {
    if (scene.notes[index].contains(point)) return index;
  }
  return std::nullopt;
}

std::vector<Port> portsOf(const Shape& shape) {
  if (shape.group) return {};
  if (isBox(shape) && shape.isLoad()) return {{shape.id, false, shape.inPort}};
  if (isBox(shape)) return {{shape.id, false, shape.inPort}, {shape.id, true, shape.outPort}};
  // The dot itself is for moving, so its port stands a little way off.
  constexpr double offset = 9;
  const double y = shape.box.centre().y;
  if (shape.id == outId) return {{shape.id, false, {shape.box.x - offset, y}}};
  return {{shape.id, true, {shape.box.right() + offset, y}}};
}

std::optional<Port> portAt(const Scene& scene, Point point, double reach) {
  for (const Shape& shape : scene.shapes) {
    if (!shape.box.grown(reach + gridStep).contains(point)) continue;
    for (const Port& port : portsOf(shape)) {
      if (distance(port.at, point) <= reach) return port;
    }
  }
  return std::nullopt;
}

}  // namespace rbd
