#pragma once

#include <optional>

#include "gui/drawing/paper/routing/obstacles.h"

namespace rbd::paper {

/// A point of a port's tree at which a new wire may start or end.
struct Anchor {
  Point at;
  /// The way to leave it without a bend; none where every way makes a fork.
  Point onward;
  /// Added to the length of a path from here.
  double handicap = 0;
  /// The knot of the tree whose wire it lies on.
  int knot = 0;
};

struct PathWish {
  std::vector<Anchor> starts;
  std::vector<Anchor> ends;
  Owners owners{};
  /// Where upright runs look best.
  std::vector<double> tracks;
};

struct Path {
  Anchor start;
  Anchor end;
  /// Both ends and the corners between them.
  std::vector<Point> points;
};

/// The best path of at most three straight runs, if any is free.
std::optional<Path> plainPath(const PathWish& wish, const Obstacles& obstacles);

/// From the end of one row back to the start of the next: along the two tracks, and midway between the rows.
std::optional<Path> returnPath(const PathWish& wish, const Obstacles& obstacles, double startTrack, double endTrack);

/// A place on the run, as near its middle as may be, with no wire crossing within `reach` of it.
std::optional<Point> clearSpotOn(Point from, Point to, double reach, const Obstacles& obstacles);

/// Searches round obstacles up to `reach` beyond the ends, and gives up after `steps`.
std::optional<Path> windingPath(const PathWish& wish, const Obstacles& obstacles, double reach, std::size_t steps);

}  // namespace rbd::paper
