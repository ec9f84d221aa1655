#pragma once

#include <string_view>

#include "gui/editing/session.h"

// Choosing things without the mouse.
namespace rbd {

void selectAll(Session& session);
/// Steps through the nodes from left to right, then the wires, then the notes.
void selectNext(Session& session, int step);
/// The nearest node in that direction from the last one selected.
void selectTowards(Session& session, Point direction, bool adding);
/// Turns the views to each load in turn, and after the last to the whole.
void turnToNextLoad(Session& session);

/// Around the selection, if there is one.
std::optional<Rect> selectionBounds(const Session& session);

}  // namespace rbd
