#include "gui/drawing/paper/routing/given_route.h"

#include "gui/drawing/paper/wire_course.h"

namespace rbd::paper {
namespace {

/// Straight out of the port, as far as the corner.
Point elbowBetween(const Port& port, Point corner) {
  return port.direction.y == 0 ? Point{corner.x, port.at.y} : Point{port.at.x, corner.y};
}

}  // namespace

std::vector<Point> lineThrough(const Port& start, const std::vector<Point>& corners, const Port& end) {
  std::vector<Point> points{start.stubEnd(), elbowBetween(start, corners.front())};
  for (const Point corner : corners) points.insert(points.end(), {{corner.x, points.back().y}, corner});
  points.insert(points.end(), {elbowBetween(end, corners.back()), end.stubEnd()});
  return withoutIdlePoints(points);
}

bool canBeDrawn(const std::vector<Point>& line, Owners ends, const Obstacles& obstacles) {
  constexpr std::size_t mostCorners = 200;
  if (line.size() > mostCorners) return false;
  for (std::size_t run = 1; run < line.size(); ++run) {
    if (obstacles.passage(line[run - 1], line[run], ends) == Passage::Blocked) return false;
    const Rect near = Rect::between(line[run - 1], line[run]).grown(2);
    for (std::size_t later = run + 2; later < line.size(); ++later) {
      if (near.touches(Rect::between(line[later - 1], line[later]))) return false;
    }
  }
  return true;
}

}  // namespace rbd::paper
