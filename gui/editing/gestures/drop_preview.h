#pragma once

#include <string>
#include <vector>

#include "gui/drawing/pen.h"
#include "gui/editing/gestures/drop_target.h"

// What is drawn over the diagram during a gesture.
namespace rbd {

/// The part where it would go, with the wires that it would get.
void paintDropPreview(cairo_t* cairo, const Theme& theme, const DropTarget& target, const Node& part, Colour colour);
/// For a part that is neither in series nor in parallel: its wires in the `outcome`, to the nodes as they are drawn
/// now.
void paintNewWires(cairo_t* cairo, const Scene& scene, const Diagram& outcome, const NodeId& part, Point ghost,
                   Colour colour);
/// A word or two in a pill, the same size at any zoom. `at` is the middle of its lower edge, unless it would then
/// stick out of the window.
void paintCaption(cairo_t* cairo, const Theme& theme, const std::string& text, Point at, double zoom, Colour colour);
void paintPort(cairo_t* cairo, const Theme& theme, Point at, double zoom);
void paintDashedPath(cairo_t* cairo, const std::vector<Point>& points, Colour colour);

}  // namespace rbd
