#pragma once

#include "gui/drawing/paper/scene.h"
#include "gui/drawing/pen.h"

namespace rbd::paper {

/// From a group's left edge to the bus that feeds its branches, and from the bus that they feed to its right edge.
inline constexpr double groupInlet = 15;
inline constexpr double groupOutlet = 35;

inline constexpr double voteDiameter = 40;
/// How far a load's right end is pointed.
inline constexpr double loadTip = 16;

inline constexpr double notePadding = 8;
inline constexpr TextStyle noteStyle{.size = 12, .maxWidth = 520, .wraps = true};

/// On the paper, and in quarters of a unit, so that sums of coordinates are exact and wires meet exactly.
inline Point onPaper(Point point) {
  constexpr double farthest = 5e6;
  const auto held = [&](double value) {
    return std::isnan(value) ? 0 : std::round(std::clamp(value, -farthest, farthest) * 4) / 4;
  };
  return {held(point.x), held(point.y)};
}

/// The diagram's shapes with their sizes and words, each node centred on the origin.
std::vector<Shape> shapesOf(const Project& project, const Diagram& diagram);

bool isBattery(const Shape& shape);
inline bool takesInputsApart(const Shape& shape) {
  return shape.kind == ShapeKind::Junction && !shape.branches.empty();
}

/// Moves a shape, and a group's blocks with it.
void moveShape(std::vector<Shape>& shapes, std::size_t index, Point shift);

/// A line for each common cause, to explain its tag.
std::vector<std::string> legendOf(const Diagram& diagram);

}  // namespace rbd::paper
