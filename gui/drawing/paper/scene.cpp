#include "gui/drawing/paper/scene.h"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "graph/edits/equipment.h"
#include "graph/lookup.h"
#include "gui/drawing/paper/charging_line.h"
#include "gui/drawing/paper/junction_names.h"
#include "gui/drawing/paper/layout/layout.h"
#include "gui/drawing/paper/notes.h"
#include "gui/drawing/paper/routing/lane_index.h"
#include "gui/drawing/paper/routing/router.h"
#include "gui/drawing/paper/shapes.h"
#include "gui/drawing/paper/tags.h"

namespace rbd {
namespace {

using namespace paper;

std::vector<std::optional<Point>> givenCentres(const Diagram& diagram) {
  std::vector<std::optional<Point>> given{diagram.inPosition, diagram.outPosition};
  for (const Node& node : diagram.nodes) given.push_back(node.position);
  for (auto& centre : given) {
    if (centre) centre = onPaper(*centre);
  }
  return given;
}

/// Puts nodes on the paper one by one.
class Placing {
 public:
  Placing(std::vector<Shape>& shapes, const Netlist& netlist) : shapes_(shapes), netlist_(netlist) {}

  const Shape& shapeOf(int node) const { return shapes_[netlist_.shapes[node]]; }
  Rect bounds() const { return bounds_.value_or(Rect{}); }

  void putAt(int node, Point centre) {
    moveShape(shapes_, netlist_.shapes[node], centre);
    const Rect& box = shapeOf(node).box;
    taken_.insert({.extent = box, .isBox = true});
    bounds_ = bounds_.value_or(box).united(box);
  }

  /// Goes down from `centre` to the first place that is free.
  void putNear(int node, Point centre) {
    const Rect room = shapeOf(node).box.grown(gridStep - 1);
    while (taken_.touchesBox(Rect::around(centre, room.width, room.height))) centre.y += 2 * gridStep;
    putAt(node, centre);
  }

