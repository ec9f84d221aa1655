#pragma once

#include <string>

#include "gui/window/shell.h"
#include "gui/window/widgets/hotspot_view.h"

namespace rbd {

/// Beside the tabs of the views: says that they are for one load, or that they leave a what-if out.
class ScopeChip : public HotspotView {
 public:
  ScopeChip(wxWindow* parent, Shell& shell);

  void refresh();

 private:
  double paintContent(cairo_t* cairo, const Rect& area) override;

  Shell& shell_;
  std::string text_;
};

}  // namespace rbd
