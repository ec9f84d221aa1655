#pragma once

#include <vector>

#include "gui/drawing/paper/routing/ports.h"

// A wire that the user has led.
namespace rbd::paper {

/// Level and upright runs from one port's stub through the corners to the other's. The outer corners follow the ports.
std::vector<Point> lineThrough(const Port& start, const std::vector<Point>& corners, const Port& end);

/// It runs through no block, along no other wire, and doesn't touch itself.
bool canBeDrawn(const std::vector<Point>& line, Owners ends, const Obstacles& obstacles);

}  // namespace rbd::paper
