#pragma once

#include <vector>

#include "gui/drawing/paper/paint_shapes.h"

// A drawing on the screen, seen from too far to read the words in its blocks.
namespace rbd::paper {

/// Below this zoom the names no longer fit their blocks.
inline constexpr double overviewZoom = 0.53;

/// Names and findings keep their size in pixels, as on a map, and each is left out where it has no room.
void paintOverview(const Scene& scene, const std::vector<const Shape*>& shapes, const Rect& view, const Brush& brush);

}  // namespace rbd::paper
