#include "gui/drawing/paper/routing/obstacles.h"

namespace rbd::paper {
namespace {

constexpr double cellLength = 640;
constexpr double cellBreadth = 80;
constexpr double wireSpacing = 7;
constexpr double comfortableMargin = 15;

Rect transposed(const Rect& box) { return {box.y, box.x, box.height, box.width}; }

int cellOf(double coordinate) { return static_cast<int>(std::floor(coordinate / cellLength)); }
int laneOf(double coordinate) { return static_cast<int>(std::floor(coordinate / cellBreadth)); }

}  // namespace

void Obstacles::insert(Lanes& lanes, const Item& item) {
  constexpr int mostCells = 16;
  const int first = cellOf(item.extent.x);
  const int last = cellOf(item.extent.right());
  for (int number = laneOf(item.extent.y); number <= laneOf(item.extent.bottom()); ++number) {
    Lane& lane = lanes[number];
    if (last - first > mostCells) {
      lane.lengthy.push_back(item);
      continue;
    }
    for (int cell = first; cell <= last; ++cell) lane.cells[cell].push_back(item);
  }
}

template <class Stop>
bool Obstacles::anyNear(const Lanes& lanes, const Rect& area, const Stop& stop) const {
  const auto anyOf = [&](const std::vector<Item>& items) {
    work_ += 1 + items.size() / 8;
    return std::ranges::any_of(items, stop);
  };
  const int last = cellOf(area.right());
  for (int number = laneOf(area.y); number <= laneOf(area.bottom()); ++number) {
    ++work_;
    const auto found = lanes.find(number);
    if (found == lanes.end()) continue;
    const Lane& lane = found->second;
    if (!lane.lengthy.empty() && anyOf(lane.lengthy)) return true;
    for (auto cell = lane.cells.lower_bound(cellOf(area.x)); cell != lane.cells.end() && cell->first <= last; ++cell) {
      if (anyOf(cell->second)) return true;
    }
  }
  return false;
}

void Obstacles::addBox(const Rect& box) {
  boxes_.push_back(box);
  insert(level_, Item{box, nobody, true});
  insert(upright_, Item{transposed(box), nobody, true});
}

void Obstacles::addWire(Point from, Point to, int owner) {
  if (from == to) return;
  const Rect line = Rect::between(from, to);
  wires_.push_back(line);
  if (from.y == to.y) {
    insert(level_, Item{line, owner});
  } else {
    insert(upright_, Item{transposed(line), owner});
  }
}

void Obstacles::guardEnd(Point from, Point end, int owner) {
  const bool isLevel = from.y == end.y;
  insert(isLevel ? upright_ : level_, Item{isLevel ? Rect{end.y, end.x} : Rect{end.x, end.y}, owner});
}

bool Obstacles::isCrossedAtEnd(Point from, Point end) const {
  const bool isLevel = from.y == end.y;
  const Rect near = (isLevel ? Rect{end.y, end.x} : Rect{end.x, end.y}).grown(wireSpacing / 2);
  return anyNear(isLevel ? upright_ : level_, near, [&](const Item& item) { return item.extent.touches(near); });
}

Passage Obstacles::passage(Point from, Point to, Owners owners) const {
  const bool isLevel = from.y == to.y;
  const Rect line = isLevel ? Rect::between(from, to) : transposed(Rect::between(from, to));
  bool tight = false;
  const bool blocked = anyNear(isLevel ? level_ : upright_, line.grown(comfortableMargin), [&](const Item& item) {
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
  anyNear(isLevel ? upright_ : level_, line, [&](const Item& item) {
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

bool Obstacles::touchesBox(const Rect& area) const {
  return anyNear(level_, area, [&](const Item& item) { return item.isBox && item.extent.touches(area); });
}

}  // namespace rbd::paper
