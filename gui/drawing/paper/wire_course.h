#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "gui/drawing/paper/scene.h"

// What it takes to drag a segment of a wire. Segment i runs from point i of a course to point i + 1.
namespace rbd {

/// The link's wire from its source to its target: both ends, and the corners between. Empty if it isn't drawn whole.
std::vector<Point> courseOf(const Scene& scene, std::size_t link);

/// The one nearest to the point, if the course has any.
std::optional<std::size_t> segmentNear(const std::vector<Point>& course, Point point);

/// The Link::route that has this segment moved sideways to pass through `to`. The wire keeps a stub at each end.
std::vector<Point> routeWithSegmentAt(const std::vector<Point>& course, std::size_t segment, Point to);

/// Without the points that repeat, or that lie in line with their neighbours.
std::vector<Point> withoutIdlePoints(const std::vector<Point>& points);

}  // namespace rbd
