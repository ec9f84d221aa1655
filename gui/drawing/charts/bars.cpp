#include <limits>

#include "gui/drawing/charts/chart.h"
#include "gui/drawing/charts/series_look.h"

namespace rbd {
namespace {

/// From 0 to 1 for each bar. On a logarithmic scale, bars start a power of ten below the least.
std::vector<double> lengthsOf(const std::vector<Bar>& bars, Scale scale) {
  const auto isDrawn = [](const Bar& bar) { return bar.value && canPlot(*bar.value, Scale::Logarithmic); };
  Interval range{std::numeric_limits<double>::max(), 0};
  for (const Bar& bar : bars) {
    if (isDrawn(bar)) range = {std::min(range.low, *bar.value), std::max(range.high, *bar.value)};
  }
  const auto along = [&](double value) {
    return scale == Scale::Linear ? value : 1 + std::log10(value) - std::log10(range.low);
  };
  std::vector<double> lengths;
  lengths.reserve(bars.size());
  for (const Bar& bar : bars) lengths.push_back(isDrawn(bar) ? along(*bar.value) / along(range.high) : 0);
  return lengths;
}

}  // namespace

Strips barStrips(const std::vector<Bar>& bars, Scale scale, double width, const Theme& theme, double textSize) {
  const double height = 2 * textSize - 2;
  constexpr double space = 8;
  TextStyle labelStyle{.size = textSize, .colour = theme.ink};
  TextStyle valueStyle = labelStyle;
  double labels = 0;
  double values = 0;
  for (const Bar& bar : bars) {
    labels = std::max(labels, measureText(bar.label, labelStyle).width + 1);
    values = std::max(values, measureText(bar.text, valueStyle).width);
  }
  labelStyle.wraps = valueStyle.wraps = true;
  labelStyle.maxWidth = std::min(labels, 0.5 * width);
  const double start = std::round(labelStyle.maxWidth + space);
  const double longest = std::max(width - start - space - values, 0.12 * width);
  const std::vector<double> lengths = lengthsOf(bars, scale);

  Strips strips;
  for (std::size_t index = 0; index < bars.size(); ++index) {
    const double length = lengths[index] * longest;
    const Colour colour = colourOfLook(bars[index].look, theme);
    valueStyle.maxWidth = std::max(width - start - length - space + 2, 1.0);
    const double words =
        std::max(measureText(bars[index].label, labelStyle).height, measureText(bars[index].text, valueStyle).height);
    const double rowHeight = std::max(height, std::ceil(words) + 5);
    const auto paint = [=, bar = bars[index], rule = theme.softInk](cairo_t* cairo, const Pointer&) {
      drawText(cairo, bar.label, {0, 2.5}, labelStyle);
      fillBox(cairo, {start, 4, length, height - 8}, colour);
      strokeLine(cairo, {start - 0.5, 0}, {start - 0.5, rowHeight}, rule);
      drawText(cairo, bar.text, {start + length + space - 2, 2.5}, valueStyle);
    };
    strips.push_back({.height = rowHeight, .paint = paint, .row = index});
  }
  return strips;
}

}  // namespace rbd
