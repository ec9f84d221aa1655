#include "gui/drawing/paper/routing/router.h"

#include <algorithm>
#include <limits>
#include <map>
#include <numeric>
#include <set>
#include <tuple>
#include <utility>

#include "graph/words.h"
#include "gui/drawing/connectivity.h"
#include "gui/drawing/paper/routing/forest.h"
#include "gui/drawing/paper/routing/given_route.h"
#include "gui/drawing/paper/routing/looks.h"
#include "gui/drawing/paper/shapes.h"
#include "gui/drawing/paper/tags.h"

namespace rbd::paper {
namespace {

// The work that searching may take for a whole drawing, and for one frame of a drag.
constexpr std::size_t drawingEffort = 4'000'000;
constexpr std::size_t frameEffort = 60'000;

/// The longest first. One-way wires are taken to lead left to right.
std::vector<std::array<Point, 2>> unclearRuns(const std::vector<Point>& points, const Netlist::Connection& connection) {
  std::vector<std::array<Point, 2>> runs;
  for (std::size_t run = 1; run < points.size(); ++run) {
    if (connection.bothWays || points[run].x < points[run - 1].x) runs.push_back({points[run - 1], points[run]});
  }
  std::ranges::stable_sort(runs, {}, [](const std::array<Point, 2>& run) { return -distance(run[0], run[1]); });
  return runs;
}

/// The ring and the name below it.
Rect roomOfFeed(Point at) { return {at.x - 9, at.y - 4, 9, 19}; }

bool hasWireOnFeed(const Scene& scene) {
  if (scene.feeds.empty()) return false;
  LaneIndex rooms;
  for (const Feed& feed : scene.feeds)
    rooms.insert({.extent = roomOfFeed(feed.at).grown(Obstacles::boxMargin - 1), .isBox = true});
  std::set<std::size_t> ownLinks;
  for (const Feed& feed : scene.feeds) ownLinks.insert(feed.link);
  return std::ranges::any_of(scene.wires, [&](const WirePiece& piece) {
    return !ownLinks.contains(piece.links.front()) && rooms.touchesBox(Rect::between(piece.from, piece.to));
  });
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
    std::erase_if(scene_.feeds, [&](const Feed& feed) { return bool{staleLinks[feed.link]}; });
    std::erase_if(scene_.joints, [&](const Joint& joint) { return bool{staleLinks[joint.link]}; });
    std::erase_if(scene_.arrows, [&](const Arrow& arrow) { return bool{staleLinks[arrow.link]}; });
    for (const WirePiece& piece : scene_.wires) obstacles_.addWire(piece.from, piece.to);
    for (const Feed& feed : scene_.feeds) obstacles_.addBox(roomOfFeed(feed.at));
    return ripped;
  }

  /// The links in `fedApart` get an `in` of their own in any case, and the other wires keep clear of it.
  void route(std::vector<std::size_t> connections, const std::set<std::size_t>& fedApart) {
    Forest forest(plan_.ports, obstacles_);
    std::erase_if(connections, [&](std::size_t index) { return leadDirectly(index, forest); });
    addStubs(connections, forest);
    std::erase_if(connections, [&](std::size_t index) {
      if (!fedApart.contains(netlist_.connections[index].links.front())) return false;
      addFeed(index, forest);
      obstacles_.addBox(roomOfFeed(scene_.feeds.back().at));
      return true;
    });
    std::erase_if(connections, [&](std::size_t index) { return leadAsGiven(index, forest); });
    sortForLeading(connections);
    std::map<int, std::vector<std::size_t>> unrouted;
    const std::vector<std::size_t> lateSources = takeLateSources(connections, forest);
    // What has to find a way round waits until it can see what it would cross.
    std::erase_if(connections, [&](std::size_t index) { return leadPlainly(index, forest); });
    for (const std::size_t index : connections) {
      if (lead(index, forest)) continue;
      for (const int port : plan_.ends[index]) {
        forest.endAtStub(port, netlist_.connections[index].links);
        unrouted[port].push_back(index);
      }
    }
    feedLateSources(lateSources, forest);
    for (const auto& [port, list] : unrouted) addReference(port, list);
    forest.moveInto(scene_);
    findJunctionsBesideDots(scene_, netlist_);
    findInputsOfVotes(scene_, netlist_, plan_);
    findRoomForTags(scene_, netlist_, plan_, obstacles_);
  }

 private:
  const Port& portOf(std::size_t connection, int end) const { return plan_.ports[plan_.ends[connection][end]]; }
  static Point outside(const Port& port) {
    return port.at + port.direction * (port.inset + Obstacles::boxMargin + 0.5);
  }

