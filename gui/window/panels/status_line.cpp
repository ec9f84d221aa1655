#include "gui/window/panels/status_line.h"

#include "graph/words.h"
#include "gui/window/widgets/look.h"

namespace rbd {
namespace {

std::string standingHint(Shell& shell) {
  if (shell.isComparing()) return tr("Ctrl+P prints this comparison. The report adds a sheet for each diagram.");
  const Session& session = shell.session();
  const Selection& selection = session.selection();
  if (session.failed())
    return tr(
        "A click or Space fails a block, or one more of its units, and in the end restores it. Shift fails all units. "
        "The file doesn't change.");
  if (selection.nodes.size() > 1)
    return tr(
        "Drop a part above or below the selection to put it in parallel with all of it, or make the selection series, "
        "parallel, standby or k of n.");
  if (!selection.links.empty())
    return tr("Drag an end of the wire to attach it elsewhere. Press S to put a part on it.");
  return tr(
      "Drop a part on a wire for series, above or below a block for parallel, on a block for standby. To go round "
      "several blocks, select them first.");
}

}  // namespace

StatusLine::StatusLine(wxWindow* parent, Shell& shell) : HotspotView(parent), shell_(shell) {
  SetMinSize(FromDIP(wxSize(100, 26)));
}

std::string StatusLine::text() const { return text_.empty() ? standingHint(shell_) : text_; }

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
