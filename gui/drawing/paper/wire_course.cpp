#include "gui/drawing/paper/wire_course.h"

#include <algorithm>
#include <limits>

namespace rbd {

std::vector<Point> withoutIdlePoints(const std::vector<Point>& points) {
  std::vector<Point> kept;
  for (const Point point : points) {
    while (kept.size() > 1) {
      const Point before = kept[kept.size() - 2];
      const Point last = kept.back();
      if ((before.x != last.x || last.x != point.x) && (before.y != last.y || last.y != point.y)) break;
      kept.pop_back();
    }
    if (kept.empty() || kept.back() != point) kept.push_back(point);
  }
  return kept;
}

std::vector<Point> courseOf(const Scene& scene, std::size_t link) {
  std::vector<const WirePiece*> pieces;
  for (const WirePiece& piece : scene.wires) {
    if (std::ranges::find(piece.links, link) != piece.links.end()) pieces.push_back(&piece);
  }
  if (pieces.empty()) return {};
  const auto endsAt = [](Point point) {
    return [point](const WirePiece* piece) { return piece->from == point || piece->to == point; };
  };
  const Rect source = scene.shapes[scene.links[link].from].box;
  std::vector<Point> course;
  for (const WirePiece* piece : pieces) {
    for (const Point end : {piece->from, piece->to}) {
      if (source.contains(end) && std::ranges::count_if(pieces, endsAt(end)) == 1) course = {end};
    }
  }
  while (!course.empty() && !pieces.empty()) {
    const auto next = std::ranges::find_if(pieces, endsAt(course.back()));
    if (next == pieces.end()) return {};
    course.push_back((*next)->from == course.back() ? (*next)->to : (*next)->from);
    pieces.erase(next);
  }
  if (course.empty() || !scene.shapes[scene.links[link].to].box.contains(course.back())) return {};
  return withoutIdlePoints(course);
}

std::optional<std::size_t> segmentNear(const std::vector<Point>& course, Point point) {
  std::optional<std::size_t> nearest;
  double least = std::numeric_limits<double>::infinity();
  for (std::size_t segment = 0; segment + 1 < course.size(); ++segment) {
    const Rect line = Rect::between(course[segment], course[segment + 1]);
    const double apart =
        distance(point, {std::clamp(point.x, line.x, line.right()), std::clamp(point.y, line.y, line.bottom())});
    if (apart >= least) continue;
    least = apart;
    nearest = segment;
  }
  return nearest;
}

std::vector<Point> routeWithSegmentAt(const std::vector<Point>& course, std::size_t segment, Point to) {
  if (segment + 1 >= course.size()) return {};
  const bool isFirst = segment == 0;
  const bool isLast = segment + 2 == course.size();
  Point start = course[segment];
  Point end = course[segment + 1];
  const Point stub = directionOf(start, end) * (distance(start, end) > 4 * gridStep ? 2 * gridStep : gridStep);
  if (isFirst) start = start + stub;
  if (isLast) end = end - stub;
  const auto moved = [&](Point point) { return stub.y == 0 ? Point{point.x, to.y} : Point{to.x, point.y}; };
  const auto split = course.begin() + static_cast<std::ptrdiff_t>(segment) + 1;
  std::vector<Point> points(course.begin(), split);
  points.insert(points.end(), {start, moved(start), moved(end), end});
  points.insert(points.end(), split, course.end());
  points = withoutIdlePoints(points);
  if (points.size() < 3) return {};
  return {points.begin() + 1, points.end() - 1};
}

}  // namespace rbd
