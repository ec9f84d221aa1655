#include "gui/drawing/paper/routing/router.h"

#include <map>
#include <numeric>
#include <set>
#include <utility>

#include "graph/words.h"
#include "gui/drawing/connectivity.h"
#include "gui/drawing/paper/routing/forest.h"

namespace rbd::paper {
namespace {

// The work that searching may take for a whole drawing, and for one frame of a drag.
constexpr std::size_t drawingEffort = 4'000'000;
constexpr std::size_t frameEffort = 60'000;

/// One-way wires are taken to lead left to right. Gives two equal points if every run does.
std::array<Point, 2> longestUnclearRun(const std::vector<Point>& points, const Netlist::Connection& connection) {
  std::array<Point, 2> longest;
  for (std::size_t run = 1; run < points.size(); ++run) {
    const bool isUnclear = connection.bothWays || points[run].x < points[run - 1].x;
    if (isUnclear && distance(points[run - 1], points[run]) > distance(longest[0], longest[1])) {
      longest = {points[run - 1], points[run]};
    }
  }
  return longest;
}

class Router {
 public:
  Router(Scene& scene, const Netlist& netlist, std::size_t effort) : scene_(scene), netlist_(netlist), effort_(effort) {
    for (const std::size_t shape : netlist.shapes) obstacles_.addBox(scene.shapes[shape].box);
    for (const int end : {Netlist::in, Netlist::out}) {
      const Shape& terminal = scene.shapes[netlist.shapes[end]];
      if (terminal.kind != ShapeKind::Terminal) continue;
      const Point centre = terminal.box.centre();
      obstacles_.addBox({centre.x - 12, centre.y + 15, 24, 8});  // its name
    }
    plan_ = planPorts(netlist, scene.shapes, obstacles_);
  }

  /// Removes the wires of the stale nodes and links, and of all that shares a tree with them. Gives their connections.
  std::vector<std::size_t> ripUp(const std::vector<bool>& staleNodes, std::vector<bool> staleLinks) {
    Partition nets(netlist_.size() + plan_.ports.size());
    const auto netOf = [&](int port) {
      const int node = plan_.ports[port].node;
      return nets.setOf(netlist_.isHub(node) ? node : netlist_.size() + port);
    };
    for (const Owners& ends : plan_.ends) nets.join(netOf(ends[0]), netOf(ends[1]));
    std::vector<bool> staleNets(netlist_.size() + plan_.ports.size());
    for (std::size_t index = 0; index < plan_.ends.size(); ++index) {
      const auto& each = netlist_.connections[index];
      const bool isStale = std::ranges::any_of(each.links, [&](std::size_t link) { return bool{staleLinks[link]}; });
      if (isStale || staleNodes[each.from] || staleNodes[each.to]) staleNets[netOf(plan_.ends[index][0])] = true;
    }
    std::vector<std::size_t> ripped;
    for (std::size_t index = 0; index < plan_.ends.size(); ++index) {
      if (!staleNets[netOf(plan_.ends[index][0])]) continue;
      ripped.push_back(index);
      for (const std::size_t link : netlist_.connections[index].links) staleLinks[link] = true;
    }
    std::erase_if(scene_.wires, [&](const WirePiece& piece) { return bool{staleLinks[piece.links.front()]}; });
    std::erase_if(scene_.references, [&](const Reference& each) { return bool{staleLinks[each.links.front()]}; });
    std::erase_if(scene_.joints, [&](const Joint& joint) { return bool{staleLinks[joint.link]}; });
    std::erase_if(scene_.arrows, [&](const Arrow& arrow) { return bool{staleLinks[arrow.link]}; });
    for (const WirePiece& piece : scene_.wires) obstacles_.addWire(piece.from, piece.to);
    return ripped;
  }

  void route(std::vector<std::size_t> connections) {
    Forest forest(plan_.ports, obstacles_);
    std::erase_if(connections, [&](std::size_t index) { return leadDirectly(index, forest); });
    addStubs(connections, forest);
    // Straight wires come first, and a bus then grows outwards from them.
    std::ranges::stable_sort(connections, {}, [&](std::size_t index) {
      const Point way = portOf(index, 1).at - portOf(index, 0).at;
      return std::tuple(way.x < 0, std::abs(way.y), std::abs(way.x));
    });
    std::map<int, std::vector<std::size_t>> unrouted;
    for (const std::size_t index : connections) {
      if (lead(index, forest)) continue;
      for (const int port : plan_.ends[index]) {
        forest.endAtStub(port, netlist_.connections[index].links);
        unrouted[port].push_back(index);
      }
    }
    for (const auto& [port, list] : unrouted) addReference(port, list);
    forest.moveInto(scene_);
    findJunctionsBesideDots();
    findUprightBlocks();
  }

