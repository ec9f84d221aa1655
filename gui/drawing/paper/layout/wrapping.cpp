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
Rows rowsOf(const Patches& patches, const Patch& series, double length, double indent) {
  constexpr double rowGap = 2 * lineGap;
  Rows rows{series.children};
  std::vector<Patch::Child>& children = rows.children;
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

/// What is far too long to see whole on a screen is scrolled along.
bool isWorthWrapping(const Patch& whole, std::optional<Room> room) {
  return scaleOf(whole, room) < (room ? 0.9 : smallScale) && (room || whole.width <= 5 * screen.width);
}

}  // namespace

double scaleOf(const Patch& whole, std::optional<Room> room) {
  return Rows{{}, whole.width, whole.above + whole.below}.scaleIn(room.value_or(screen));
}

int wrappedBranch(Patches& patches, int series, double longest) {
  const Patch& patch = patches[series];
  Rows rows = rowsOf(patches, patch, patch.width / std::ceil(patch.width / longest), 0);
  // The wire back needs a track at each end, inside the buses.
  for (Patch::Child& child : rows.children) child.offset.x += busRoom;
  const double drop = rows.children.back().offset.y;
  return patches.arrange(std::move(rows.children), rows.width + 2 * busRoom, drop);
}

std::vector<double> branchLengthsToTry(const Patches& patches, int whole, std::optional<Room> room) {
  constexpr double shortestRow = 4 * (blockWidth + 2 * busRoom);
  const Patch& patch = patches[whole];
  const Room space = room.value_or(screen);
  const bool isTall = (patch.above + patch.below) / space.height > patch.width / space.width;
  std::vector<double> lengths;
  if (isTall || !isWorthWrapping(patch, room)) return lengths;
  for (const int rows : {2, 3, 4, 6}) {
    if (patches.longestBranch() >= rows * shortestRow) lengths.push_back(patches.longestBranch() / rows + 1);
  }
  return lengths;
}

int wrapped(Patches& patches, int series, std::optional<Room> room) {
  constexpr int mostTried = 8;
  const double leastGain = leastGainOfWrapping(room);
  const Room space = room.value_or(screen);
  const Patch& patch = patches[series];
  if (patch.children.size() < 4 || !isWorthWrapping(patch, room)) return series;
  const double indent = patch.children[1].offset.x;
  Rows best;
  double scale = scaleOf(patch, room);
  for (int count = 2; count <= mostTried; ++count) {
    Rows rows = rowsOf(patches, patch, (patch.width - 2 * indent) / count, indent);
    if (rows.scaleIn(space) < scale * leastGain) continue;
    scale = rows.scaleIn(space);
    best = std::move(rows);
  }
  // What needs several pages anyway has rows as long as a page is wide.
  if (room && scale < smallScale * smallScale) best = rowsOf(patches, patch, space.width, indent);
  return best.children.empty() ? series : patches.arrange(std::move(best.children), best.width);
}

}  // namespace rbd::paper
