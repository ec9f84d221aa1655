#pragma once

#include "gui/editing/session.h"

namespace rbd {

/// Which part of the paper a window shows.
struct Viewport {
  double zoom = 1;
  /// Where the paper's origin is on the screen.
  Point origin;

  Point toPaper(Point screen) const { return (screen - origin) * (1 / zoom); }
  Point toScreen(Point paper) const { return paper * zoom + origin; }
  Rect toPaper(const Rect& box) const {
    return Rect::between(toPaper(Point{box.x, box.y}), toPaper(Point{box.right(), box.bottom()}));
  }
  Rect toScreen(const Rect& box) const {
    return Rect::between(toScreen(Point{box.x, box.y}), toScreen(Point{box.right(), box.bottom()}));
  }

  /// What is under `fixed`, a point of the screen, stays there.
  void zoomBy(double factor, Point fixed);
  /// Never enlarges.
  void fit(const Rect& paper, const Rect& screen);
  /// Pans as little as leaves some of it in view.
  void keepInSight(const Rect& paper, const Rect& screen);
  /// Pans as little as brings all of it into view.
  void reveal(const Rect& paper, const Rect& screen);
};

/// Whether a view that is kept fitted should stay as it is after this change, so that nothing jumps that the user has
/// put in its place.
bool holdsStill(const Session& session, Changed change, const Rect& paperInView);

}  // namespace rbd
