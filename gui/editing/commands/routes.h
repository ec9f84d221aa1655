#pragma once

#include <cstddef>
#include <vector>

#include "gui/editing/session.h"

// The ways that the user gives to wires.
namespace rbd {

/// The wire from end to end, with the segment that passes `grip` moved sideways by as much of `shift` as is across it.
std::vector<Point> courseWithSegmentMoved(const Scene& scene, std::size_t link, Point grip, Point shift);

/// Does that to each of the wires, and saves their routes.
void moveSegment(Session& session, const std::vector<std::size_t>& links, Point grip, Point shift);
/// Moves the longest segment of the selected wires that lies across the shift.
void nudgeWires(Session& session, Point shift);

/// After an edit: a route moves with its two ends if they have moved alike, and is dropped if either is another node
/// or they have moved apart.
void keepRoutesInStep(const Diagram& before, Diagram& after);

}  // namespace rbd
