#pragma once

#include "gui/window/widgets/cairo_view.h"

namespace rbd {

/// A painted view that, with wxVSCROLL, has a scroll bar and follows the wheel.
class ScrollingView : public CairoView {
 public:
  ScrollingView(wxWindow* parent, long style);

 protected:
  /// How much of the content is above the view.
  double scrolled() const { return scrolled_; }
  void scrollTo(double top);
  /// Safe while painting and sizing.
  void setContentHeight(double height);
  double contentHeight() const { return contentHeight_; }

 private:
  double scrolled_ = 0;
  double contentHeight_ = 0;
  int viewHeight_ = 0;
};

}  // namespace rbd
