#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "gui/window/analysis/exhibit.h"
#include "gui/window/widgets/scrolling_view.h"
#include "gui/window/workspace.h"

class wxMenu;

namespace rbd {

/// Shows exhibits one below another. The arrow keys scroll, choose a row, or read along a chart.
class ExhibitView : public ScrollingView {
 public:
  struct RowInView {
    std::string name;
    Rect box;
    std::optional<Rect> button;
  };

  ExhibitView(wxWindow* parent, Workspace& workspace);

  /// Keeps the place that it was scrolled to.
  void show(std::vector<Exhibit> exhibits);
  void clear();
  /// Until the next show(), no row can be chosen or pressed.
  void outdate() { isOutdated_ = true; }
  void dimIfOutdated();
  /// Its exhibit isn't told.
  void setChoice(std::optional<std::string> rowName);
  void addCopyItems(wxMenu& menu);

  // Both are empty while it is outdated.
  std::string text() const;
  std::vector<RowInView> rowsInView() const;

  /// Before the user's choice of a row takes effect.
  std::function<void()> onChoice = [] {};

 private:
  struct Placed {
    Strip strip;
    double top = 0;
    std::size_t exhibit = 0;
  };

  void paint(cairo_t* cairo, const Rect& area) override;
  void layOut();
  Extent room() const;
  std::optional<std::string> nameOf(const Placed& placed) const;
  Rect bandOf(const Placed& placed) const;
  std::optional<Rect> buttonOf(const Placed& placed) const;
  bool onKey(const wxKeyEvent& event);
  void onClick(Point at);
  /// Says whether there is a row that way.
  bool stepChoice(int by);
  void choose(std::optional<std::size_t> index);
  void press(const Placed& row);
  void stepPointer(int by);
  void copyAsPicture(const Exhibit& exhibit);
  void copyAsText(const Exhibit::Text& text);

  Workspace& workspace_;
  std::vector<Exhibit> exhibits_;
  std::vector<Placed> placed_;
  Pointer pointer_;
  /// An index into `placed_`.
  std::optional<std::size_t> chosen_;
  std::optional<std::string> chosenName_;
  bool isOutdated_ = false;
  bool isDimmed_ = false;
};

}  // namespace rbd
