#pragma once

#include <functional>

#include "gui/window/shell.h"
#include "gui/window/widgets/hotspot_view.h"

namespace rbd {

class StatusLine : public HotspotView {
 public:
  StatusLine(wxWindow* parent, Shell& shell);

  void say(std::string text, bool isRefusal = false);
  /// A hint for what is selected, when there is nothing else to say.
  std::string text() const;

 private:
  double paintContent(cairo_t* cairo, const Rect& area) override;

  Shell& shell_;
  std::string text_;
  bool isRefusal_ = false;
};

}  // namespace rbd
