#pragma once

#include "gui/drawing/paper/layout/parts.h"

// The layout of what is neither series nor parallel.
namespace rbd::paper {

/// All that lies between two vertices that every way from `in` to `out` passes. Its vertices are numbered from left
/// to right: the first and last are those two, and aren't part of it.
struct Section {
  /// The part of each vertex.
  std::vector<int> vertices;
  /// Vertices that a rung joins share a column.
  std::vector<int> columns;
  /// Each leads to a later column, and each vertex lies on a way from the first to the last.
  std::vector<Stretch> stretches;
  /// Two-way ties that are drawn upright, like the middle of a bridge.
  std::vector<Stretch> rungs;
};

/// One part for the whole diagram. `vertices` holds the part of each, starting with `in` and `out`.
int chainOfSections(Parts& parts, const std::vector<int>& vertices, std::vector<Stretch> stretches);

/// The longest way goes on one line, and each other on a line above or below it.
int arrangeInLines(Parts& parts, const Section& section);

}  // namespace rbd::paper
