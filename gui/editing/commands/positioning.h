#pragma once

#include "gui/editing/session.h"

// Commands that change where things are drawn, and no figure.
namespace rbd {

Point snapped(Point point);
/// Room for a block, below the drawing.
Point freeSpot(const Scene& scene);

void moveSelection(Session& session, Point shift);
void tidy(Session& session);

enum class Alignment { Left, Centre, Top, Middle, SpreadAcross, SpreadDown };
void alignSelection(Session& session, Alignment alignment);

void addNote(Session& session, Point at);

}  // namespace rbd
