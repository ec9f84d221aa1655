#pragma once

#include <wx/window.h>

#include <optional>

#include "gui/drawing/pen.h"

namespace rbd {

/// How many of the toolkit's pixels make one that is the same size on any screen.
double pixelsPerDip(const wxWindow& window);

/// A window that is painted with cairo, in such device-independent pixels.
class CairoView : public wxWindow {
 public:
  explicit CairoView(wxWindow* parent, long style = 0);

 protected:
  /// Must cover all of `area`.
  virtual void paint(cairo_t* cairo, const Rect& area) = 0;

  Point pointOf(wxPoint pixel) const;
  Point pointOf(const wxMouseEvent& event) const { return pointOf(event.GetPosition()); }
  static double notchesOf(const wxMouseEvent& event);
  /// A step of length 1 for an arrow key.
  static std::optional<Point> directionOf(const wxKeyEvent& event);
  Rect clientArea() const;

  static constexpr double pixelsPerNotch = 60;
};

}  // namespace rbd
