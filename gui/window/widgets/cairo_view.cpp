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
}

Rect CairoView::clientArea() const {
  const wxSize size = GetClientSize();
  return {0, 0, double(size.x), double(size.y)};
}

}  // namespace rbd
