#include "gui/drawing/paper/layout/wrapping.h"

#include <algorithm>
#include <cmath>
#include <vector>

namespace rbd::paper {
namespace {

constexpr Room screen{1200, 600};
/// Below this scale a drawing is hard to read.
constexpr double smallScale = 0.75;

struct Rows {
  std::vector<Patch::Child> children;
  double width = 0;
  double height = 0;

  double scaleIn(Room room) const {
    constexpr double margins = 100;
    return std::min({room.width / (width + margins), room.height / (height + margins), 1.0});
  }
};

/// A row ends after a single node, so that one wire leads back, and neither end of the series is left alone.
Rows rowsOf(const Patches& patches, const Patch& series, double length) {
  constexpr double rowGap = 2 * lineGap;
  Rows rows{series.children};
  std::vector<Patch::Child>& children = rows.children;
  const double indent = children[1].offset.x;
  for (std::size_t first = 0, end = 0; first < children.size(); first = end) {
    const Point start = children[first].offset - Point{first == 0 ? 0 : indent, 0};
    const auto endsRow = [&](std::size_t next) {
      const Patch& after = patches[children[next].patch];
      return next > 1 && next + 1 < children.size() && patches[children[next - 1].patch].kind == Patch::Kind::Node &&
             after.length > 0 && children[next].offset.x + after.width / 2 - start.x - indent > length;
    };
    for (end = first + 1; end < children.size() && !endsRow(end);) ++end;
    double above = 0;
    double below = 0;
    for (std::size_t index = first; index < end; ++index) {
      Patch::Child& child = children[index];
      child.offset = child.offset - start;
      above = std::max(above, patches[child.patch].above - child.offset.y);
      below = std::max(below, patches[child.patch].below + child.offset.y);
      rows.width = std::max(rows.width, child.offset.x + patches[child.patch].width);
    }
    rows.height += (first == 0 ? 0 : rowGap) + above;
    for (std::size_t index = first; index < end; ++index) children[index].offset.y += rows.height;
    rows.height += below;
  }
  const double top = children.front().offset.y;
  for (Patch::Child& child : children) child.offset.y -= top;
  return rows;
}

}  // namespace

int wrapped(Patches& patches, int series, std::optional<Room> room) {
  constexpr int mostTried = 8;
  // On the screen a wire back must be worth more, and what is far too long to see whole is scrolled along.
  const double leastGain = room ? 1.05 : 1.3;
  const Room space = room.value_or(screen);
  const Patch& patch = patches[series];
  if (patch.children.size() < 4 || (!room && patch.width > 5 * screen.width)) return series;
  const double unwrapped = Rows{{}, patch.width, patch.above + patch.below}.scaleIn(space);
  if (unwrapped >= (room ? 0.9 : smallScale)) return series;
  Rows best;
  double scale = unwrapped;
  for (int count = 2; count <= mostTried; ++count) {
    Rows rows = rowsOf(patches, patch, (patch.width - 2 * patch.children[1].offset.x) / count);
    if (rows.scaleIn(space) < scale * leastGain) continue;
    scale = rows.scaleIn(space);
    best = std::move(rows);
  }
  // What needs several pages anyway has rows as long as a page is wide.
  if (room && scale < smallScale * smallScale) best = rowsOf(patches, patch, space.width);
  return best.children.empty() ? series : patches.arrange(std::move(best.children), best.width);
}

}  // namespace rbd::paper
