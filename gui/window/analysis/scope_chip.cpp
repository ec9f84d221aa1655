#include "gui/window/analysis/scope_chip.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "graph/edits/links.h"
#include "graph/words.h"
#include "gui/window/widgets/look.h"

namespace rbd {
namespace {

constexpr double widest = 180;
constexpr double padding = 9;
constexpr double crossRoom = 14;
constexpr TextStyle plain{.size = 12, .bold = true};

std::string scopeOf(const Session& session) {
  if (!session.load()) return session.hasFailures() ? tr("Without the what-if") : "";
  const std::string name = nameAt(session.diagram(), *session.load());
  return session.hasFailures() ? tr("{}, no what-if", name) : tr("For {}", name);
}

}  // namespace

ScopeChip::ScopeChip(wxWindow* parent, Shell& shell) : HotspotView(parent), shell_(shell) { Hide(); }

void ScopeChip::refresh() {
  Refresh();
  const std::string before = std::exchange(text_, scopeOf(shell_.session()));
  if (before == text_) return;
  const double width = std::ceil(measureText(text_, plain).width) + 2 * padding + (shell_.load() ? crossRoom : 0) + 1;
  SetMinSize(FromDIP(wxSize(static_cast<int>(std::min(widest, width)), 32)));
  Show(!text_.empty());
  GetParent()->Layout();
}

double ScopeChip::paintContent(cairo_t* cairo, const Rect& area) {
  const Theme& theme = currentTheme();
  strokeLine(cairo, {0, area.bottom() - 0.5}, {area.right(), area.bottom() - 0.5}, theme.rule);
  const bool isForLoad = shell_.load().has_value();
  const Rect box{0, 5, area.width, 23};
  const Colour colour = isForLoad ? theme.accent : theme.softInk;
  const bool isPointed =
      isForLoad ? addHotspot({"scope", box, tr("The views are for this load alone. Click to go back to the whole."),
                              [this] { shell_.turnTo({}); }})
                : addHotspot({"scope", box, tr("The views show the diagram as designed, with nothing failed.")});
  fillBox(cairo, box, colour.faded(isPointed && isForLoad ? 0.24 : 0.14), box.height / 2);
  TextStyle style = plain;
  style.colour = colour;
  const double room = box.width - 2 * padding - (isForLoad ? crossRoom : 0);
  drawTextMidway(cairo, text_, {padding, box.centre().y}, shrunkToWidth(text_, style, room, 9));
  const Point cross{box.right() - padding - 3, box.centre().y};
  for (const double slope : {-3.0, 3.0}) {
    if (isForLoad) strokeLine(cairo, cross - Point{3, slope}, cross + Point{3, slope}, colour, 1.5);
  }
  return area.height;
}

}  // namespace rbd
