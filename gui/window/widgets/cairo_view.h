#pragma once

#include <wx/window.h>

#include <optional>

#include "gui/drawing/pen.h"

namespace rbd {

/// A window that is painted with cairo, in logical pixels at any screen density.
class CairoView : public wxWindow {
 public:
  explicit CairoView(wxWindow* parent, long style = 0);

 protected:
  /// Must cover all of `area`.
  virtual void paint(cairo_t* cairo, const Rect& area) = 0;

  static Point pointOf(const wxMouseEvent& event) { return {double(event.GetX()), double(event.GetY())}; }
  static double notchesOf(const wxMouseEvent& event);
  /// A step of length 1 for an arrow key.
  static std::optional<Point> directionOf(const wxKeyEvent& event);
  Rect clientArea() const;

  static constexpr double pixelsPerNotch = 60;
};

}  // namespace rbd
