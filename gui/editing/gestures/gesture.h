#pragma once

#include <memory>

#include "graph/edits/fragment.h"
#include "gui/drawing/pen.h"
#include "gui/editing/gestures/drop_target.h"
#include "gui/editing/gestures/pointing.h"

namespace rbd {

struct Mouse {
  /// On the paper.
  Point at;
  double zoom = 1;
  /// Shift: adds to a selection, draws a two-way wire, moves a block without rewiring it.
  bool shift = false;

  /// A distance on the screen, in paper units.
  double reach(double pixels) const { return pixels / zoom; }
};

/// One drag, from press to release. It changes the project only in finish(), so dropping it cancels it.
class Gesture {
 public:
  virtual ~Gesture() = default;

  virtual void moveTo(const Mouse& pointer) = 0;
  /// Throws a Refusal if it can't apply.
  virtual void finish() = 0;
  /// Over the drawing, in paper units.
  virtual void paint(cairo_t* cairo, const Theme& theme) const = 0;

  /// What to draw in place of the session's scene, if anything.
  virtual const Scene* scene() const { return nullptr; }
  /// The project as finishing now would leave it, where that changes the structure.
  virtual Snapshot outcome() const { return nullptr; }
  /// For the status line.
  virtual std::string hint() const { return {}; }
};

/// The port from which a press would draw a wire.
std::optional<Port> portUnder(const Scene& scene, const Mouse& pointer);

/// What a press of the button starts. It also selects what is under the pointer, and turns the views to a load.
std::unique_ptr<Gesture> pressAt(Session& session, const Mouse& pointer);

/// Brings in a part from the palette.
std::unique_ptr<Gesture> dragPart(Session& session, Fragment part);
/// Moves the selection on the paper, or to another place in the structure, such as in parallel with the nodes that
/// were `selectedBefore` the press.
std::unique_ptr<Gesture> dragSelection(Session& session, const Mouse& start, const NodeId& grabbed,
                                       NodeIds selectedBefore = {});
/// Moves a stretch of wire sideways.
std::unique_ptr<Gesture> dragSegment(Session& session, const WirePiece& piece, Point start);
/// Draws a wire from a port; with `replaced`, moves the other end of that link.
std::unique_ptr<Gesture> dragWire(Session& session, const Port& from, std::optional<std::size_t> replaced = {});

}  // namespace rbd