  /// Straight wires come first, and a bus then grows outwards from them. A battery joins the line that is there.
  void sortForLeading(std::vector<std::size_t>& connections) const {
    std::vector<std::tuple<int, double, double, std::size_t>> ranked;
    ranked.reserve(connections.size());
    for (const std::size_t index : connections) {
      const Point way = portOf(index, 1).at - portOf(index, 0).at;
      const int source = netlist_.connections[index].from;
      const bool leavesBattery = !netlist_.isHub(source) && isBattery(scene_.shapes[netlist_.shapes[source]]);
      ranked.emplace_back((way.x < 0 ? 2 : 0) + (leavesBattery && way.y != 0 ? 1 : 0), std::abs(way.y), std::abs(way.x),
                          index);
    }
    std::ranges::sort(ranked);
    std::ranges::transform(ranked, connections.begin(), [](const auto& each) { return std::get<std::size_t>(each); });
  }

  bool leadDirectly(std::size_t index, Forest& forest) {
    constexpr double longest = 60;
    const Port& start = portOf(index, 0);
    const Port& end = portOf(index, 1);
    const double length = distance(start.at, end.at);
    if (!netlist_.connections[index].route.empty()) return false;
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
      if (port->direction.x == 0 || gap <= 0 || port->isVoteInput || (port->wires > 1 && !isNarrow))
        wish.tracks.push_back(port->busX());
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

  bool hasStubs(std::size_t index, const Forest& forest) const {
    return forest.hasStub(plan_.ends[index][0]) && forest.hasStub(plan_.ends[index][1]);
  }

  std::optional<Path> pathFor(std::size_t index, const Forest& forest) {
    constexpr int wideSpread = 4;
    const PathWish wish = wishFor(index, forest, 0);
    std::optional<Path> path = plainPath(wish, obstacles_);
    const Port& start = portOf(index, 0);
    const Port& end = portOf(index, 1);
    if (!path && start.role == Port::Role::Output && end.at.x < start.at.x) {
      path = returnPath(wish, obstacles_, start.busX(), end.busX());
    }
    return path || spent_ >= effort_ ? path : search(wishFor(index, forest, wideSpread));
  }

  void add(std::size_t index, Path path, Forest& forest) {
    forest.trim(plan_.ends[index], path);
    addArrows(index, path.points, forest.addPath(plan_.ends[index], path, netlist_.connections[index].links));
  }

  bool lead(std::size_t index, Forest& forest) {
    std::optional<Path> path = hasStubs(index, forest) ? pathFor(index, forest) : std::nullopt;
    if (!path) return false;
    add(index, std::move(*path), forest);
    return true;
  }

  bool leadPlainly(std::size_t index, Forest& forest) {
    auto path = hasStubs(index, forest) ? plainPath(wishFor(index, forest, 0), obstacles_) : std::nullopt;
    if (!path) return false;
    add(index, std::move(*path), forest);
    return true;
  }

  bool leadAsGiven(std::size_t index, Forest& forest) {
    const std::vector<Point>& corners = netlist_.connections[index].route;
    if (corners.empty() || !hasStubs(index, forest)) return false;
    auto path = forest.pathAlong(plan_.ends[index], lineThrough(portOf(index, 0), corners, portOf(index, 1)));
    if (!path || !canBeDrawn(path->points, plan_.ends[index], obstacles_)) return false;
    add(index, std::move(*path), forest);
    return true;
  }

  /// The wires from `in` to blocks that stand well to the right of its first.
  std::vector<std::size_t> takeLateSources(std::vector<std::size_t>& connections, const Forest& forest) const {
    const auto leavesIn = [&](std::size_t index) {
      return netlist_.connections[index].from == Netlist::in && !netlist_.connections[index].bothWays;
    };
    double first = std::numeric_limits<double>::infinity();
    for (const std::size_t index : connections) {
      if (leavesIn(index)) first = std::min(first, portOf(index, 1).at.x);
    }
    std::vector<std::size_t> late;
    std::erase_if(connections, [&](std::size_t index) {
      const Port& end = portOf(index, 1);
      const bool isLate = leavesIn(index) && end.wires == 1 && end.at.x > first + blockWidth &&
                          !netlist_.isHub(end.node) && targetOf(index).kind == ShapeKind::Block &&
                          hasStubs(index, forest);
      if (isLate) late.push_back(index);
      return isLate;
    });
    return late;
  }

  const Shape& targetOf(std::size_t index) const {
    return scene_.shapes[netlist_.shapes[netlist_.connections[index].to]];
  }

  /// Each gets its wire if that crosses little, and otherwise an `in` of its own. Batteries are all drawn one way.
  void feedLateSources(const std::vector<std::size_t>& connections, Forest& forest) {
    const auto feedsBattery = [&](std::size_t index) { return isBattery(targetOf(index)); };
    LaneIndex captions;
    for (const Shape& shape : scene_.shapes) {
      if (connections.empty() || shape.tags.size() < 2) continue;
      const Rect all = boxWithTags(shape);
      const Rect caption = Rect::between({all.x, shape.box.bottom()}, {all.right(), all.bottom()});
      if (caption.height > 0) captions.insert({.extent = caption, .isBox = true});
    }
    const auto clearPath = [&](std::size_t index) {
      const auto strikesOut = [&](Point from, Point to) { return captions.touchesBox(Rect::between(from, to)); };
      std::optional<Path> path = plainPath(wishFor(index, forest, 0), obstacles_);
      if (path && (obstacles_.crossings(path->points) > 0 ||
                   std::ranges::adjacent_find(path->points, strikesOut) != path->points.end()))
        path.reset();
      return path;
    };
    const auto isHindered = [&](std::size_t index) { return feedsBattery(index) && !clearPath(index); };
    const bool batteriesStandAlone =
        std::ranges::count_if(connections, feedsBattery) > 1 && std::ranges::any_of(connections, isHindered);
    for (const std::size_t index : connections) {
      std::optional<Path> path;
      if (!feedsBattery(index)) {
        path = pathFor(index, forest);
      } else if (!batteriesStandAlone) {
        path = clearPath(index);
      }
      if (path && obstacles_.crossings(path->points) <= 1) {
        add(index, std::move(*path), forest);
      } else {
        addFeed(index, forest);
      }
    }
  }

  void addFeed(std::size_t index, Forest& forest) {
    const std::vector<std::size_t>& links = netlist_.connections[index].links;
    forest.endAtStub(plan_.ends[index][1], links);
    scene_.feeds.push_back({portOf(index, 1).stubEnd(), links.front()});
  }

  /// On the first of the runs that has a place where no wire crosses, nor will.
  void addArrow(const std::vector<std::array<Point, 2>>& runs, const Netlist::Connection& connection) {
    if (runs.empty()) return;
    Arrow arrow{(runs[0][0] + runs[0][1]) * 0.5, directionOf(runs[0][0], runs[0][1]), connection.bothWays,
                connection.links.front()};
    for (const auto& [from, to] : runs) {
      const auto spot = clearSpotOn(from, to, gridStep + 1, obstacles_);
      if (!spot) continue;
      arrow.at = *spot;
      arrow.direction = directionOf(from, to);
      break;
    }
    scene_.arrows.push_back(arrow);
    if (distance(runs[0][0], runs[0][1]) >= 2 * gridStep)
      obstacles_.guardEnd(arrow.at - arrow.direction, arrow.at, nobody);
  }

  /// An arrow goes on the tie, or if that has no length, on a run whose direction isn't plain.
  void addArrows(std::size_t index, const std::vector<Point>& points, std::array<Point, 2> tie) {
    const Netlist::Connection& each = netlist_.connections[index];
    const std::size_t link = each.links.front();
    if (each.isOneWayTie) {
      // At a block, where no other wire can come to share it.
      const bool isAtEnd = portOf(index, 1).inset == 0;
      const Port& port = portOf(index, isAtEnd ? 1 : 0);
      scene_.arrows.push_back({port.at + port.direction * 6, port.direction * (isAtEnd ? -1 : 1), false, link});
      return;
    }
    addArrow(tie[0] == tie[1] ? unclearRuns(points, each) : std::vector(1, tie), each);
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

  Scene& scene_;
  const Netlist& netlist_;
  std::size_t effort_;
  std::size_t spent_ = 0;
  Obstacles obstacles_;
  PortPlan plan_;
};

}  // namespace

void routeWires(Scene& scene, const Netlist& netlist) {
  constexpr int mostPasses = 3;
  std::vector<std::size_t> all(netlist.connections.size());
  std::iota(all.begin(), all.end(), 0);
  // Which blocks need an `in` of their own is known only once the other wires are led.
  std::set<std::size_t> fedApart;
  for (int pass = 0; pass < mostPasses; ++pass) {
    scene.wires.clear();
    scene.joints.clear();
    scene.arrows.clear();
    scene.references.clear();
    scene.feeds.clear();
    Router(scene, netlist, drawingEffort).route(all, fedApart);
    if (scene.feeds.size() == fedApart.size() || !hasWireOnFeed(scene)) break;
    for (const Feed& feed : scene.feeds) fedApart.insert(feed.link);
  }
}

void rerouteWires(Scene& scene, const Netlist& netlist, const std::vector<bool>& moved) {
  LaneIndex movedBoxes;
  std::vector<bool> staleNodes(netlist.size());
  for (int node = 0; node < netlist.nodes(); ++node) {
    staleNodes[node] = moved[node];
    if (moved[node]) movedBoxes.insert({.extent = scene.shapes[netlist.shapes[node]].box, .isBox = true});
  }
  for (const Netlist::Connection& each : netlist.connections) {
    // Two-way links choose their sides by where their other ends are.
    if (each.isTie() && (moved[each.from] || moved[each.to])) staleNodes[each.from] = staleNodes[each.to] = true;
  }
  std::vector<bool> staleLinks(netlist.links.size());
  for (const WirePiece& piece : scene.wires) {
    if (movedBoxes.touchesBox(Rect::between(piece.from, piece.to).grown(2 * gridStep))) {
      staleLinks[piece.links.front()] = true;
    }
  }
  Router router(scene, netlist, frameEffort);
  router.route(router.ripUp(staleNodes, std::move(staleLinks)), {});
}

}  // namespace rbd::paper
