#pragma once

#include <vector>

namespace rbd::paper {

/// What lies at one height in a section, end to end.
struct Line {
  struct Neighbour {
    int line = 0;
    /// The least distance between the two.
    double apart = 0;
  };

  std::vector<Neighbour> above;
  std::vector<Neighbour> below;
  /// It is best at the mean height of these lines.
  std::vector<int> anchors;
};

/// Packs the lines as closely as they allow, favouring neither top nor bottom. The heights lie on the grid, and that of
/// `entry` is 0.
std::vector<double> heightsOf(const std::vector<Line>& lines, int entry);

}  // namespace rbd::paper
