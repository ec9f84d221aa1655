#include "gui/window/widgets/topic_bar.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "gui/window/widgets/look.h"

namespace rbd {
namespace {

constexpr int height = 28;
constexpr double inset = 2;

TextStyle labelStyle(bool isCurrent, Colour colour = {}) {
  return {.size = 12.5, .colour = colour, .bold = isCurrent, .align = Align::Centre};
}

double topicWidthOf(const TopicBar::Topic& topic) {
  return std::ceil(measureText(topic.label, labelStyle(true)).width) + 20;
}

}  // namespace

TopicBar::TopicBar(wxWindow* parent, std::vector<Topic> topics, std::function<void()> onChange)
    : HotspotView(parent, wxWANTS_CHARS), topics_(std::move(topics)), onChange_(std::move(onChange)) {
  double width = 2 * inset;
  for (const Topic& topic : topics_) width += topicWidthOf(topic);
  SetMinSize(FromDIP(wxSize(static_cast<int>(width), height)));
}

void TopicBar::choose(std::string_view name) {
  const auto found = std::ranges::find(topics_, name, &Topic::name);
  if (found == topics_.end() || name == current()) return;
  current_ = found - topics_.begin();
  // It would cover what has just been asked for.
  UnsetToolTip();
  Refresh();
  onChange_();
}

double TopicBar::paintContent(cairo_t* cairo, const Rect& area) {
  const Theme& theme = currentTheme();
  fillBox(cairo, area, theme.ink.faded(0.06), 7);
  double x = inset;
  for (const Topic& topic : topics_) {
    const Rect box{x, inset, topicWidthOf(topic), area.height - 2 * inset};
    const bool isCurrent = topic.name == current();
    const bool isPointed =
        addHotspot({"topic:" + topic.name, box, isCurrent ? "" : topic.tip, [this, &topic] { choose(topic.name); }});
    if (isCurrent || isPointed) fillBox(cairo, box, isCurrent ? theme.paper : theme.ink.faded(0.07), 5);
    if (isCurrent) strokeBox(cairo, box.grown(-0.5), isPointed ? theme.accent : theme.rule, 1, 5);
    drawTextMidway(cairo, topic.label, box.centre(), labelStyle(isCurrent, isCurrent ? theme.accent : theme.ink));
    x = box.right();
  }
  return area.height;
}

}  // namespace rbd
