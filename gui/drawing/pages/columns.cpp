#include "gui/drawing/pages/columns.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <utility>
#include <variant>

namespace rbd {
namespace {

constexpr double columnGutter = 22;
constexpr double longestUnbroken = 230;

double columnWidth(std::size_t count, double width) { return (width + columnGutter) / double(count) - columnGutter; }

std::size_t columnsFor(const Passage& passage, double width) {
  std::size_t count = 1;
  if (passage.breadth == Passage::Breadth::Column) count = static_cast<std::size_t>(std::max(width / 330, 2.0));
  if (passage.breadth == Passage::Breadth::Half) count = static_cast<std::size_t>(std::max(width / 480, 1.0));
  for (const Content& content : passage.contents) {
    const auto* illustration = std::get_if<Illustration>(&content);
    if (illustration && illustration->leastWidth > columnWidth(count, width)) return 1;
  }
  return count;
}

/// The last band is as low as it can be.
Strips poured(const Strips& strips, std::size_t count, Extent page, double firstRoom) {
  const auto fullRoomIn = [&](std::size_t column) { return column < count ? firstRoom : page.height; };
  std::vector<Strips> columns = pour(strips, fullRoomIn);
  const std::size_t lastBand = (columns.size() - 1) / count;
  double rest = 0;
  double tallest = 1;
  for (std::size_t column = lastBand * count; column < columns.size(); ++column) {
    rest += heightOf(columns[column]);
    tallest = std::max(tallest, tallestRun(columns[column]));
  }
  for (double height = std::max(tallest, rest / double(count)); height < fullRoomIn(lastBand * count); height *= 1.03) {
    auto lower =
        pour(strips, [&](std::size_t column) { return column / count < lastBand ? fullRoomIn(column) : height; });
    if (lower.size() > (lastBand + 1) * count) continue;
    columns = std::move(lower);
    break;
  }
  Strips bands;
  for (std::size_t first = 0; first < columns.size(); first += count) {
    Strips band;
    for (std::size_t at = first; at < std::min(first + count, columns.size()); ++at) {
      while (!columns[at].empty() && !columns[at].back().paint) columns[at].pop_back();
      band.push_back(stacked(std::move(columns[at])));
    }
    bands.push_back(sideBySide(std::move(band), columnWidth(count, page.width) + columnGutter));
  }
  return bands;
}

/// In the order that fills the first band best: a later passage moves up into a gap that the next one is too tall for.
std::vector<Passage> packed(std::span<const Passage> run, std::size_t count, Extent column, double room,
                            double textSize) {
  std::vector<double> heights;
  for (const Passage& passage : run)
    heights.push_back(heightOf(passageStrips(passage, column, lightTheme(), textSize)));
  if (heights.front() > room || std::ranges::max(heights) > longestUnbroken) return {run.begin(), run.end()};
  std::vector<bool> isPlaced(run.size());
  std::vector<Passage> order;
  for (std::size_t filled = 0; filled <= count; ++filled) {
    double left = room;
    for (std::size_t index = 0; index < run.size(); ++index) {
      if (isPlaced[index] || (filled < count && heights[index] > left)) continue;
      isPlaced[index] = true;
      order.push_back(run[index]);
      left -= heights[index] + betweenPassages;
    }
  }
  return order;
}

const Chart* loneChartIn(const Passage& passage) {
  const bool isBare = passage.heading.empty() && passage.contents.size() == 1;
  return isBare ? std::get_if<Chart>(&passage.contents.front()) : nullptr;
}

Strips chartBands(std::span<const Passage> run, std::size_t count, Extent page, double firstRoom, double nextNeeds) {
  constexpr double lowest = 140;
  constexpr double highest = 310;
  const auto rows = [&] { return std::ceil(double(run.size()) / double(count)); };
  const auto heightIn = [&](double room) {
    return std::floor((room + betweenPassages) / rows() - betweenPassages - 1);
  };
  const double usual = usualHeightOf(*loneChartIn(run.front()));
  const double room = heightIn(firstRoom) < lowest && firstRoom < usual ? page.height : firstRoom;
  const bool mayGrow = room - rows() * (usual + betweenPassages) < nextNeeds;
  if (mayGrow && room >= double(run.size()) * (usual + betweenPassages)) count = 1;
  const double height = heightIn(room) < lowest ? usual : std::min(heightIn(room), mayGrow ? highest : usual);
  const double width = columnWidth(count, page.width);
  Strips charts;
  for (const Passage& passage : run) charts.push_back(chartStrip(*loneChartIn(passage), {width, height}, lightTheme()));
  return inRows(charts, count, width + columnGutter, betweenPassages);
}

}  // namespace

void repeatHeading(Strips& strips, const Strip& again) {
  std::shared_ptr<const Strip> own;
  auto both = std::make_shared<const Strip>(again);
  for (Strip& strip : strips) {
    if (strip.heading != own) {
      own = strip.heading;
      both = std::make_shared<const Strip>(own ? stacked({again, *own}) : again);
    }
    strip.heading = both;
  }
}

std::vector<std::span<const Passage>> runsOf(std::span<const Passage> passages, double width) {
  std::vector<std::span<const Passage>> runs;
  while (!passages.empty()) {
    const std::size_t count = columnsFor(passages.front(), width);
    const auto end =
        std::ranges::find_if(passages, [&](const Passage& each) { return columnsFor(each, width) != count; });
    runs.emplace_back(passages.begin(), end);
    passages = {end, passages.end()};
  }
  return runs;
}

Strips columnOf(std::span<const Passage> run, Extent column, double textSize) {
  Strips strips;
  for (const Passage& passage : run) {
    if (!strips.empty()) strips.push_back(gap(betweenPassages));
    Strips own = passageStrips(passage, column, lightTheme(), textSize);
    const bool isWhole = (run.size() > 1 || !passage.heading.empty()) && heightOf(own) <= longestUnbroken;
    append(strips, isWhole ? keptTogether(std::move(own)) : std::move(own));
  }
  return strips;
}

Strips bandsOf(std::span<const Passage> run, Extent page, double firstRoom, double textSize, double nextNeeds) {
  constexpr double roomForTitle = 40;
  const std::size_t count = columnsFor(run.front(), page.width);
  page.height -= roomForTitle;
  if (std::ranges::all_of(run, loneChartIn)) return chartBands(run, count, page, firstRoom, nextNeeds);
  const Extent column{columnWidth(count, page.width), page.height};
  Strips strips = columnOf(run, column, textSize);
  if (count == 1) return strips;
  constexpr double leastWorthSplitting = 160;
  const bool wouldSlice =
      std::ranges::any_of(strips, [&](const Strip& strip) { return strip.height + roomForTitle > firstRoom; });
  if (tallestRun(strips) <= firstRoom || (firstRoom >= leastWorthSplitting && !wouldSlice)) {
    Strips bands = poured(strips, count, page, firstRoom);
    if (bands.size() == 1) return bands;
    if (firstRoom >= leastWorthSplitting)
      return poured(columnOf(packed(run, count, column, firstRoom, textSize), column, textSize), count, page,
                    firstRoom);
  }
  return poured(strips, count, page, std::max(firstRoom, page.height));
}

}  // namespace rbd
