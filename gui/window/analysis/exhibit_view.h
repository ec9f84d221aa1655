#pragma once

#include <functional>
#include <string>
#include <vector>

#include "gui/drawing/charts/chart.h"
#include "gui/window/widgets/scrolling_view.h"
#include "gui/window/workspace.h"

class wxMenu;

namespace rbd {

/// A chart, a table or a drawing: what is copied as one.
struct Exhibit {
  struct Text {
    /// Of the menu item that copies it.
    std::string label;
    std::function<std::string()> make;
  };

  /// Of the menu item that copies it as a picture; empty for a mere message.
  std::string pictureLabel;
  std::function<Strips(Extent room, const Theme&)> layOut;
  std::vector<Text> texts;
};

Exhibit messageExhibit(const std::string& message);
/// Of a lone series without values, only the reason is shown.
Exhibit chartExhibit(Chart chart);
Exhibit tableExhibit(Table table, const std::string& pictureLabel, const std::string& textLabel);

/// Shows exhibits one below another. The arrow keys scroll, choose a row, or read along a chart.
class ExhibitView : public ScrollingView {
 public:
  ExhibitView(wxWindow* parent, Workspace& workspace);

  /// Keeps the place that it was scrolled to.
  void show(std::vector<Exhibit> exhibits);
  void setStale(bool stale);
  void forgetChoice();
  void addCopyItems(wxMenu& menu);

  /// Makes rows choosable. It gets none when the choice is dropped.
  std::function<void(std::optional<std::size_t> row)> onChoose;

 private:
  struct Placed {
    Strip strip;
    double top = 0;
  };

  void paint(cairo_t* cairo, const Rect& area) override;
  void layOut();
  Extent room() const;
  bool onKey(const wxKeyEvent& event);
  void onClick(Point at);
  void stepChoice(int by);
  void choose(std::optional<std::size_t> index);
  void stepPointer(int by);
  void copyAsPicture(const Exhibit& exhibit);
  void copyAsText(const Exhibit::Text& text);

  Workspace& workspace_;
  std::vector<Exhibit> exhibits_;
  std::vector<Placed> placed_;
  Pointer pointer_;
  /// An index into `placed_`.
  std::optional<std::size_t> chosen_;
  bool stale_ = false;
};

}  // namespace rbd
