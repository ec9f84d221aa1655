#include "gui/window/analysis/exhibit.h"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include "graph/words.h"

namespace rbd {

Exhibit messageExhibit(const std::string& message) {
  const auto layOut = [message](Extent room, const Theme& theme) {
    return paragraphs(message, {.size = 13, .colour = theme.softInk, .maxWidth = room.width});
  };
  return {.layOut = layOut, .message = message};
}

Exhibit remarkExhibit(const std::string& remark) {
  return {.layOut = [remark](Extent room, const Theme& theme) { return remarkStrips(remark, room.width, theme); },
          .message = remark};
}

Exhibit hintExhibit(const std::string& hint, const std::string& buttonLabel, const std::function<void()>& deed) {
  const auto layOut = [hint](Extent room, const Theme& theme) {
    Strips lines{gap(4)};
    append(lines, paragraphs(hint, {.size = 13, .colour = theme.ink, .maxWidth = room.width}));
    lines.push_back(gap(4));
    Strip row = stacked(std::move(lines));
    row.row = 0;
    return Strips{std::move(row)};
  };
  return {.layOut = layOut,
          .message = hint,
          .rowNames = {buttonLabel},
          .button = Exhibit::Button{buttonLabel, [deed](std::size_t) { deed(); }}};
}

Exhibit chartExhibit(Chart chart) {
  if (chart.series.size() == 1 && !chart.series.front().remark.empty()) {
    const Series& only = chart.series.front();
    if (std::ranges::all_of(only.samples, [](const Sample& sample) { return !std::isfinite(sample.y); }))
      return messageExhibit(only.remark);
  }
  const auto shown = std::make_shared<const Chart>(std::move(chart));
  return {tr("Copy the chart"),
          [shown](Extent room, const Theme& theme) {
            const double leastHeight = std::max(100.0, 36 + 15 * double(shown->series.size()));
            return Strips{chartStrip(*shown, {room.width, std::max(room.height, leastHeight)}, theme)};
          },
          {{tr("Copy the chart's values"), [shown] { return Passage{.contents = {*shown}}; }}}};
}

Exhibit tableExhibit(Table table, const std::string& pictureLabel, const std::string& textLabel) {
  const auto shown = std::make_shared<const Table>(std::move(table));
  return {pictureLabel,
          [shown](Extent room, const Theme& theme) { return tableStrips(*shown, room.width, theme); },
          {{textLabel, [shown] { return Passage{.contents = {*shown}}; }}}};
}

Exhibit passageExhibit(Passage passage, const std::string& subject) {
  const auto shown = std::make_shared<const Passage>(std::move(passage));
  const std::string& name = subject.empty() ? shown->heading : subject;
  return {tr("Copy “{}” as a picture", name),
          [shown](Extent room, const Theme& theme) { return passageStrips(*shown, room, theme); },
          {{tr("Copy “{}” as text", name), [shown] { return *shown; }}}};
}

}  // namespace rbd
