#pragma once

#include <string>
#include <vector>

#include "gui/editing/panel_figures.h"
#include "gui/window/shell.h"
#include "gui/window/widgets/hotspot_view.h"

namespace rbd {

/// Kg and the main figures, as they stand or as a drop would leave them.
class ResultsView : public HotspotView {
 public:
  ResultsView(wxWindow* parent, Shell& shell);

  /// After a change of the model.
  void refresh();
  /// Kg as it is written now; empty while it is stale or missing.
  std::string shownKg() const;
  /// Its heading, notices and fresh figures, as last painted.
  const std::vector<std::string>& lines() const { return lines_; }

 private:
  double paintContent(cairo_t* cairo, const Rect& area) override;
  double paintHeadline(cairo_t* cairo, double width);
  double paintNotices(cairo_t* cairo, double y, double width);
  double paintFigure(cairo_t* cairo, Figure figure, double y, double width);
  double paintFurther(cairo_t* cairo, double y, double width);
  /// A click runs the action, unless that is empty. It takes the room of its `lines`, however long the text is.
  double paintNotice(cairo_t* cairo, const std::string& text, Colour colour, double y, double width, const char* action,
                     int lines = 1);
  /// The first warning, or else the remark on Kg, on one line.
  void paintRemark(cairo_t* cairo, double y, double width);
  void paintProgress(cairo_t* cairo, double width);
  std::string remarkOnKg() const;

  Shell& shell_;
  PanelFigures figures_;
  bool showsFurther_ = false;
  std::vector<std::string> lines_;
};

}  // namespace rbd
