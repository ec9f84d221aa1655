#include "gui/drawing/paper/routing/lane_index.h"

#include <algorithm>
#include <utility>
#include <vector>

namespace rbd::paper {

void LaneIndex::insert(const Item& item) {
  constexpr int mostCells = 16;
  items_.push_back(item);
  int first = cellOf(item.extent.x);
  int last = cellOf(item.extent.right());
  if (last - first > mostCells) {
    first = last = lengthy;
    hasLengthy_ = true;
  } else {
    firstCell_ = std::min(firstCell_, first);
    lastCell_ = std::max(lastCell_, last);
  }
  const int top = laneOf(item.extent.y);
  const int bottom = laneOf(item.extent.bottom());
  firstLane_ = std::min(firstLane_, top);
  lastLane_ = std::max(lastLane_, bottom);
  for (int lane = top; lane <= bottom; ++lane) {
    for (int cell = first; cell <= last; ++cell) listNewestIn(lane, cell);
  }
}

void LaneIndex::listNewestIn(int lane, int number) {
  Cell& cell = cells_[slotOf(lane, number)];
  entries_.push_back({static_cast<int>(items_.size()) - 1, cell.newest});
  cell = {lane, number, static_cast<int>(entries_.size()) - 1, cell.count + 1};
  if (cell.count == 1 && 2 * ++cellsInUse_ > cells_.size()) doubleCells();
}

void LaneIndex::doubleCells() {
  const std::vector<Cell> old = std::exchange(cells_, std::vector<Cell>(2 * cells_.size()));
  --shift_;
  for (const Cell& cell : old) {
    if (cell.count > 0) cells_[slotOf(cell.lane, cell.number)] = cell;
  }
}

}  // namespace rbd::paper
