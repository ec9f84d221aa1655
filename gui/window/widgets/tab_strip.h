#pragma once

#include "gui/window/widgets/hotspot_view.h"

namespace rbd {

/// A row of tabs that keeps the current one in view.
class TabStrip : public HotspotView {
 public:
  struct Tab {
    std::string name;
    std::string label;
    std::function<void()> onClick;
    bool isCurrent = false;
    /// An action's icon, before the label.
    std::string icon;
    std::string tip;
    /// Stays at the right end when the others don't fit.
    bool isPinned = false;
  };

  TabStrip(wxWindow* parent, std::function<std::vector<Tab>()> tabs);

 private:
  double paintContent(cairo_t* cairo, const Rect& area) override;
  void paintTab(cairo_t* cairo, const Tab& tab, const Rect& box);

  std::function<std::vector<Tab>()> tabs_;
};

}  // namespace rbd
