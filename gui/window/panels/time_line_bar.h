#pragma once

#include <wx/timer.h>

#include <string>

#include "gui/window/shell.h"
#include "gui/window/widgets/hotspot_view.h"

namespace rbd {

/// Below the paper, in a what-if or for a cause: the moments of the time line, and what happens in the one shown.
class TimeLineBar : public HotspotView {
 public:
  TimeLineBar(wxWindow* parent, Shell& shell);

  /// It comes and goes with the time line.
  void refresh();
  std::string title() const;
  std::string caption() const;

 private:
  double paintContent(cairo_t* cairo, const Rect& area) override;
  void paintControl(cairo_t* cairo, int place, const char* action, const char* icon, const std::string& tip,
                    bool isEnabled);
  void paintLink(cairo_t* cairo, const Rect& box, const char* action, const std::string& label);
  void paintMoments(cairo_t* cairo, double left, double right, Colour colour);

  Shell& shell_;
  wxTimer clock_;
};

}  // namespace rbd
