#include "gui/editing/gestures/pointing.h"

#include <algorithm>

#include "graph/edits/region.h"
#include "graph/lookup.h"
#include "graph/overloaded.h"
#include "graph/words.h"
#include "gui/editing/commands/navigation.h"
#include "gui/editing/commands/positioning.h"

namespace rbd {
namespace {

constexpr double ghostGap = 20;
// The strips of a block that mean "in parallel" and "in series", and how far from it "in parallel" reaches.
constexpr double edgeShare = 0.2;
constexpr double parallelReach = 110;

bool isBox(const Shape& shape) { return shape.kind == ShapeKind::Block || shape.kind == ShapeKind::Group; }

bool isMoving(const Shape& shape, const NodeIds& moving) {
  return contains(moving, shape.id) || (shape.group && contains(moving, *shape.group));
}

DropTarget parallelTo(NodeIds targets, const Rect& box, double wireLevel, Point point) {
  const bool above = point.y < box.centre().y;
  const double y = above ? box.y - ghostGap - blockHeight / 2 : box.bottom() + ghostGap + blockHeight / 2;
  return {InParallel{std::move(targets), above ? Side::Before : Side::After}, {box.centre().x, y}, box, wireLevel};
}

// Over a selection of several blocks, or beside it, a part goes in parallel with all of them.
std::optional<DropTarget> parallelToSelection(const Session& session, Point point, const NodeIds& moving) {
  if (!moving.empty() || outerNodes(session.diagram(), session.selection().nodes).size() < 2) return std::nullopt;
  const Rect box = *selectionBounds(session);
  const double strip = edgeShare * blockHeight;
  const bool isOver = point.x >= box.x && point.x <= box.right();
  const bool isAbove = point.y < box.y + strip && point.y > box.y - parallelReach;
  const bool isBelow = point.y > box.bottom() - strip && point.y < box.bottom() + parallelReach;
  if (!isOver || !(isAbove || isBelow)) return std::nullopt;
  return parallelTo(session.selection().nodes, box, box.centre().y, point);
}

DropTarget targetOn(const Scene& scene, const Shape& shape, Point point) {
  const Rect& box = shape.box;
  const Shape& outer = shape.group ? *scene.find(*shape.group) : shape;
  const double strip = edgeShare * blockHeight;
  if (!shape.group && (point.y < box.y + strip || point.y > box.bottom() - strip)) {
    return parallelTo({shape.id}, box, shape.inPort.y, point);
  }
  if (shape.kind == ShapeKind::Block && std::abs(point.x - box.centre().x) > (0.5 - edgeShare) * box.width) {
    const bool before = point.x < box.centre().x;
    const double x = before ? box.x - blockWidth / 4 : box.right() + blockWidth / 4;
    return {Beside{shape.id, before ? Side::Before : Side::After}, {x, shape.inPort.y}};
  }
  return {AsStandby{shape.id},
          {outer.box.centre().x, outer.box.bottom() + ghostGap + blockHeight / 2},
          outer.box,
          outer.inPort.y};
}

std::optional<DropTarget> parallelToNearest(const Session& session, Point point, const NodeIds& moving) {
  const Shape* nearest = nullptr;
  // A block that is only being moved must be able to come close to another.
  double least = moving.empty() ? parallelReach : ghostGap;
  for (const Shape& shape : session.scene().shapes) {
    if (!isBox(shape) || shape.group || point.x < shape.box.x || point.x > shape.box.right() || isMoving(shape, moving))
      continue;
    const double gap = std::max(shape.box.y - point.y, point.y - shape.box.bottom());
    if (gap < least && isWired(session.diagram(), shape.id)) {
      nearest = &shape;
      least = gap;
    }
  }
  if (!nearest) return std::nullopt;
  return parallelTo({nearest->id}, nearest->box, nearest->inPort.y, point);
}

DropTarget targetOn(const WirePiece& wire, Point point) { return {OnWire{wire.links}, nearestOn(wire, point)}; }

std::string nameOf(const Diagram& diagram, const NodeId& id) {
  const Node* node = findNode(diagram, id);
  if (!node) return id.text();
  if (node->as<Standby>() && node->name.empty()) return tr("the standby group");
  const auto* mirror = node->behaves<Mirror>();
  const Node* original = mirror && node->name.empty() ? findNode(diagram, mirror->original) : nullptr;
  return labelOf(original ? *original : *node);
}

}  // namespace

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

DropTarget dropTargetAt(const Session& session, Point point, double reach, const NodeIds& moving) {
  const Scene& scene = session.scene();
  DropTarget loose{Loose{snapped(point)}, snapped(point)};
  const Shape* shape = shapeAt(scene, point, 0);
  if (shape && isMoving(*shape, moving)) return loose;
  const bool isOnOtherBox =
      shape && isBox(*shape) && !contains(session.selection().nodes, shape->group.value_or(shape->id));
  const WirePiece* wire = shape && isBox(*shape) ? nullptr : wireAt(session, point, reach, moving);
  if (wire) return targetOn(*wire, point);
  if (const auto target = isOnOtherBox ? std::nullopt : parallelToSelection(session, point, moving)) return *target;
  if (shape && isBox(*shape)) return targetOn(scene, *shape, point);
  if (const auto target = parallelToNearest(session, point, moving)) return *target;

  // A part is seldom meant to be loose, and the first one never.
  const bool isWiredAlready = !moving.empty() && isWired(session.diagram(), outerId(session.diagram(), moving.front()));
  const double wideReach = isWiredAlready ? 0 : session.diagram().nodes.empty() ? 1e6 : blockHeight / 2;
  wire = wireAt(session, point, wideReach, moving);
  return wire ? targetOn(*wire, point) : loose;
}

std::string describe(const Diagram& diagram, const Placement& placement) {
  return std::visit(
      Overloaded{[](const Loose&) { return tr("Loose, not wired"); }, [](const OnWire&) { return tr("In series"); },
                 [&](const Beside& beside) {
                   const std::string name = nameOf(diagram, beside.target);
                   return beside.side == Side::After ? tr("In series after {}", name) : tr("In series before {}", name);
                 },
                 [&](const InParallel& parallel) {
                   if (parallel.targets.size() > 1) return tr("In parallel with the selection");
                   return tr("In parallel with {}", nameOf(diagram, parallel.targets.front()));
                 },
                 [&](const AsStandby& standby) { return tr("Standby for {}", nameOf(diagram, standby.target)); }},
      placement);
}

}  // namespace rbd