 private:
  const Port& portOf(std::size_t connection, int end) const { return plan_.ports[plan_.ends[connection][end]]; }
  static Point outside(const Port& port) {
    return port.at + port.direction * (port.inset + Obstacles::boxMargin + 0.5);
  }

  bool leadDirectly(std::size_t index, Forest& forest) {
    constexpr double longest = 60;
    const Port& start = portOf(index, 0);
    const Port& end = portOf(index, 1);
    const double length = distance(start.at, end.at);
    if (start.wires > 1 || end.wires > 1 || length == 0 || length > longest) return false;
    if (directionOf(start.at, end.at) != start.direction || start.direction + end.direction != Point{}) return false;
    const bool hasRoomBetween = length > start.inset + end.inset + 2 * Obstacles::boxMargin + 1;
    const Point middle = (start.at + end.at) * 0.5;
    if (hasRoomBetween ? obstacles_.passage(outside(start), outside(end)) == Passage::Blocked
                       : obstacles_.touchesBox({middle.x, middle.y})) {
      return false;
    }
    forest.addDirect(plan_.ends[index], netlist_.connections[index].links);
    addArrows(index, {start.at, end.at}, {});
    return true;
  }

  void addStubs(const std::vector<std::size_t>& connections, Forest& forest) {
    for (const std::size_t index : connections) {
      for (const int number : plan_.ends[index]) {
        const Port& port = plan_.ports[number];
        if (forest.hasStub(number)) continue;
        // The start lies past the node's other stubs, which meet at its centre if it is a point.
        const Point start = port.inset > 0 ? outside(port) : port.at + port.direction * 7.5;
        if (obstacles_.passage(start, port.stubEnd()) == Passage::Blocked) continue;
        if (!obstacles_.isCrossedAtEnd(start, port.stubEnd())) forest.addStub(number);
        if (netlist_.isHub(port.node)) obstacles_.guardEnd(start, port.at, nobody);
      }
    }
  }

  PathWish wishFor(std::size_t index, const Forest& forest, int spread) const {
    const Owners ends = plan_.ends[index];
    const Port& start = portOf(index, 0);
    const Port& end = portOf(index, 1);
    PathWish wish{forest.anchors(ends[0], {end.busX(), end.stubEnd().y}, spread),
                  forest.anchors(ends[1], {start.busX(), start.stubEnd().y}, spread), ends};
    const double gap = end.at.x - start.at.x;
    const bool isNarrow = gap > 0 && gap < start.busDistance + end.busDistance - gridStep;
    for (const Port* port : {&start, &end}) {
      if (port->direction.x == 0 || gap <= 0 || (port->wires > 1 && !isNarrow)) wish.tracks.push_back(port->busX());
    }
    if (wish.tracks.empty()) wish.tracks.push_back(snapped(start.at.x + gap / 2));
    return wish;
  }

  std::optional<Path> search(const PathWish& wish) {
    constexpr std::size_t mostSteps = 30'000;
    for (const double reach : {250.0, 1500.0}) {
      if (spent_ >= effort_) break;
      const std::size_t before = obstacles_.work();
      auto path = windingPath(wish, obstacles_, reach, std::min(mostSteps, effort_ / 10));
      spent_ += obstacles_.work() - before + (obstacles_.boxes().size() + obstacles_.wires().size()) / 4;
      if (path) return path;
    }
    return std::nullopt;
  }

  bool lead(std::size_t index, Forest& forest) {
    const Owners ends = plan_.ends[index];
    if (!forest.hasStub(ends[0]) || !forest.hasStub(ends[1])) return false;
    constexpr int wideSpread = 4;
    std::optional<Path> path = plainPath(wishFor(index, forest, 0), obstacles_);
    if (!path && spent_ < effort_) path = search(wishFor(index, forest, wideSpread));
    if (!path) return false;
    forest.trim(ends, *path);
    addArrows(index, path->points, forest.addPath(ends, *path, netlist_.connections[index].links));
    return true;
  }

  /// An arrow goes on the tie, or if that has no length, on the longest run whose direction isn't plain.
  void addArrows(std::size_t index, const std::vector<Point>& points, std::array<Point, 2> tie) {
    const Netlist::Connection& each = netlist_.connections[index];
    if (tie[0] == tie[1]) tie = longestUnclearRun(points, each);
    const std::size_t link = each.links.front();
    if (tie[0] != tie[1])
      scene_.arrows.push_back({(tie[0] + tie[1]) * 0.5, directionOf(tie[0], tie[1]), each.bothWays, link});
    for (const int number : plan_.ends[index]) {
      Port& port = plan_.ports[number];
      if (!std::exchange(port.needsArrow, false)) continue;
      const bool leaves = port.role == Port::Role::Output;
      scene_.arrows.push_back({port.at + port.direction * (port.inset + (leaves ? 6 : 4)), {1, 0}, false, link});
    }
  }

