#pragma once

#include <functional>

#include "gui/window/widgets/hotspot_view.h"

namespace rbd {

class StatusLine : public HotspotView {
 public:
  /// `standing` gives what it says when there is nothing else to say.
  StatusLine(wxWindow* parent, std::function<std::string()> standing);

  void say(std::string text, bool isRefusal = false);
  std::string text() const { return text_.empty() ? standing_() : text_; }

 private:
  double paintContent(cairo_t* cairo, const Rect& area) override;

  std::function<std::string()> standing_;
  std::string text_;
  bool isRefusal_ = false;
};

}  // namespace rbd
