#pragma once

#include <vector>

#include "gui/drawing/pen.h"

// Series differ in their dashes and markers as well as in colour, so they can be told apart in black and white.
namespace rbd {

Colour colourOfLook(std::size_t look, const Theme& theme);
void strokeInLook(cairo_t* cairo, const std::vector<Point>& points, std::size_t look, const Theme& theme);
void paintMarker(cairo_t* cairo, Point at, double radius, std::size_t look, const Theme& theme);

}  // namespace rbd
