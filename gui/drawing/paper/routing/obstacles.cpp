#include "gui/drawing/paper/routing/obstacles.h"

namespace rbd {
namespace {

constexpr double cellLength = 640;
constexpr double cellBreadth = 80;
constexpr double wireSpacing = 7;
constexpr double comfortableMargin = 15;

Rect transposed(const Rect& box) { return {box.y, box.x, box.height, box.width}; }

template <class Stop>
bool anyCell(const Rect& area, const Stop& stop) {
  const auto cell = [](double coordinate, double size) { return static_cast<int>(std::floor(coordinate / size)); };
  const int lastAlong = cell(area.right(), cellLength);
  const int lastAcross = cell(area.bottom(), cellBreadth);
  for (int along = cell(area.x, cellLength); along <= lastAlong; ++along) {
    for (int across = cell(area.y, cellBreadth); across <= lastAcross; ++across) {
      if (stop(std::uint64_t{static_cast<std::uint32_t>(along)} << 32 | static_cast<std::uint32_t>(across)))
        return true;
    }
  }
  return false;
}

template <class Lanes, class Item>
void insert(Lanes& lanes, const Item& item) {
  anyCell(item.extent, [&](std::uint64_t key) {
    auto& items = lanes[key];
    if (items.empty()) items.reserve(8);
    items.push_back(item);
    return false;
  });
}

}  // namespace

template <class Stop>
bool Obstacles::anyNear(const Lanes& lanes, const Rect& area, const Stop& stop) const {
  return anyCell(area, [&](std::uint64_t key) {
    ++work_;
    const auto found = lanes.find(key);
    if (found == lanes.end()) return false;
    work_ += found->second.size() / 8;
    return std::ranges::any_of(found->second, stop);
  });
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

bool Obstacles::touchesBox(const Rect& area) const {
  return anyNear(level_, area, [&](const Item& item) { return item.isBox && item.extent.touches(area); });
}

}  // namespace rbd
