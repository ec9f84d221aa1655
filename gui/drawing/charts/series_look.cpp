#include "gui/drawing/charts/series_look.h"

#include <numbers>

namespace rbd {

Colour colourOfLook(std::size_t look, const Theme& theme) { return theme.series[look % theme.series.size()]; }

void strokeInLook(cairo_t* cairo, const std::vector<Point>& points, std::size_t look, const Theme& theme) {
  static const std::array<std::vector<double>, 8> patterns{
      {{}, {7, 4}, {2, 3}, {9, 3, 2, 3}, {14, 4}, {4, 4}, {8, 3, 2, 3, 2, 3}, {2, 2, 2, 7}}};
  const std::vector<double>& dashes = patterns[look % patterns.size()];
  const SavedState saved(cairo);
  cairo_new_path(cairo);
  for (const Point point : points) cairo_line_to(cairo, point.x, point.y);
  cairo_set_dash(cairo, dashes.data(), static_cast<int>(dashes.size()), 0);
  cairo_set_line_cap(cairo, CAIRO_LINE_CAP_BUTT);
  cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
  cairo_set_line_width(cairo, 2);
  setColour(cairo, colourOfLook(look, theme));
  cairo_stroke(cairo);
}

void paintMarker(cairo_t* cairo, Point at, double radius, std::size_t look, const Theme& theme) {
  struct Polygon {
    int corners;
    double turn;
  };
  constexpr std::array<Polygon, 4> shapes{{{24, 0}, {4, 0.5}, {3, 0}, {4, 0}}};
  const Polygon shape = shapes[look % shapes.size()];
  if (shape.corners <= 4) radius *= 1.25;
  cairo_new_path(cairo);
  for (int corner = 0; corner < shape.corners; ++corner) {
    const double angle = 2 * std::numbers::pi * (corner + shape.turn) / shape.corners;
    cairo_line_to(cairo, at.x + radius * std::sin(angle), at.y - radius * std::cos(angle));
  }
  cairo_close_path(cairo);
  const bool isHollow = look / shapes.size() % 2 == 1;
  setColour(cairo, isHollow ? theme.paper : colourOfLook(look, theme));
  cairo_fill_preserve(cairo);
  setColour(cairo, colourOfLook(look, theme));
  cairo_set_line_width(cairo, 1.5);
  cairo_stroke(cairo);
}

}  // namespace rbd
