#include "gui/window/widgets/hotspot_view.h"

#include <glib.h>
#include <wx/toplevel.h>

#include <utility>

#include "gui/window/widgets/look.h"
#include "gui/window/widgets/wx_bridge.h"

namespace rbd {

HotspotView::HotspotView(wxWindow* parent, long style) : ScrollingView(parent, style) {
  Bind(wxEVT_MOTION, [this](wxMouseEvent& event) { pointAt(pointOf(event)); });
  Bind(wxEVT_LEAVE_WINDOW, [this](wxMouseEvent&) { pointAt({-1, -1}); });
  for (const auto& type : {wxEVT_LEFT_DOWN, wxEVT_LEFT_DCLICK}) {
    Bind(type, [this](wxMouseEvent& event) {
      const Hotspot* hotspot = hotspotAt(pointOf(event));
      pressed_ = hotspot ? hotspot->name : "";
    });
  }
  Bind(wxEVT_LEFT_UP, [this](wxMouseEvent& event) {
    const Hotspot* hotspot = hotspotAt(pointOf(event));
    if (hotspot && hotspot->name == pressed_ && hotspot->onClick) CallAfter(hotspot->onClick);
    pressed_.clear();
  });
  Bind(wxEVT_KEY_DOWN, &HotspotView::onKey, this);
  wxGetTopLevelParent(this)->Bind(wxEVT_ACTIVATE, &HotspotView::forgetPointer, this);
}

// While a dialog is up, nothing tells the window that the pointer has left.
void HotspotView::forgetPointer(wxActivateEvent& event) {
  pointAt({-1, -1});
  event.Skip();
}

void HotspotView::paint(cairo_t* cairo, const Rect& area) {
  hotspots_.clear();
  fillBox(cairo, area, currentTheme().panel);
  if (std::exchange(paintedTop_, scrolled()) != scrolled()) pointed_ = -1;
  cairo_translate(cairo, 0, -scrolled());
  setContentHeight(paintContent(cairo, {area.x, scrolled(), area.width, area.height}));
}

bool HotspotView::addHotspot(Hotspot hotspot) {
  hotspot.box.y -= scrolled();
  const int index = static_cast<int>(hotspots_.size());
  hotspots_.push_back(std::move(hotspot));
  return index == pointed_ || (index == focused_ && HasFocus());
}

const HotspotView::Hotspot* HotspotView::hotspotAt(Point point) const {
  const auto found =
      std::ranges::find_if(hotspots_, [&](const Hotspot& hotspot) { return hotspot.box.contains(point); });
  return found == hotspots_.end() ? nullptr : &*found;
}

void HotspotView::pointAt(Point point) {
  const Hotspot* hotspot = hotspotAt(point);
  const int index = hotspot ? static_cast<int>(hotspot - hotspots_.data()) : -1;
  if (index == pointed_) return;
  pointed_ = index;
  SetToolTip(hotspot ? toWx(hotspot->tip) : wxString());
  Refresh();
}

void HotspotView::stepFocus(int step) {
  if (hotspots_.empty()) return;
  focused_ = std::clamp(focused_ + step, 0, static_cast<int>(hotspots_.size()) - 1);
  const Rect box = hotspots_[focused_].box.grown(30);
  scrollTo(scrolled() + std::min(0.0, box.y) + std::max(0.0, box.bottom() - clientArea().height));
  Refresh();
}

void HotspotView::onKey(wxKeyEvent& event) {
  const int key = event.GetKeyCode();
  if (key == WXK_TAB && !event.ControlDown()) {
    Navigate(event.ShiftDown() ? wxNavigationKeyEvent::IsBackward : wxNavigationKeyEvent::IsForward);
  } else if (!event.HasAnyModifiers() && directionOf(event)) {
    stepFocus(key == WXK_DOWN || key == WXK_RIGHT ? 1 : -1);
  } else if ((key == WXK_RETURN || key == WXK_SPACE) && focused_ < std::ssize(hotspots_) &&
             hotspots_[focused_].onClick) {
    CallAfter(hotspots_[focused_].onClick);
  } else {
    event.Skip();
  }
}

void drawHeading(cairo_t* cairo, const std::string& text, Point at, double maxWidth) {
  gchar* capitals = g_utf8_strup(text.c_str(), -1);
  drawText(cairo, capitals, at, {.size = 11, .colour = currentTheme().softInk, .bold = true, .maxWidth = maxWidth});
  g_free(capitals);
}

}  // namespace rbd