  void addReference(int number, const std::vector<std::size_t>& connections) {
    const Port& port = plan_.ports[number];
    Reference reference{port.stubEnd(), port.direction};
    for (const std::size_t index : connections) {
      const auto& links = netlist_.connections[index].links;
      reference.links.insert(reference.links.end(), links.begin(), links.end());
    }
    const ShapePair& first = netlist_.links[reference.links.front()];
    const bool leaves =
        port.role == Port::Role::BothWays ? first.from == netlist_.shapes[port.node] : port.role == Port::Role::Output;
    const Shape& other = scene_.shapes[leaves ? first.to : first.from];
    std::string names = other.name.empty() ? other.id.text() : other.name;
    if (reference.links.size() > 1) names += " +" + std::to_string(reference.links.size() - 1);
    reference.text = first.bothWays ? tr("with {}", names) : leaves ? tr("to {}", names) : tr("from {}", names);
    scene_.references.push_back(std::move(reference));
  }

  void findJunctionsBesideDots() {
    constexpr double near = 4 * gridStep;
    // By height, and then from left to right.
    std::set<std::pair<double, double>> dots;
    for (const Joint& joint : scene_.joints) dots.emplace(joint.at.y, joint.at.x);
    // A two-way wire meets the others at the junction itself, which then needs its dot.
    std::vector<bool> isTied(scene_.shapes.size());
    for (const ShapePair& link : netlist_.links) {
      if (link.bothWays) isTied[link.from] = isTied[link.to] = true;
    }
    for (std::size_t index = 0; index < scene_.shapes.size(); ++index) {
      const Shape& shape = scene_.shapes[index];
      if (shape.kind == ShapeKind::Terminal || (shape.isDot() && isTied[index]))
        dots.emplace(shape.inPort.y, shape.inPort.x);
    }
    for (std::size_t index = 0; index < scene_.shapes.size(); ++index) {
      Shape& shape = scene_.shapes[index];
      shape.liesBesideDot = false;
      if (!shape.isDot() || isTied[index] || shape.loose) continue;
      const Point at = shape.inPort;
      const auto next = dots.lower_bound({at.y, at.x - near});
      shape.liesBesideDot = next != dots.end() && *next <= std::pair(at.y, at.x + near);
      if (!shape.liesBesideDot) dots.emplace(at.y, at.x);
    }
  }

  void findUprightBlocks() {
    for (const std::size_t shape : netlist_.shapes) scene_.shapes[shape].standsUpright = false;
    for (const bool isUpright : {true, false}) {
      for (const Port& port : plan_.ports) {
        if (netlist_.isHub(port.node) || (isUpright ? port.direction.y == 0 : port.direction.x <= 0)) continue;
        Shape& shape = scene_.shapes[netlist_.shapes[port.node]];
        shape.standsUpright = isUpright && shape.kind == ShapeKind::Block;
      }
    }
  }

  Scene& scene_;
  const Netlist& netlist_;
  std::size_t effort_;
  std::size_t spent_ = 0;
  Obstacles obstacles_;
  PortPlan plan_;
};

}  // namespace

void routeWires(Scene& scene, const Netlist& netlist) {
  scene.wires.clear();
  scene.joints.clear();
  scene.arrows.clear();
  scene.references.clear();
  std::vector<std::size_t> all(netlist.connections.size());
  std::iota(all.begin(), all.end(), 0);
  Router(scene, netlist, drawingEffort).route(std::move(all));
}

void rerouteWires(Scene& scene, const Netlist& netlist, const std::vector<bool>& moved) {
  Obstacles movedBoxes;
  std::vector<bool> staleNodes(netlist.size());
  for (int node = 0; node < netlist.nodes(); ++node) {
    staleNodes[node] = moved[node];
    if (moved[node]) movedBoxes.addBox(scene.shapes[netlist.shapes[node]].box);
  }
  for (const Netlist::Connection& each : netlist.connections) {
    // Two-way links choose their sides by where their other ends are.
    if (each.bothWays && (moved[each.from] || moved[each.to])) staleNodes[each.from] = staleNodes[each.to] = true;
  }
  std::vector<bool> staleLinks(netlist.links.size());
  for (const WirePiece& piece : scene.wires) {
    if (movedBoxes.touchesBox(Rect::between(piece.from, piece.to).grown(2 * gridStep))) {
      staleLinks[piece.links.front()] = true;
    }
  }
  Router router(scene, netlist, frameEffort);
  router.route(router.ripUp(staleNodes, std::move(staleLinks)));
}

}  // namespace rbd::paper