 private:
  std::vector<Shape>& shapes_;
  const Netlist& netlist_;
  LaneIndex taken_;
  std::optional<Rect> bounds_;
};

/// The wired nodes first, then the loose ones that have a position, and the rest in a row below.
void placeShapes(std::vector<Shape>& shapes, const Netlist& netlist, const Diagram& diagram, std::optional<Room> room) {
  constexpr double gapBelow = 60;
  constexpr double gapBeside = 40;
  const bool byHand = isArrangedByHand(diagram);
  const auto given = givenCentres(diagram);
  const std::vector<Point> centres =
      byHand ? centresByHand(netlist, shapes, given) : tidyCentres(netlist, shapes, room);
  Placing placing(shapes, netlist);
  const auto put = [&](int node, Point centre) {
    if (byHand && given[node]) return placing.putAt(node, centre);
    placing.putNear(node, centre);
  };
  std::vector<int> loose;
  for (int node = 0; node < netlist.nodes(); ++node) {
    if (!netlist.isDrawn(node)) continue;
    if (placing.shapeOf(node).loose) {
      loose.push_back(node);
    } else {
      put(node, centres[node]);
    }
  }
  Point next{snapped(placing.bounds().x) + gapBeside, snapped(placing.bounds().bottom()) + gapBelow};
  for (const int node : loose) {
    if (given[node]) put(node, byHand ? centres[node] : *given[node]);
  }
  for (const int node : loose) {
    if (given[node]) continue;
    const Rect box = placing.shapeOf(node).box;
    placing.putNear(node, {snapped(next.x + box.width / 2), snapped(next.y + box.height / 2)});
    next.x += box.width + gapBeside;
  }
}

/// Who charges whom, and who stands by for whom.
void addRelations(Scene& scene, const Diagram& diagram) {
  std::unordered_map<NodeId, std::size_t> indices;
  const auto relate = [&](std::vector<ShapePair>& pairs, const NodeId& from, const NodeId& to) {
    if (indices.empty()) {
      for (std::size_t index = 0; index < scene.shapes.size(); ++index) indices.emplace(scene.shapes[index].id, index);
    }
    if (indices.contains(from) && indices.contains(to)) pairs.push_back({indices.at(from), indices.at(to)});
  };
  forEachNode(diagram, [&](const Node& node) {
    const auto* block = node.as<Block>();
    if (!block) return;
    // Fuel isn't charged: the node only says from when it is counted.
    if (block->chargedFrom && block->standbyFor.empty() && !burnsFuel(node))
      relate(scene.charging, *block->chargedFrom, node.id);
    for (const NodeId& watched : block->standbyFor) relate(scene.watching, node.id, watched);
  });
}

bool isFedFromInAlone(const Scene& scene, std::size_t shape) {
  std::size_t outer = shape;
  while (scene.shapes[outer].group) --outer;
  if (outer != shape && std::ranges::count(scene.shapes[outer].branchHeads, scene.shapes[shape].id) == 0) return false;
  return std::ranges::none_of(scene.links, [&](const ShapePair& link) { return link.to == outer && link.from != 0; });
}

/// A charger that is drawn more than once charges from where it is nearest.
void chargeFromNearestMirrors(Scene& scene) {
  if (scene.charging.empty()) return;
  std::unordered_map<NodeId, std::vector<std::size_t>> drawings;
  const auto itemOf = [&](std::size_t index) { return scene.shapes[index].original.value_or(scene.shapes[index].id); };
  for (std::size_t index = 0; index < scene.shapes.size(); ++index) drawings[itemOf(index)].push_back(index);
  for (ShapePair& link : scene.charging) {
    // A mirror is live only where it is fed, so the two are alike only at the start of a path.
    if (drawings[itemOf(link.from)].size() == 1 || !isFedFromInAlone(scene, link.from)) continue;
    const Point battery = scene.shapes[link.to].box.centre();
    const auto apart = [&](std::size_t index) { return distance(scene.shapes[index].box.centre(), battery); };
    for (const std::size_t other : drawings[itemOf(link.from)]) {
      if (other != link.to && apart(other) < apart(link.from) && isFedFromInAlone(scene, other)) link.from = other;
    }
  }
}

/// With the room that labels and tags take.
Rect drawingBounds(const Scene& scene) {
  Rect all = scene.shapes.front().box;
  for (const Shape& shape : scene.shapes) {
    all = all.united(shape.box.grown(shape.isPoint() ? 22 : 15));
    if (!shape.tags.empty()) all = all.united(boxWithTags(shape).grown(5));
  }
  for (const WirePiece& piece : scene.wires) all = all.united(Rect::between(piece.from, piece.to).grown(6));
  for (const Reference& reference : scene.references) all = all.united(Rect::around(reference.at, 180, 50));
  for (const Caption& name : scene.junctionNames) all = all.united(name.box);
  return all;
}

/// Only one that runs along the edge of the drawing can bow out past it.
Rect withChargingLines(const Rect& bounds, const Scene& scene) {
  constexpr int mostTraced = 20;
  int traced = 0;
  Rect all = bounds;
  for (const ShapePair& link : scene.charging) {
    const Rect& charger = scene.shapes[link.from].box;
    const Rect& battery = scene.shapes[link.to].box;
    const Rect near = charger.united(battery).grown(blockHeight / 2);
    if (charger.x == battery.x || bounds.united(near) == bounds || ++traced > mostTraced) continue;
    for (const Point point : chargingLineOf(scene, link).points) all = all.united(Rect::around(point, 12, 12));
  }
  return all;
}

Scene sceneFor(const Project& project, const Diagram& diagram, std::optional<Room> room) {
  Scene scene{.shapes = shapesOf(project, diagram)};
  addRelations(scene, diagram);
  const Netlist netlist = netlistOf(diagram, scene.shapes);
  placeShapes(scene.shapes, netlist, diagram, room);
  routeWires(scene, netlist);
  placeJunctionNames(scene);
  scene.links = netlist.links;
  chargeFromNearestMirrors(scene);
  scene.bounds = withChargingLines(drawingBounds(scene), scene);
  placeNotesAndLegend(scene, diagram);
  return scene;
}

}  // namespace

void Shape::moveBy(Point shift) {
  box.x += shift.x;
  box.y += shift.y;
  inPort = inPort + shift;
  outPort = outPort + shift;
}

const Shape* Scene::find(const NodeId& id) const {
  const auto found = std::ranges::find(shapes, id, &Shape::id);
  return found == shapes.end() ? nullptr : &*found;
}

Scene buildScene(const Project& project, const Diagram& diagram) { return sceneFor(project, diagram, std::nullopt); }

Scene buildScene(const Project& project, const Diagram& diagram, Room room) { return sceneFor(project, diagram, room); }

std::vector<Rect> wholeBoxesOf(const Scene& scene) {
  std::vector<Rect> boxes = scene.notes;
  for (const Caption& line : scene.legend) boxes.push_back(line.box);
  for (const Caption& name : scene.junctionNames) boxes.push_back(name.box);
  for (const Feed& feed : scene.feeds) boxes.push_back({feed.at.x - 9, feed.at.y - 5, 9, 10});
  for (const Shape& shape : scene.shapes) {
    if (!shape.group) boxes.push_back(boxWithTags(shape));
  }
  return boxes;
}

Scene withNodesMoved(const Scene& scene, const Diagram& diagram, const std::vector<NodeId>& nodes, Point shift) {
  // Up to this size all wires are routed anew, and so show exactly what the drop will give.
  constexpr int smallDiagram = 60;
  Scene moved = scene;
  Netlist netlist = netlistOf(diagram, moved.shapes);
  const std::unordered_set<NodeId> chosen(nodes.begin(), nodes.end());
  std::vector<bool> isMoved(netlist.nodes());
  for (int node = 0; node < netlist.nodes(); ++node) {
    isMoved[node] = netlist.isDrawn(node) && chosen.contains(moved.shapes[netlist.shapes[node]].id);
    if (isMoved[node]) moveShape(moved.shapes, netlist.shapes[node], onPaper(shift));
  }
  for (Netlist::Connection& each : netlist.connections) {
    if (each.route.empty() || !isMoved[each.from] || !isMoved[each.to]) continue;
    for (Point& corner : each.route) corner = corner + onPaper(shift);
  }
  if (netlist.nodes() <= smallDiagram) {
    routeWires(moved, netlist);
  } else {
    rerouteWires(moved, netlist, isMoved);
  }
  placeJunctionNames(moved);
  moved.bounds = moved.bounds.united(drawingBounds(moved));
  return moved;
}

bool isArrangedByHand(const Diagram& diagram) {
  if (diagram.inPosition || diagram.outPosition) return true;
  std::unordered_set<NodeId> placed;
  for (const Node& node : diagram.nodes) {
    if (node.position) placed.insert(node.id);
  }
  return !placed.empty() && std::ranges::any_of(diagram.links, [&](const Link& link) {
    return placed.contains(link.from) || placed.contains(link.to);
  });
}

void pinPositions(Diagram& diagram, const Scene& scene) {
  std::unordered_map<NodeId, Point> centres;
  for (const Shape& shape : scene.shapes) centres.emplace(shape.id, shape.box.centre());
  const auto pin = [&](const NodeId& id, std::optional<Point>& position) {
    if (const auto found = centres.find(id); found != centres.end()) position = found->second;
  };
  pin(inId, diagram.inPosition);
  pin(outId, diagram.outPosition);
  for (Node& node : diagram.nodes) pin(node.id, node.position);
}

}  // namespace rbd
