#include "gui/drawing/paper/routing/forest.h"

#include <algorithm>
#include <limits>
#include <numeric>

namespace rbd::paper {
namespace {

Point nearestOn(Point from, Point to, Point point) {
  const auto clamp = [](double value, double a, double b) { return std::clamp(value, std::min(a, b), std::max(a, b)); };
  return {clamp(point.x, from.x, to.x), clamp(point.y, from.y, to.y)};
}

bool inLine(Point a, Point b, Point c) { return (a.x == b.x && b.x == c.x) || (a.y == b.y && b.y == c.y); }

/// Cuts a short tie out of the longest run that has a place clear of crossings for its arrow, and gives the index of
/// its first point.
std::size_t cutTie(std::vector<Point>& points, bool prefersUpright, const Obstacles& obstacles) {
  constexpr double half = 10;
  std::vector<std::size_t> runs(points.size() - 1);
  std::iota(runs.begin(), runs.end(), 0);
  const auto lengthOf = [&](std::size_t run) { return distance(points[run], points[run + 1]); };
  std::ranges::stable_sort(runs, {}, [&](std::size_t run) {
    const bool isPreferred = prefersUpright && points[run].x == points[run + 1].x && lengthOf(run) >= 4 * half;
    return std::pair(!isPreferred, -lengthOf(run));
  });
  for (const std::size_t run : runs) {
    const auto spot = clearSpotOn(points[run], points[run + 1], half + 1, obstacles);
    if (!spot) continue;
    if (lengthOf(run) < 4 * half) return run;
    const Point step = directionOf(points[run], points[run + 1]) * half;
    points.insert(points.begin() + static_cast<std::ptrdiff_t>(run) + 1, {*spot - step, *spot + step});
    return run + 1;
  }
  return runs.front();
}

}  // namespace

Forest::Forest(const std::vector<Port>& ports, Obstacles& obstacles)
    : ports_(ports), obstacles_(obstacles), trees_(ports.size(), &memory_) {}

int Forest::addKnot(Point at, int parent, int port) {
  knots_.push_back({at, parent, port});
  return static_cast<int>(knots_.size()) - 1;
}

int Forest::grow(int parent, Point to) {
  const int port = knots_[parent].port;
  ++knots_[parent].children;
  obstacles_.addWire(knots_[parent].at, to, port);
  trees_[port].push_back(addKnot(to, parent, port));
  return trees_[port].back();
}

void Forest::addDirect(Owners ends, const std::vector<std::size_t>& links) {
  const Point from = ports_[ends[0]].at;
  const Point to = ports_[ends[1]].at;
  obstacles_.addWire(from, to);
  ties_.push_back({{addKnot(from, nobody, ends[0]), addKnot(to, nobody, ends[1])}, &links});
}

void Forest::addStub(int port) {
  grow(addKnot(ports_[port].at, nobody, port), ports_[port].stubEnd());
  obstacles_.guardEnd(ports_[port].at, ports_[port].stubEnd(), port);
}

/// The knots past the stub whose wires come nearest to `aim`, or nobody. Only the newest of a large tree are tried.
std::array<int, 2> Forest::nearestTwo(int port, Point aim) const {
  constexpr std::size_t mostScanned = 64;
  const auto& tree = trees_[port];
  std::pair<double, int> best{std::numeric_limits<double>::infinity(), nobody};
  std::pair<double, int> second = best;
  for (std::size_t index = tree.size() - std::min(tree.size() - 1, mostScanned); index < tree.size(); ++index) {
    const Knot& knot = knots_[tree[index]];
    second = std::min(second, {manhattanDistance(nearestOn(knot.at, knots_[knot.parent].at, aim), aim), tree[index]});
    if (second < best) std::swap(best, second);
  }
  return {best.second, second.second};
}

std::vector<Anchor> Forest::anchors(int port, Point goal, int spread) const {
  const Port& root = ports_[port];
  std::vector<Anchor> found{{root.stubEnd(), root.direction, 0, trees_[port].front()}};
  if (trees_[port].size() == 1) return found;
  found.reserve(8);
  const auto add = [&](Point at, int knot) {
    // Sharing a level run earns nothing, so that branches leave from one bus and not from each other.
    // A corner that is there already is a little better, so that a bus runs straight on to both sides.
    const bool isCorner = knots_[knot].at.x == knots_[knots_[knot].parent].at.x;
    const double handicap = std::abs(at.x - root.stubEnd().x) - (isCorner ? 2 : 0);
    const auto known = std::ranges::find(found, at, &Anchor::at);
    if (known == found.end()) {
      found.push_back({at, {}, handicap, knot});
    } else {
      known->handicap = std::min(known->handicap, handicap);
    }
  };
  const Point onBus{root.busX(), goal.y};
  for (const Point aim : {onBus, goal}) {
    for (const int knot : nearestTwo(port, aim)) {
      if (knot == nobody) continue;
      const Point end = knots_[knot].at;
      const Point start = knots_[knots_[knot].parent].at;
      add(nearestOn(start, end, onBus), knot);
      add(nearestOn(start, end, goal), knot);
      add(start, knot);
      for (int step = -spread; step <= spread; ++step) {
        add(nearestOn(start, end, nearestOn(start, end, aim) + Point{gridStep, gridStep} * step), knot);
      }
    }
  }
  return found;
}

int Forest::knotAt(const Anchor& anchor) {
  const int parent = knots_[anchor.knot].parent;
  if (anchor.at == knots_[anchor.knot].at) return anchor.knot;
  if (anchor.at == knots_[parent].at) return parent;
  const int port = knots_[parent].port;
  const int fork = addKnot(anchor.at, parent, port);
  knots_[fork].children = 1;
  knots_[anchor.knot].parent = fork;
  trees_[port].push_back(fork);
  return fork;
}

void Forest::trim(Owners ends, Path& path) const {
  auto& points = path.points;
  for (const bool atStart : {true, false}) {
    for (const int knot : trees_[ends[atStart ? 0 : 1]]) {
      if (points.size() < 3) return;
      const auto corner = std::find(points.begin() + 1, points.end() - 1, knots_[knot].at);
      if (corner == points.end() - 1) continue;
      (atStart ? path.start : path.end) = {.at = *corner, .knot = knot};
      points.erase(atStart ? points.begin() : corner + 1, atStart ? corner : points.end());
    }
  }
}

/// Cuts the line off up to the last place where it touches the port's tree.
Anchor Forest::leaveTree(int port, std::vector<Point>& points) const {
  for (std::size_t next = points.size() - 1; next > 0; --next) {
    const Rect run = Rect::between(points[next - 1], points[next]);
    std::optional<Anchor> last;
    for (const int knot : trees_[port]) {
      // Wires branch off a stub only at its end.
      const Point end = knots_[knot].at;
      const Point start = knot == trees_[port].front() ? end : knots_[knots_[knot].parent].at;
      if (!run.touches(Rect::between(start, end))) continue;
      const Point at = nearestOn(start, end, points[next]);
      if (!last || distance(at, points[next]) < distance(last->at, points[next])) last = Anchor{.at = at, .knot = knot};
    }
    if (!last) continue;
    points.erase(points.begin(), points.begin() + static_cast<std::ptrdiff_t>(next));
    if (points.front() != last->at) points.insert(points.begin(), last->at);
    return *last;
  }
  points.clear();
  return {};
}

std::optional<Path> Forest::pathAlong(Owners ends, std::vector<Point> points) const {
  std::array<Anchor, 2> anchors;
  for (const int end : {0, 1}) {
    if (points.size() < 2) return std::nullopt;
    anchors[end] = leaveTree(ends[end], points);
    std::ranges::reverse(points);
  }
  if (points.size() < 2) return std::nullopt;
  return Path{anchors[0], anchors[1], std::move(points)};
}

std::array<Point, 2> Forest::addPath(Owners ends, const Path& path, const std::vector<std::size_t>& links) {
  std::vector<Point> points = path.points;
  // A port with no other wire leaves the whole path to the other's tree, and the tie has no length.
  std::size_t lastOfStart = ports_[ends[1]].wires == 1 ? points.size() - 1 : 0;
  std::size_t firstOfEnd = lastOfStart;
  if (ports_[ends[0]].wires > 1 && ports_[ends[1]].wires > 1) {
    // The corner is then on the tree of the fork, whose other wire can turn the other way there.
    lastOfStart = cutTie(points, ports_[ends[0]].wires == 2, obstacles_);
    firstOfEnd = lastOfStart + 1;
    obstacles_.addWire(points[lastOfStart], points[firstOfEnd]);
  }
  int start = knotAt(path.start);
  int end = knotAt(path.end);
  for (std::size_t index = 1; index <= lastOfStart; ++index) start = grow(start, points[index]);
  for (std::size_t index = points.size() - 1; index > firstOfEnd; --index) end = grow(end, points[index - 1]);
  for (const int knot : {start, end}) ++knots_[knot].children;
  ties_.push_back({{start, end}, &links});
  return {points[lastOfStart], points[firstOfEnd]};
}

void Forest::endAtStub(int port, const std::vector<std::size_t>& links) {
  if (hasStub(port)) ties_.push_back({{trees_[port].front(), nobody}, &links});
}

/// Follows a wire that comes from `from` on towards the port for as long as it runs straight and alone.
int Forest::mergeUpwards(int knot, Point from, std::size_t carried) {
  for (;; knot = knots_[knot].parent) {
    Knot& here = knots_[knot];
    if (here.parent == nobody || here.children > 1 || here.merged) return knot;
    if (!inLine(from, here.at, knots_[here.parent].at) || here.links.size() != carried) return knot;
    here.merged = true;
  }
}

void Forest::moveInto(Scene& scene) {
  for (const Tie& tie : ties_) {
    for (const int end : tie.knots) {
      for (int knot = end; knot != nobody && knots_[knot].parent != nobody; knot = knots_[knot].parent) {
        knots_[knot].links.insert(knots_[knot].links.end(), tie.links->begin(), tie.links->end());
      }
    }
  }
  scene.wires.reserve(scene.wires.size() + knots_.size() / 2);
  for (const Tie& tie : ties_) {
    if (tie.knots[1] == nobody) continue;
    const std::size_t carried = tie.links->size();
    const Point from = knots_[mergeUpwards(tie.knots[0], knots_[tie.knots[1]].at, carried)].at;
    const Point to = knots_[mergeUpwards(tie.knots[1], from, carried)].at;
    if (from != to) scene.wires.push_back({from, to, *tie.links});
  }
  for (const Knot& knot : knots_) {
    if (knot.children > 1) scene.joints.push_back({knot.at, knot.links.front()});
  }
  for (auto knot = knots_.rbegin(); knot != knots_.rend(); ++knot) {
    if (knot->merged || knot->links.empty()) continue;
    WirePiece piece{knots_[mergeUpwards(knot->parent, knot->at, knot->links.size())].at, knot->at};
    if (ports_[knot->port].role == Port::Role::Input) std::swap(piece.from, piece.to);
    piece.links = std::move(knot->links);
    scene.wires.push_back(std::move(piece));
  }
}

}  // namespace rbd::paper
