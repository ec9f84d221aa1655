#pragma once

#include <utility>
#include <vector>

#include "gui/drawing/paper/layout/columns.h"

namespace rbd::paper {

/// What lies above what in a section. Its items are numbered: the vertices, then the stretches, then the rungs.
struct Stacking {
  /// The upper and the lower of each two items that are neighbours somewhere.
  std::vector<std::pair<int, int>> neighbours;
  /// For each vertex, the items of the stretches that arrive and leave at its own height, or -1 where it lies midway.
  std::vector<int> straightIn;
  std::vector<int> straightOut;
  /// The vertices whose arriving wires cross others.
  std::vector<bool> isCrossed;
  /// Those of them whose wires would have to thread their way between the blocks of another line.
  std::vector<int> joinsAcrossBlocks;
  int crossings = 0;
};

/// Branches keep the order of their nodes unless another has fewer crossings. Like forks always have the same order.
Stacking stackingOf(const Patches& patches, const Section& section, const Columns& columns);

}  // namespace rbd::paper
