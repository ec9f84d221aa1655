#include "gui/drawing/paper/routing/obstacles.h"

namespace rbd::paper {
namespace {

using Item = LaneIndex::Item;

constexpr double wireSpacing = 7;
constexpr double comfortableMargin = 15;

Rect transposed(const Rect& box) { return {box.y, box.x, box.height, box.width}; }

}  // namespace

void Obstacles::addBox(const Rect& box) {
  boxes_.push_back(box);
  level_.insert({box, nobody, true});
  upright_.insert({transposed(box), nobody, true});
}

void Obstacles::addWire(Point from, Point to, int owner) {
  if (from == to) return;
  const Rect line = Rect::between(from, to);
  wires_.push_back(line);
  if (from.y == to.y) {
    level_.insert({line, owner});
  } else {
    upright_.insert({transposed(line), owner});
  }
}

void Obstacles::guardEnd(Point from, Point end, int owner) {
  const bool isLevel = from.y == end.y;
  (isLevel ? upright_ : level_).insert({isLevel ? Rect{end.y, end.x} : Rect{end.x, end.y}, owner});
}

bool Obstacles::isCrossedAtEnd(Point from, Point end) const {
  const bool isLevel = from.y == end.y;
  const Rect near = (isLevel ? Rect{end.y, end.x} : Rect{end.x, end.y}).grown(wireSpacing / 2);
  return (isLevel ? upright_ : level_).anyNear(near, [&](const Item& item) { return item.extent.touches(near); });
}

Passage Obstacles::passage(Point from, Point to, Owners owners) const {
  const bool isLevel = from.y == to.y;
  const Rect line = isLevel ? Rect::between(from, to) : transposed(Rect::between(from, to));
  bool tight = false;
  const bool blocked = (isLevel ? level_ : upright_).anyNear(line.grown(comfortableMargin), [&](const Item& item) {
    const double overlap = std::min(line.right(), item.extent.right()) - std::max(line.x, item.extent.x);
    const double apart = std::max(item.extent.y - line.y, line.y - item.extent.bottom());
    if (item.isBox) {
      tight = tight || (overlap > 0 && apart < comfortableMargin);
      return overlap > -boxMargin && apart < boxMargin;
    }
    const bool isOwn = item.owner != nobody && (item.owner == owners[0] || item.owner == owners[1]);
    return apart < wireSpacing && overlap > (isOwn ? 0 : -wireSpacing);
  });
  return blocked ? Passage::Blocked : tight ? Passage::Tight : Passage::Free;
}

int Obstacles::crossings(Point from, Point to) const {
  const bool isLevel = from.y == to.y;
  const Rect line = isLevel ? transposed(Rect::between(from, to)) : Rect::between(from, to);
  int count = 0;
  (isLevel ? upright_ : level_).anyNear(line, [&](const Item& item) {
    if (!item.isBox && item.extent.touches(line) && item.extent.y > line.y) ++count;
    return false;
  });
  return count;
}

int Obstacles::crossings(const std::vector<Point>& points) const {
  int count = 0;
  for (std::size_t run = 1; run < points.size(); ++run) {
    // The wires that it starts and ends on aren't crossed.
    const Point step = directionOf(points[run - 1], points[run]) * 0.125;
    count += crossings(points[run - 1] + step, points[run] - step);
  }
  return count;
}

}  // namespace rbd::paper
