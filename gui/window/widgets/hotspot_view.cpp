#include "gui/window/widgets/hotspot_view.h"

#include <glib.h>

#include "gui/window/widgets/look.h"
#include "gui/window/widgets/wx_bridge.h"

namespace rbd {

HotspotView::HotspotView(wxWindow* parent, long style) : CairoView(parent, style) {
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
  for (const auto& type : {wxEVT_SET_FOCUS, wxEVT_KILL_FOCUS}) {
    Bind(type, [this](wxFocusEvent& event) {
      Refresh();
      event.Skip();
    });
  }
  if ((style & wxVSCROLL) == 0) return;
  Bind(wxEVT_MOUSEWHEEL, [this](wxMouseEvent& event) { scrollTo(offset_ - 0.6 * event.GetWheelRotation()); });
  for (const auto& type : {wxEVT_SCROLLWIN_THUMBTRACK, wxEVT_SCROLLWIN_PAGEUP, wxEVT_SCROLLWIN_PAGEDOWN,
                           wxEVT_SCROLLWIN_LINEUP, wxEVT_SCROLLWIN_LINEDOWN}) {
    Bind(type, [this](wxScrollWinEvent& event) { scrollTo(event.GetPosition()); });
  }
}

void HotspotView::paint(cairo_t* cairo, const Rect& area) {
  hotspots_.clear();
  fillBox(cairo, area, currentTheme().panel);
  cairo_translate(cairo, 0, -offset_);
  const double height = paintContent(cairo, {area.x, offset_, area.width, area.height});
  if (!HasFlag(wxVSCROLL) || (height == contentHeight_ && area.height == viewHeight_)) return;
  contentHeight_ = height;
  viewHeight_ = area.height;
  CallAfter([this] { scrollTo(offset_); });
}

bool HotspotView::addHotspot(Hotspot hotspot) {
  hotspot.box.y -= offset_;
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

void HotspotView::scrollTo(double offset) {
  offset_ = std::round(std::clamp(offset, 0.0, std::max(0.0, contentHeight_ - viewHeight_)));
  SetScrollbar(wxVERTICAL, static_cast<int>(offset_), static_cast<int>(viewHeight_), static_cast<int>(contentHeight_));
  pointed_ = -1;
  Refresh();
}

void HotspotView::stepFocus(int step) {
  if (hotspots_.empty()) return;
  focused_ = std::clamp(focused_ + step, 0, static_cast<int>(hotspots_.size()) - 1);
  const Rect box = hotspots_[focused_].box.grown(30);
  if (HasFlag(wxVSCROLL)) scrollTo(offset_ + std::min(0.0, box.y) + std::max(0.0, box.bottom() - viewHeight_));
  Refresh();
}

void HotspotView::onKey(wxKeyEvent& event) {
  const int key = event.GetKeyCode();
  if (key == WXK_TAB && !event.ControlDown()) {
    Navigate(event.ShiftDown() ? wxNavigationKeyEvent::IsBackward : wxNavigationKeyEvent::IsForward);
  } else if (!event.HasAnyModifiers() && (key == WXK_DOWN || key == WXK_RIGHT || key == WXK_UP || key == WXK_LEFT)) {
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
