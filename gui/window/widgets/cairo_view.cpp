#include "gui/window/widgets/cairo_view.h"

#include <wx/dcclient.h>
#include <wx/graphics.h>

#include "gui/platform/desktop.h"

namespace rbd {

double pixelsPerDip(const wxWindow& window) {
  constexpr int inch = 96;
  return window.FromDIP(inch) / double(inch);
}

CairoView::CairoView(wxWindow* parent, long style) {
  SetBackgroundStyle(wxBG_STYLE_PAINT);
  Create(parent, wxID_ANY, wxDefaultPosition, wxDefaultSize, style | wxCLIP_CHILDREN | wxFULL_REPAINT_ON_RESIZE);
  Bind(wxEVT_PAINT, [this](wxPaintEvent&) {
    const wxPaintDC context(this);
    wxGraphicsContext* graphics = context.GetGraphicsContext();
    const wxSize size = GetClientSize();
    paintWithCairo({graphics ? graphics->GetNativeContext() : context.GetHandle(), size.x, size.y, pixelsPerDip(*this)},
                   [this](cairo_t* cairo) { paint(cairo, clientArea()); });
  });
  Bind(wxEVT_DPI_CHANGED, [this](wxDPIChangedEvent& event) {
    Refresh();
    event.Skip();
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
  return Rect::between({}, pointOf(wxPoint(size.x, size.y)));
}

Point CairoView::pointOf(wxPoint pixel) const {
  const double scale = pixelsPerDip(*this);
  return {pixel.x / scale, pixel.y / scale};
}

}  // namespace rbd
