#include "gui/drawing/charts/year_strip.h"

#include <algorithm>
#include <cmath>
#include <memory>

#include "graph/words.h"

namespace rbd {
namespace {

constexpr double rowHeight = 20;
constexpr double textSize = 11;
/// A working day is far less than a pixel.
constexpr double leastTurnWidth = 3;
constexpr double margin = 8;

/// The names, the time and the timings, from left to right.
struct Columns {
  double left = 0;
  double right = 0;
  double width = 0;
  double hours = 0;
  /// Months, or years.
  int divisions = 0;

  double xOf(double hour) const { return left + (right - left) * std::clamp(hour / hours, 0.0, 1.0); }
  double edge(int division) const { return xOf(hours * division / divisions); }
};

std::string remarkOf(const YearRow& row) { return row.overlaps() ? tr("{}, overlaps", row.timing) : row.timing; }

Columns columnsFor(const WorkYear& year, double width) {
  double names = measureText(tr("Month"), {.size = textSize}).width;
  double remarks = 0;
  for (const YearRow& row : year.rows) {
    names = std::max(names, measureText(row.name, {.size = textSize}).width);
    remarks = std::max(remarks, measureText(remarkOf(row), {.size = textSize, .bold = row.overlaps()}).width);
  }
  const auto years = static_cast<int>(std::lround(year.hours / hoursPerYear));
  return {std::min(names + 2 * margin, 0.32 * width), width - std::min(remarks + 2 * margin, 0.3 * width), width,
          year.hours, years == 1 ? 12 : years};
}

void paintScale(cairo_t* cairo, const Columns& columns, const Theme& theme) {
  const TextStyle style{.size = textSize, .colour = theme.softInk, .align = Align::Centre};
  drawTextMidway(cairo, columns.hours > hoursPerYear ? tr("Year") : tr("Month"), {columns.left - margin, rowHeight / 2},
                 {.size = textSize, .colour = theme.softInk, .align = Align::Right});
  const double pitch = columns.edge(1) - columns.edge(0);
  const int stride = static_cast<int>(std::ceil(2 * textSize / std::max(pitch, 1.0)));
  for (int division = 0; division < columns.divisions; division += stride)
    drawTextMidway(cairo, std::to_string(division + 1), {columns.edge(division) + pitch / 2, rowHeight / 2}, style);
  strokeLine(cairo, {0, rowHeight - 0.5}, {columns.width, rowHeight - 0.5}, theme.rule);
}

// The turns of a round go down like stairs, each after the one before however short they are.
void paintWork(cairo_t* cairo, const YearRow& row, const Columns& columns, const Theme& theme) {
  constexpr double inset = 3;
  const double stepHeight = (rowHeight - 2 * inset) / row.steps;
  const double leastStep = columns.hours > hoursPerYear ? leastTurnWidth / 2 : leastTurnWidth;
  double next = 0;
  for (const Turn& turn : row.turns) {
    const double x = std::min(std::max(columns.xOf(turn.start), turn.unit > 0 ? next : 0), columns.right);
    next = x + leastStep;
    const double taken = std::max(columns.xOf(turn.end), x + leastTurnWidth);
    if (turn.overlaps) fillBox(cairo, {x - 2, 0, taken - x + 4, rowHeight}, theme.bad.faded(0.16));
    fillBox(cairo, {x, inset + turn.unit * stepHeight, taken - x, stepHeight},
            turn.overlaps ? theme.bad : theme.accent);
  }
}

void paintRow(cairo_t* cairo, const YearRow& row, const Columns& columns, const Theme& theme) {
  constexpr double middle = rowHeight / 2;
  for (int division = 0; division <= columns.divisions; ++division) {
    const double x = std::round(columns.edge(division)) + 0.5;
    strokeLine(cairo, {x, 0}, {x, rowHeight}, theme.rule);
  }
  strokeLine(cairo, {0, rowHeight - 0.5}, {columns.width, rowHeight - 0.5}, theme.rule.faded(0.6));
  const bool overlaps = row.overlaps();
  if (row.isDense) {
    const Colour colour = overlaps ? theme.bad : row.isTest ? theme.softInk : theme.accent;
    fillBox(cairo, {columns.left, middle - 3, columns.right - columns.left, 6}, colour.faded(0.5));
  } else if (row.isTest) {
    for (const Turn& turn : row.turns) fillDisc(cairo, {columns.xOf(turn.start), middle}, 2.2, theme.softInk);
  } else {
    paintWork(cairo, row, columns, theme);
  }
  drawTextMidway(cairo, row.name, {0, middle},
                 {.size = textSize, .colour = theme.ink, .maxWidth = columns.left - margin});
  drawTextMidway(cairo, remarkOf(row), {columns.right + margin, middle},
                 {.size = textSize,
                  .colour = overlaps ? theme.bad : theme.softInk,
                  .bold = overlaps,
                  .maxWidth = columns.width - columns.right - margin});
}

}  // namespace

Strips yearStrips(const WorkYear& year, double width, const Theme& theme) {
  if (year.rows.empty()) return {};
  const Columns columns = columnsFor(year, width);
  const auto scale = std::make_shared<const Strip>(
      Strip{.height = rowHeight,
            .paint = [=](cairo_t* cairo, const Pointer&) { paintScale(cairo, columns, theme); },
            .keepsWithNext = true});
  Strips strips{*scale};
  for (std::size_t index = 0; index < year.rows.size(); ++index) {
    strips.push_back({.height = rowHeight,
                      .paint = [row = year.rows[index], columns, theme](
                                   cairo_t* cairo, const Pointer&) { paintRow(cairo, row, columns, theme); },
                      .heading = scale,
                      .row = index});
  }
  return strips;
}

}  // namespace rbd
