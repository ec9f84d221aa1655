#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <vector>

#include "gui/drawing/geometry.h"

namespace rbd::paper {

inline constexpr int nobody = -1;

/// Finds boxes and lines by their place. The paper is cut into lanes along x, and those into cells.
class LaneIndex {
 public:
  struct Item {
    Rect extent;
    int owner = nobody;
    bool isBox = false;
  };

  void insert(const Item& item);

  /// Shows `stop` all that touches the area, and some that doesn't, until it says yes.
  template <class Stop>
  bool anyNear(const Rect& area, const Stop& stop) const {
    const int firstCell = std::max(cellOf(area.x), firstCell_);
    const int lastCell = std::min(cellOf(area.right()), lastCell_);
    const int lastLane = std::min(laneOf(area.bottom()), lastLane_);
    for (int lane = std::max(laneOf(area.y), firstLane_); lane <= lastLane; ++lane) {
      ++work_;
      if (hasLengthy_ && anyIn(lane, lengthy, stop)) return true;
      for (int cell = firstCell; cell <= lastCell; ++cell) {
        if (anyIn(lane, cell, stop)) return true;
      }
    }
    return false;
  }

  bool touchesBox(const Rect& area) const {
    return anyNear(area, [&](const Item& item) { return item.isBox && item.extent.touches(area); });
  }

  /// Grows with the time spent in searching, but is the same on every machine.
  std::size_t work() const { return work_; }

 private:
  /// What would fill many cells of a lane is listed once, in this one.
  static constexpr int lengthy = -1;

  struct Cell {
    int lane = 0;
    int number = 0;
    int newest = nobody;
    int count = 0;
  };
  struct Entry {
    int item = 0;
    int older = nobody;
  };

  /// Counted from far beyond the paper's edge, so that truncating rounds down.
  static int stepOf(double steps) { return static_cast<int>(std::clamp(steps + 1e8, 0.0, 2e8)); }
  static int cellOf(double x) { return stepOf(x / 512); }
  static int laneOf(double y) { return stepOf(y / 128); }

  /// Of the cell, or of the empty slot where it belongs.
  std::size_t slotOf(int lane, int number) const {
    const std::uint64_t key = static_cast<std::uint64_t>(lane) << 32 | static_cast<std::uint32_t>(number);
    const std::size_t mask = cells_.size() - 1;
    std::size_t slot = (key * 0x9e3779b97f4a7c15U) >> shift_;
    while (cells_[slot].count > 0 && (cells_[slot].lane != lane || cells_[slot].number != number))
      slot = (slot + 1) & mask;
    return slot;
  }

  template <class Stop>
  bool anyIn(int lane, int number, const Stop& stop) const {
    const Cell& cell = cells_[slotOf(lane, number)];
    work_ += 1 + cell.count / 8;
    for (int entry = cell.newest; entry != nobody; entry = entries_[entry].older) {
      if (stop(items_[entries_[entry].item])) return true;
    }
    return false;
  }

  void listNewestIn(int lane, int number);
  void doubleCells();

  std::vector<Item> items_;
  std::vector<Entry> entries_;
  /// A hash table that is at most half full, with 2^(64 − shift_) slots.
  std::vector<Cell> cells_ = std::vector<Cell>(16);
  int shift_ = 60;
  std::size_t cellsInUse_ = 0;
  bool hasLengthy_ = false;
  int firstLane_ = std::numeric_limits<int>::max();
  int lastLane_ = 0;
  int firstCell_ = std::numeric_limits<int>::max();
  int lastCell_ = 0;
  mutable std::size_t work_ = 0;
};

}  // namespace rbd::paper
