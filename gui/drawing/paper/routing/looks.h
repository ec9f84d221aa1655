#pragma once

#include "gui/drawing/paper/routing/ports.h"

// What the wires, once led, change in the look of the shapes.
namespace rbd::paper {

void findJunctionsBesideDots(Scene& scene, const Netlist& netlist);
void findInputsOfVotes(Scene& scene, const Netlist& netlist, const PortPlan& plan);
void findRoomForTags(Scene& scene, const Netlist& netlist, const PortPlan& plan, const Obstacles& obstacles);

}  // namespace rbd::paper
