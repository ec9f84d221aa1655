#include "gui/window/widgets/scrolling_view.h"

#include <algorithm>
#include <cmath>

namespace rbd {

ScrollingView::ScrollingView(wxWindow* parent, long style) : CairoView(parent, style) {
  if ((style & wxVSCROLL) == 0) return;
  Bind(wxEVT_MOUSEWHEEL, [this](wxMouseEvent& event) {
    if (event.GetWheelAxis() == wxMOUSE_WHEEL_VERTICAL) scrollTo(scrolled_ - pixelsPerNotch * notchesOf(event));
  });
  for (const auto& type : {wxEVT_SCROLLWIN_THUMBTRACK, wxEVT_SCROLLWIN_THUMBRELEASE})
    Bind(type, [this](wxScrollWinEvent& event) { scrollTo(event.GetPosition()); });
  const auto onStep = [this](const auto& type, double lines, double pages) {
    Bind(type, [=, this](wxScrollWinEvent&) {
      // GTK has moved the bar by now, and Windows leaves that to the program.
      const int bar = GetScrollPos(wxVERTICAL);
      scrollTo(bar != scrolled_ ? bar : scrolled_ + lines * pixelsPerNotch / 3 + pages * viewHeight_);
    });
  };
  onStep(wxEVT_SCROLLWIN_LINEUP, -1, 0);
  onStep(wxEVT_SCROLLWIN_LINEDOWN, 1, 0);
  onStep(wxEVT_SCROLLWIN_PAGEUP, 0, -1);
  onStep(wxEVT_SCROLLWIN_PAGEDOWN, 0, 1);
}

void ScrollingView::scrollTo(double top) {
  if (!HasFlag(wxVSCROLL)) return;
  const double hidden = std::max(0.0, contentHeight_ - viewHeight_);
  scrolled_ = std::round(std::clamp(top, 0.0, hidden));
  SetScrollbar(wxVERTICAL, static_cast<int>(scrolled_), viewHeight_, hidden > 0 ? static_cast<int>(contentHeight_) : 0);
  Refresh();
}

void ScrollingView::setContentHeight(double height) {
  if (!HasFlag(wxVSCROLL) || (height == contentHeight_ && ToDIP(GetSize().y) == viewHeight_)) return;
  contentHeight_ = height;
  viewHeight_ = ToDIP(GetSize().y);
  // A scroll bar that changes while GTK hands out sizes makes it miss later changes of layout.
  CallAfter([this] { scrollTo(scrolled_); });
}

}  // namespace rbd
