#pragma once

#include "gui/editing/session.h"

// Commands that change where things are drawn, and no figure.
namespace rbd {

Point snapped(Point point);
/// Room for a block, below the drawing.
Point freeSpot(const Scene& scene);

/// The selected nodes that have a place of their own: the terminals too, and a group for its blocks.
NodeIds movableNodes(const Session& session);

void moveSelection(Session& session, Point shift);
void tidy(Session& session);

enum class Alignment { Left, Centre, Top, Middle, SpreadAcross, SpreadDown };
void alignSelection(Session& session, Alignment alignment);

void addNote(Session& session, Point at);

}  // namespace rbd
