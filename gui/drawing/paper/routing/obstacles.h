#pragma once

#include <array>
#include <vector>

#include "gui/drawing/paper/routing/lane_index.h"

namespace rbd::paper {

/// The ports that a wire is being led between: it may touch the ends of their wires.
using Owners = std::array<int, 2>;

enum class Passage { Free, Tight, Blocked };

/// The boxes and wires on the paper so far. Every line given to it is level or upright.
class Obstacles {
 public:
  /// No wire comes nearer than this to a box that it doesn't serve.
  static constexpr double boxMargin = 5;

  void addBox(const Rect& box);
  void addWire(Point from, Point to, int owner = nobody);

  /// Keeps other wires from crossing the open end of this one, where they would seem to join it.
  void guardEnd(Point from, Point end, int owner);
  bool isCrossedAtEnd(Point from, Point end) const;

  /// Blocked through a box or along a wire, and tight close beside a box. Wires may cross.
  Passage passage(Point from, Point to, Owners owners = {nobody, nobody}) const;
  int crossings(Point from, Point to) const;
  /// Of a line with corners.
  int crossings(const std::vector<Point>& points) const;
  bool touchesBox(const Rect& area) const { return level_.touchesBox(area); }

  const std::vector<Rect>& boxes() const { return boxes_; }
  const std::vector<Rect>& wires() const { return wires_; }
  std::size_t work() const { return level_.work() + upright_.work(); }

 private:
  LaneIndex level_;
  /// With x and y exchanged.
  LaneIndex upright_;
  std::vector<Rect> boxes_;
  std::vector<Rect> wires_;
};

}  // namespace rbd::paper
