#include "gui/window/panels/status_line.h"

#include "gui/window/widgets/look.h"

namespace rbd {

StatusLine::StatusLine(wxWindow* parent, std::function<std::string()> standing)
    : HotspotView(parent), standing_(std::move(standing)) {
  SetMinSize({100, 26});
}

void StatusLine::say(std::string text, bool isRefusal) {
  text_ = std::move(text);
  std::ranges::replace(text_, '\n', ' ');
  isRefusal_ = isRefusal;
  Refresh();
}

double StatusLine::paintContent(cairo_t* cairo, const Rect& area) {
  const Theme& theme = currentTheme();
  if (isRefusal_) fillBox(cairo, area, theme.warning.faded(0.14));
  strokeLine(cairo, {0, 0.5}, {area.width, 0.5}, theme.rule);
  drawText(cairo, (isRefusal_ ? "⚠  " : "") + text(), {14, 4},
           {.size = 12.5,
            .colour = isRefusal_ ? theme.warning : theme.softInk,
            .bold = isRefusal_,
            .maxWidth = area.width - 28});
  addHotspot({"status", area, text_});
  return area.height;
}

}  // namespace rbd
