#pragma once

#include <functional>
#include <string>
#include <vector>

#include "gui/window/widgets/scrolling_view.h"

namespace rbd {

/// A painted view with parts that can be pointed at and clicked. With wxVSCROLL it scrolls, and with wxWANTS_CHARS
/// the arrow keys and Enter work its hotspots.
class HotspotView : public ScrollingView {
 public:
  struct Hotspot {
    std::string name;
    Rect box;
    std::string tip;
    std::function<void()> onClick;
  };

  explicit HotspotView(wxWindow* parent, long style = 0);

  /// As last painted, in the view's own pixels.
  const std::vector<Hotspot>& hotspots() const { return hotspots_; }
  bool AcceptsFocus() const override { return HasFlag(wxWANTS_CHARS); }

 protected:
  /// Gives the height of what it painted. The background is done already.
  virtual double paintContent(cairo_t* cairo, const Rect& area) = 0;

  /// Called while painting. Says whether the pointer or the keyboard is on it.
  bool addHotspot(Hotspot hotspot);
  const Hotspot* hotspotAt(Point point) const;

 private:
  void paint(cairo_t* cairo, const Rect& area) final;
  void pointAt(Point point);
  void stepFocus(int step);
  void forgetPointer(wxActivateEvent& event);
  void onKey(wxKeyEvent& event);

  std::vector<Hotspot> hotspots_;
  int pointed_ = -1;
  int focused_ = 0;
  std::string pressed_;
  double paintedTop_ = 0;
};

/// Small capitals, as over each part of a panel.
void drawHeading(cairo_t* cairo, const std::string& text, Point at, double maxWidth);

}  // namespace rbd
