#pragma once

#include "gui/drawing/paper/scene.h"

namespace rbd::paper {

/// Places the notes and the legend clear of the drawing and of each other, and widens the scene's bounds to hold them.
void placeNotesAndLegend(Scene& scene, const Diagram& diagram);

}  // namespace rbd::paper
