#pragma once

#include "gui/drawing/pen.h"
#include "gui/editing/gestures/pointing.h"

// What is drawn over the diagram during a gesture.
namespace rbd {

/// The part where it would go, with the wires that it would get.
void paintDropPreview(cairo_t* cairo, const Theme& theme, const DropTarget& target, const Node& part, Colour colour);
/// A word or two in a pill, the same size at any zoom. `at` is the middle of its lower edge.
void paintCaption(cairo_t* cairo, const Theme& theme, const std::string& text, Point at, double zoom, Colour colour);
void paintPort(cairo_t* cairo, const Theme& theme, Point at, double zoom);
void paintDashedPath(cairo_t* cairo, std::initializer_list<Point> points, Colour colour);

}  // namespace rbd
