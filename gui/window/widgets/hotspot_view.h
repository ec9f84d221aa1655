#pragma once

#include <functional>
#include <string>
#include <vector>

#include "gui/window/widgets/cairo_view.h"

namespace rbd {

/// A painted view with parts that can be pointed at and clicked. With wxVSCROLL it scrolls, and with wxWANTS_CHARS
/// the arrow keys and Enter work its hotspots.
class HotspotView : public CairoView {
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
  void scrollTo(double offset);
  void stepFocus(int step);

 private:
  void paint(cairo_t* cairo, const Rect& area) final;
  void pointAt(Point point);
  void onKey(wxKeyEvent& event);

  std::vector<Hotspot> hotspots_;
  int pointed_ = -1;
  int focused_ = 0;
  std::string pressed_;
  double offset_ = 0;
  double contentHeight_ = 0;
  double viewHeight_ = 0;
};

/// Small capitals, as over each part of a panel.
void drawHeading(cairo_t* cairo, const std::string& text, Point at, double maxWidth);

}  // namespace rbd
