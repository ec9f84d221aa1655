#include "gui/drawing/paper/routing/paths.h"

#include <limits>
#include <queue>
#include <span>
#include <unordered_map>

#include "gui/drawing/paper/scene.h"
#include "gui/drawing/paper/wire_course.h"

namespace rbd::paper {
namespace {

// In units of length.
constexpr double bendCost = 30;
constexpr double crossingCost = 50;
constexpr double offTrackCost = 12;

double sign(double value) { return value > 0 ? 1 : value < 0 ? -1 : 0; }
Point headingOf(Point from, Point to) { return {sign(to.x - from.x), sign(to.y - from.y)}; }
double turnCost(const Anchor& anchor, Point leaving) {
  return anchor.onward == Point{} || anchor.onward == leaving ? 0 : bendCost;
}

double trackCost(const PathWish& wish, double x) {
  constexpr double farOff = 100;
  double nearest = farOff;
  for (const double track : wish.tracks) nearest = std::min(nearest, std::abs(track - x));
  return nearest == 0 ? 0 : offTrackCost + nearest / 20;
}

std::vector<Point> cornersOf(std::span<const Point> points) {
  std::vector<Point> corners;
  corners.reserve(points.size());
  for (const Point point : points) {
    if (!corners.empty() && corners.back() == point) continue;
    const std::size_t count = corners.size();
    if (count > 1 && headingOf(corners[count - 2], corners.back()) == headingOf(corners.back(), point)) {
      corners.pop_back();
    }
    corners.push_back(point);
  }
  return corners;
}

bool isFree(const std::vector<Point>& points, const PathWish& wish, const Obstacles& obstacles) {
  const auto isHindered = [&](Point from, Point to) {
    return obstacles.passage(from, to, wish.owners) != Passage::Free;
  };
  return std::ranges::adjacent_find(points, isHindered) == points.end();
}

struct Candidate {
  const Anchor* start = nullptr;
  const Anchor* end = nullptr;
  std::array<Point, 4> points;
  double cost = 0;
};

/// Infinite if the path doubles back.
double costOf(const Candidate& path, const PathWish& wish) {
  double cost = path.start->handicap + path.end->handicap;
  Point heading;
  for (std::size_t run = 1; run < path.points.size(); ++run) {
    const Point from = path.points[run - 1];
    const Point next = headingOf(from, path.points[run]);
    if (next == Point{}) continue;
    if (next + heading == Point{}) return std::numeric_limits<double>::infinity();
    cost += heading == Point{} ? turnCost(*path.start, next) : heading == next ? 0 : bendCost;
    cost += manhattanDistance(from, path.points[run]) + (next.x == 0 && next != heading ? trackCost(wish, from.x) : 0);
    heading = next;
  }
  return cost + turnCost(*path.end, heading * -1);
}

/// A* over the lines that pass beside obstacles and through the anchors.
class Search {
 public:
  Search(const PathWish& wish, const Obstacles& obstacles, double reach) : wish_(wish), obstacles_(obstacles) {
    Rect area{wish.starts.front().at.x, wish.starts.front().at.y};
    xs_ = wish.tracks;
    for (const auto* anchors : {&wish.starts, &wish.ends}) {
      for (const Anchor& anchor : *anchors) {
        area = area.united({anchor.at.x, anchor.at.y});
        addLines({anchor.at.x, anchor.at.y}, 0);
      }
    }
    area = area.grown(reach);
    for (const Rect& box : obstacles.boxes()) {
      if (!box.touches(area)) continue;
      for (const double margin : {gridStep, 2 * gridStep}) addLines(box, margin);
    }
    for (const Rect& wire : obstacles.wires()) {
      if (wire.touches(area)) addLines(wire, gridStep);
    }
    keepWithin(xs_, area.x, area.right());
    keepWithin(ys_, area.y, area.bottom());
  }

  std::optional<Path> run(std::size_t steps) {
    for (const Anchor& start : wish_.starts) {
      const int column = static_cast<int>(std::ranges::lower_bound(xs_, start.at.x) - xs_.begin());
      const int row = static_cast<int>(std::ranges::lower_bound(ys_, start.at.y) - ys_.begin());
      visits_.push_back({column, row, {}, start.handicap, -1, &start});
      expand(static_cast<int>(visits_.size()) - 1);
    }
    for (; !open_.empty() && steps > 0; --steps) {
      const int index = open_.top().second;
      open_.pop();
      const Visit& visit = visits_[index];
      if (visit.end) return pathTo(index);
      if (visit.cost <= cheapest_[keyOf(visit)]) expand(index);
    }
    return std::nullopt;
  }

