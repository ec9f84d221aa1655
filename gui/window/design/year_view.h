#pragma once

#include <functional>

#include "gui/drawing/charts/year_strip.h"
#include "gui/window/widgets/hotspot_view.h"

namespace rbd {

/// The strip of the year, whose rows can be clicked.
class YearView : public HotspotView {
 public:
  YearView(wxWindow* parent, std::function<void(const YearRow&)> onClick);

  /// The row of that work is marked.
  void show(WorkYear year, NodeId current = {});

 private:
  double paintContent(cairo_t* cairo, const Rect& area) override;

  std::function<void(const YearRow&)> onClick_;
  WorkYear year_;
  NodeId current_;
};

}  // namespace rbd
