#include "gui/drawing/charts/tornado.h"

#include <algorithm>
#include <cmath>

#include "gui/drawing/charts/series_look.h"

namespace rbd {

Strips tornadoStrips(const Tornado& tornado, double width, const Theme& theme) {
  constexpr double space = 5;
  constexpr double leastHeight = 20;
  constexpr double mostDecades = 6;
  const auto decadesTo = [&](double value) {
    return tornado.centre > 0 ? std::clamp(std::log10(value / tornado.centre), -mostDecades, mostDecades) : 0;
  };
  const auto endText = [&](double value) { return readingOf(value, {0.95 * value, 1.05 * value}, tornado.plotted); };
  TextStyle label{.size = bodyTextSize - 1, .colour = theme.ink, .wraps = true};
  const TextStyle after{.size = bodyTextSize - 2, .colour = theme.softInk};
  TextStyle before = after;
  before.align = Align::Right;
  double labels = 0;
  double ends = 0;
  Interval reach{-1e-3, 1e-3};
  for (const auto& [name, range] : tornado.swings) {
    labels = std::max(labels, measureText(name, label).width + 1);
    ends =
        std::max({ends, measureText(endText(range.low), after).width, measureText(endText(range.high), after).width});
    reach = {std::min(reach.low, decadesTo(range.low)), std::max(reach.high, decadesTo(range.high))};
  }
  label.maxWidth = std::min(labels, 0.4 * width);
  const double start = label.maxWidth + ends + 2 * space;
  const double perDecade = std::max(width - start - ends - space, 20.0) / (reach.high - reach.low);
  const double middle = start - reach.low * perDecade;

  Strips strips;
  for (const Tornado::Swing& swing : tornado.swings) {
    const double left = middle + std::min(decadesTo(swing.range.low), 0.0) * perDecade;
    const double right = middle + std::max(decadesTo(swing.range.high), 0.0) * perDecade;
    const double height = std::max(leastHeight, std::ceil(measureText(swing.label, label).height) + 4);
    const auto paint = [=, low = endText(swing.range.low), high = endText(swing.range.high)](cairo_t* cairo,
                                                                                             const Pointer&) {
      drawText(cairo, swing.label, {0, 2}, label);
      fillBox(cairo, {left, 4, middle - left, leastHeight - 8}, colourOfLook(0, theme));
      fillBox(cairo, {middle, 4, right - middle, leastHeight - 8}, colourOfLook(1, theme));
      strokeLine(cairo, {middle, 0}, {middle, height}, theme.ink);
      drawText(cairo, low, {left - space, 3}, before);
      drawText(cairo, high, {right + space, 3}, after);
    };
    strips.push_back({.height = height, .paint = paint, .row = strips.size()});
  }
  return keptTogether(std::move(strips));
}

}  // namespace rbd