 private:
  struct Visit {
    int column = 0;
    int row = 0;
    Point heading;
    double cost = 0;
    int previous = -1;
    const Anchor* start = nullptr;
    const Anchor* end = nullptr;
  };

  void addLines(const Rect& box, double margin) {
    const auto beyond = [&](double edge, double way) {
      return margin == 0 ? edge : snapped(edge + way * (margin + 2));
    };
    xs_.insert(xs_.end(), {beyond(box.x, -1), beyond(box.right(), 1)});
    ys_.insert(ys_.end(), {beyond(box.y, -1), beyond(box.bottom(), 1)});
  }

  static void keepWithin(std::vector<double>& lines, double low, double high) {
    std::erase_if(lines, [&](double line) { return line < low || line > high; });
    std::ranges::sort(lines);
    lines.erase(std::unique(lines.begin(), lines.end()), lines.end());
  }

  Point pointOf(const Visit& visit) const { return {xs_[visit.column], ys_[visit.row]}; }
  std::size_t keyOf(const Visit& visit) const {
    return (visit.column * ys_.size() + visit.row) * 2 + (visit.heading.x == 0 ? 1 : 0);
  }

  void expand(int index) {
    const Visit from = visits_[index];
    for (const Point heading : {Point{1, 0}, Point{0, -1}, Point{0, 1}, Point{-1, 0}}) {
      Visit next{from.column + static_cast<int>(heading.x),
                 from.row + static_cast<int>(heading.y),
                 heading,
                 from.cost,
                 index,
                 from.start};
      if (next.column < 0 || next.column >= std::ssize(xs_) || next.row < 0 || next.row >= std::ssize(ys_)) continue;
      if (heading + from.heading == Point{}) continue;
      const Point a = pointOf(from);
      const Point b = pointOf(next);
      if (heading != from.heading) {
        next.cost += from.previous < 0 ? turnCost(*from.start, heading) : bendCost;
        next.cost += heading.x == 0 ? 2 * trackCost(wish_, a.x) : 0;
      }
      next.cost += manhattanDistance(a, b);
      const auto known = cheapest_.find(keyOf(next));
      if (known != cheapest_.end() && known->second <= next.cost) continue;
      const Passage passage = obstacles_.passage(a, b, wish_.owners);
      if (passage == Passage::Blocked) continue;
      // A wire is crossed on leaving it, so that those on which the path starts and ends cost nothing on either side.
      const Point nudge = heading * 0.125;
      next.cost += crossingCost * obstacles_.crossings(from.previous < 0 ? a + nudge : a - nudge, b - nudge);
      if (passage == Passage::Tight) next.cost += manhattanDistance(a, b);
      if (known == cheapest_.end() || next.cost < known->second) offer(next);
    }
  }

  void offer(Visit visit) {
    // Overrating what is left keeps a long search narrow, at the price of a slightly longer path.
    constexpr double haste = 1.15;
    cheapest_[keyOf(visit)] = visit.cost;
    double left = std::numeric_limits<double>::infinity();
    for (const Anchor& end : wish_.ends) {
      left = std::min(left, manhattanDistance(pointOf(visit), end.at) + end.handicap);
      if (end.at != pointOf(visit)) continue;
      open_.emplace(visit.cost + end.handicap + turnCost(end, visit.heading * -1), visits_.size());
      visits_.push_back(visit);
      visits_.back().end = &end;
      return;
    }
    open_.emplace(visit.cost + haste * left, visits_.size());
    visits_.push_back(visit);
  }

  Path pathTo(int last) const {
    std::vector<Point> points;
    for (int index = last; index >= 0; index = visits_[index].previous) points.push_back(pointOf(visits_[index]));
    std::ranges::reverse(points);
    return {*visits_[last].start, *visits_[last].end, cornersOf(points)};
  }

