#include "gui/window/widgets/tab_strip.h"

#include "graph/words.h"
#include "gui/drawing/symbols.h"
#include "gui/window/widgets/look.h"

namespace rbd {
namespace {

using Tab = TabStrip::Tab;

constexpr double padding = 12;
constexpr double iconRoom = 21;

double widthOf(const Tab& tab, double most) {
  const double text = measureText(tab.label, {.bold = true}).width;
  return std::ceil(std::min(tab.isCurrent ? 260 : most, 2 * padding + text + 1 + (tab.icon.empty() ? 0 : iconRoom)));
}

double widthOf(const std::vector<Tab>& tabs, double most) {
  double sum = 0;
  for (const Tab& tab : tabs) sum += widthOf(tab, most);
  return sum;
}

// Those furthest from the current one give way to an arrow at that end.
void leaveOutUntilFitting(std::vector<Tab>& tabs, double most, double room) {
  if (widthOf(tabs, most) <= room) return;
  const auto pinned = std::ranges::find_if(tabs, &Tab::isPinned);
  std::vector<Tab> shown(pinned, tabs.end());
  const auto count = pinned - tabs.begin();
  auto first = std::find_if(tabs.begin(), pinned, std::mem_fn(&Tab::isCurrent)) - tabs.begin();
  if (first == count) first = 0;
  auto last = first + 1;
  room -= widthOf(shown, most) + widthOf(tabs[first], most) + 64;
  for (bool grew = true; grew;) {
    grew = false;
    if (last < count && widthOf(tabs[last], most) <= room) {
      room -= widthOf(tabs[last++], most);
      grew = true;
    }
    if (first > 0 && widthOf(tabs[first - 1], most) <= room) {
      room -= widthOf(tabs[--first], most);
      grew = true;
    }
  }
  if (last < count)
    shown.insert(shown.begin(), {.name = "later",
                                 .label = "›",
                                 .onClick = tabs[last].onClick,
                                 .tip = trCount("{} more tab", "{} more tabs", count - last)});
  shown.insert(shown.begin(), tabs.begin() + first, tabs.begin() + last);
  if (first > 0)
    shown.insert(shown.begin(), {.name = "earlier",
                                 .label = "‹",
                                 .onClick = tabs[first - 1].onClick,
                                 .tip = trCount("{} more tab", "{} more tabs", first)});
  tabs = std::move(shown);
}

}  // namespace

TabStrip::TabStrip(wxWindow* parent, std::function<std::vector<Tab>()> tabs)
    : HotspotView(parent), tabs_(std::move(tabs)) {
  SetMinSize(FromDIP(wxSize(100, 32)));
}

double TabStrip::paintContent(cairo_t* cairo, const Rect& area) {
  std::vector<Tab> tabs = tabs_();
  double most = 260;
  while (most > 130 && widthOf(tabs, most) > area.width) most -= 10;
  leaveOutUntilFitting(tabs, most, area.width);
  strokeLine(cairo, {0, area.bottom() - 0.5}, {area.right(), area.bottom() - 0.5}, currentTheme().rule);
  double x = 0;
  for (const Tab& tab : tabs) {
    const double width = widthOf(tab, most);
    paintTab(cairo, tab, {x, 4, width, area.height - 4});
    x += width;
  }
  return area.height;
}

void TabStrip::paintTab(cairo_t* cairo, const Tab& tab, const Rect& box) {
  const Theme& theme = currentTheme();
  const bool isPointed = addHotspot({tab.name, box, tab.tip, tab.onClick});
  const Rect face{box.x + 0.5, box.y + 0.5, box.width - 1, box.height + 8};
  if (tab.isCurrent || isPointed) fillBox(cairo, face, tab.isCurrent ? theme.paper : theme.ink.faded(0.06), 5);
  if (tab.isCurrent) strokeBox(cairo, face, theme.rule, 1, 5);
  const Colour ink = tab.isCurrent || isPointed ? theme.ink : theme.softInk;
  double left = box.x + padding;
  if (!tab.icon.empty()) {
    paintActionIcon(cairo, tab.icon, {left, box.y + 6, 16, 16}, ink);
    left += iconRoom;
  }
  const double room = box.right() - padding - left;
  drawText(cairo, tab.label, {left + room / 2, box.y + 5},
           {.colour = ink, .bold = tab.isCurrent, .align = Align::Centre, .maxWidth = room});
}

}  // namespace rbd
