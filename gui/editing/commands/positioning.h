#pragma once

#include "gui/editing/session.h"

// Commands that change where things are drawn, and no figure.
namespace rbd {

Point snapped(Point point);
/// Room for a block, below the drawing.
Point freeSpot(const Scene& scene);
/// The nearest point of the grid at which a block would hide no other, nor its tags.
Point clearSpotNear(const Scene& scene, Point point);

/// The selected nodes that have a place of their own: the terminals too, and a group for its blocks.
NodeIds movableNodes(const Session& session);

void moveSelection(Session& session, Point shift);
void tidy(Session& session);

enum class Alignment { Left, Centre, Top, Middle, SpreadAcross, SpreadDown };
void alignSelection(Session& session, Alignment alignment);

/// A note as it is being typed: one of the diagram's, or a new one at that place.
struct TypedNote {
  std::optional<std::size_t> index;
  Point at;
  std::string text;
};
/// A note that is left with no text goes.
void applyNote(Draft& draft, const TypedNote& note);
void writeNote(Session& session, const TypedNote& note);

}  // namespace rbd
