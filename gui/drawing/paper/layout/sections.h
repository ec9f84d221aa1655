#pragma once

#include "gui/drawing/paper/layout/patches.h"

// The layout of what is neither series nor parallel.
namespace rbd::paper {

/// All that lies between two vertices that every way from `in` to `out` passes. Its vertices are numbered from left
/// to right: the first and last are those two, and aren't in it.
struct Section {
  /// The patch of each vertex.
  std::vector<int> vertices;
  /// Vertices that a rung joins share a column.
  std::vector<int> columns;
  /// Each leads to a later column, and each vertex lies on a way from the first to the last.
  std::vector<Stretch> stretches;
  /// Two-way ties that are drawn upright, like the middle of a bridge.
  std::vector<Stretch> rungs;
};

/// One patch for the whole diagram. `vertices` holds the patch of each, starting with `in` and `out`.
int chainOfSections(Patches& patches, const std::vector<int>& vertices, std::vector<Stretch> stretches);

/// Puts its vertices in columns and its stretches on level lines.
int arrangeInLines(Patches& patches, Section section);

}  // namespace rbd::paper
