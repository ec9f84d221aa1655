#pragma once

#include "gui/drawing/paper/netlist.h"

// Both take shapes that are centred on the origin, and give the centre of each wired node of the netlist.
namespace rbd::paper {

/// Left to right, from the structure alone. A long series wraps to suit the room, or else a screen.
std::vector<Point> tidyCentres(const Netlist& netlist, const std::vector<Shape>& shapes, std::optional<Room> room);

/// Keeps the given places, and fits each wired node that has none in among its neighbours.
std::vector<Point> centresByHand(const Netlist& netlist, const std::vector<Shape>& shapes,
                                 std::vector<std::optional<Point>> given);

}  // namespace rbd::paper
