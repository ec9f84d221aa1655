#pragma once

#include <vector>

#include "gui/drawing/paper/scene.h"
#include "gui/drawing/pen.h"

namespace rbd::paper {

/// The dotted line from a charger to its battery.
struct ChargingLine {
  /// Close enough together to be joined by straight pieces.
  std::vector<Point> points;
  /// Up or down, into the battery.
  Point arrival;
  /// A top corner of the word beside it.
  Point label;
  Align labelAlign = Align::Right;
};

/// A single curve if that is clear of other blocks and groups, and otherwise the best of some detours.
ChargingLine chargingLineOf(const Scene& scene, const ShapePair& link);

}  // namespace rbd::paper