  const PathWish& wish_;
  const Obstacles& obstacles_;
  std::vector<double> xs_;
  std::vector<double> ys_;
  std::vector<Visit> visits_;
  std::unordered_map<std::size_t, double> cheapest_;
  std::priority_queue<std::pair<double, int>, std::vector<std::pair<double, int>>, std::greater<>> open_;
};

}  // namespace

std::optional<Path> plainPath(const PathWish& wish, const Obstacles& obstacles) {
  std::vector<Candidate> candidates;
  candidates.reserve(wish.starts.size() * wish.ends.size() * (wish.tracks.size() + 4));
  for (const Anchor& start : wish.starts) {
    for (const Anchor& end : wish.ends) {
      const Point a = start.at;
      const Point b = end.at;
      const auto add = [&](Point first, Point second) {
        Candidate path{&start, &end, {a, first, second, b}};
        path.cost = costOf(path, wish);
        if (std::isfinite(path.cost)) candidates.push_back(path);
      };
      if (a == b) continue;
      add(a, {a.x, b.y});
      if (a.y == b.y) continue;
      const Point middle{snapped((a.x + b.x) / 2), snapped((a.y + b.y) / 2)};
      for (const double x : {b.x, middle.x}) add({x, a.y}, {x, b.y});
      for (const double x : wish.tracks) {
        if (x != a.x && x != b.x && x != middle.x) add({x, a.y}, {x, b.y});
      }
      add({a.x, middle.y}, {b.x, middle.y});
    }
  }
  constexpr int mostTried = 24;
  // Counting crossings takes time, and a long wire has many whichever way it goes.
  constexpr double longestCompared = 1500;
  int comparisonsLeft = 4;
  std::optional<Path> found;
  double lowest = std::numeric_limits<double>::infinity();
  for (int tried = 0; tried < mostTried && !candidates.empty(); ++tried) {
    const auto best = std::ranges::min_element(candidates, {}, &Candidate::cost);
    if (best->cost >= lowest || comparisonsLeft == 0) break;
    std::vector<Point> points = cornersOf(best->points);
    if (isFree(points, wish, obstacles)) {
      --comparisonsLeft;
      const bool mayCross = points.size() > 2 && best->cost < longestCompared;
      const double cost = best->cost + (mayCross ? crossingCost * obstacles.crossings(points) : 0);
      if (cost < lowest) found = Path{*best->start, *best->end, std::move(points)};
      lowest = std::min(lowest, cost);
    }
    candidates.erase(best);
  }
  return found;
}

std::optional<Path> returnPath(const PathWish& wish, const Obstacles& obstacles, double startTrack, double endTrack) {
  constexpr double farthest = 100 * gridStep;
  const Point a = wish.starts.front().at;
  const Point b = wish.ends.front().at;
  if (b.y - a.y > farthest) return std::nullopt;
  std::vector<double> lanes;
  for (double y = snapped(a.y) + gridStep; y < b.y; y += gridStep) {
    if (isFree({{startTrack, y}, {endTrack, y}}, wish, obstacles)) {
      lanes.push_back(y);
    } else if (!lanes.empty()) {
      break;
    }
  }
  if (lanes.empty()) return std::nullopt;
  const double y = lanes[lanes.size() / 2];
  std::vector<Point> points =
      withoutIdlePoints({a, {startTrack, a.y}, {startTrack, y}, {endTrack, y}, {endTrack, b.y}, b});
  if (!isFree(points, wish, obstacles) || obstacles.crossings(points) > 0) return std::nullopt;
  return Path{wish.starts.front(), wish.ends.front(), std::move(points)};
}

std::optional<Point> clearSpotOn(Point from, Point to, double reach, const Obstacles& obstacles) {
  constexpr int mostSteps = 24;
  const double length = distance(from, to);
  const Point way = directionOf(from, to);
  const double middle = length < 4 * gridStep ? length / 2 : snapped(length / 2);
  for (int step = 0; step <= mostSteps; ++step) {
    const int steps = step % 2 == 0 ? -step / 2 : (step + 1) / 2;
    const double along = middle + gridStep * steps;
    if (step > 0 && (length < 4 * gridStep || along < 2 * gridStep || along > length - 2 * gridStep)) continue;
    const Point first = from + way * std::max(along - reach, 0.0);
    if (obstacles.crossings({first, from + way * std::min(along + reach, length)}) == 0) return from + way * along;
  }
  return std::nullopt;
}

std::optional<Path> windingPath(const PathWish& wish, const Obstacles& obstacles, double reach, std::size_t steps) {
  return Search(wish, obstacles, reach).run(steps);
}

}  // namespace rbd::paper
