#include "gui/window/design/year_view.h"

#include <utility>

#include "gui/window/widgets/look.h"

namespace rbd {

YearView::YearView(wxWindow* parent, std::function<void(const YearRow&)> onClick)
    : HotspotView(parent, wxVSCROLL | wxWANTS_CHARS), onClick_(std::move(onClick)) {}

void YearView::show(WorkYear year, NodeId current) {
  year_ = std::move(year);
  current_ = std::move(current);
  Refresh();
}

double YearView::paintContent(cairo_t* cairo, const Rect& area) {
  constexpr double margin = 8;
  const Theme& theme = currentTheme();
  fillBox(cairo, area, theme.paper);
  const Strips strips = yearStrips(year_, area.width - 2 * margin, theme);
  double top = 0;
  for (const Strip& strip : strips) {
    const Rect box{0, top, area.width, strip.height};
    top += strip.height;
    if (!strip.row) continue;
    const YearRow& row = year_.rows[*strip.row];
    const bool isPointed = addHotspot(
        {"year:" + row.name, box, row.name + ", " + row.timing + "\n" + row.details, [this, row] { onClick_(row); }});
    const bool isCurrent = !row.work.empty() && row.work == current_;
    if (isPointed || isCurrent) fillBox(cairo, box, theme.accent.faded(isCurrent ? 0.12 : 0.06));
    if (box.touches(area)) paintStrip(cairo, strip, {margin, box.y});
  }
  if (!strips.empty()) {
    // The scale stays in view.
    fillBox(cairo, {0, area.y, area.width, strips.front().height}, theme.paper);
    paintStrip(cairo, strips.front(), {margin, area.y});
  }
  return top;
}

}  // namespace rbd
