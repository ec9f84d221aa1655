#include "gui/window/widgets/cairo_view.h"

#include <wx/dcclient.h>
#include <wx/graphics.h>

namespace rbd {

CairoView::CairoView(wxWindow* parent, long style) {
  SetBackgroundStyle(wxBG_STYLE_PAINT);
  Create(parent, wxID_ANY, wxDefaultPosition, wxDefaultSize, style | wxFULL_REPAINT_ON_RESIZE);
  Bind(wxEVT_PAINT, [this](wxPaintEvent&) {
    const wxPaintDC context(this);
    auto* cairo = static_cast<cairo_t*>(context.GetGraphicsContext()->GetNativeContext());
    const SavedState saved(cairo);
    paint(cairo, clientArea());
  });
  for (const auto& type : {wxEVT_SET_FOCUS, wxEVT_KILL_FOCUS}) {
    Bind(type, [this](wxFocusEvent& event) {
      Refresh();
      event.Skip();
    });
  }
}

double CairoView::notchesOf(const wxMouseEvent& event) {
  return event.GetWheelRotation() / double(std::max(1, event.GetWheelDelta()));
}

std::optional<Point> CairoView::directionOf(const wxKeyEvent& event) {
  switch (event.GetKeyCode()) {
    case WXK_LEFT:
      return Point{-1, 0};
    case WXK_RIGHT:
      return Point{1, 0};
    case WXK_UP:
      return Point{0, -1};
    case WXK_DOWN:
      return Point{0, 1};
    default:
      return std::nullopt;
  }
}

Rect CairoView::clientArea() const {
  const wxSize size = GetClientSize();
  return {0, 0, double(size.x), double(size.y)};
}

}  // namespace rbd
