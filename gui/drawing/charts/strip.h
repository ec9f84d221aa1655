#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "gui/drawing/pen.h"

namespace rbd {

/// Where the pointer is, on a screen.
using Pointer = std::optional<Point>;

/// A band of text, table or picture, laid out for some width. Stacked strips make a view; poured, they make pages.
struct Strip {
  double height = 0;
  /// Draws from the origin, and owns what it shows. A gap has none.
  std::function<void(cairo_t*, const Pointer&)> paint;
  bool keepsWithNext = false;
  /// Repeated above this strip where it opens a column.
  std::shared_ptr<const Strip> heading;
  /// Which of its table's rows this is.
  std::optional<std::size_t> row;
};
using Strips = std::vector<Strip>;

inline constexpr double bodyTextSize = 12;

double heightOf(const Strips& strips);
void append(Strips& strips, Strips more);
Strips keptTogether(Strips strips);

Strip gap(double height);
Strip headingStrip(const std::string& text, double width, const Theme& theme);
/// A strip for each line of the text, wrapped to `style.maxWidth`.
Strips paragraphs(const std::string& text, TextStyle style);
Strips remarkStrips(const std::string& text, double width, const Theme& theme);

void paintStrip(cairo_t* cairo, const Strip& strip, Point at, const Pointer& pointer = {});
Strip stacked(Strips strips);
/// Each strip starts `pitch` to the right of the one before.
Strip sideBySide(Strips strips, double pitch);
/// Rows of `across` strips each.
Strips inRows(const Strips& parts, std::size_t across, double pitch, double between);

/// The height of the tallest run of strips that ask to stay together.
double tallestRun(const Strips& strips);
/// Fills column after column. Nothing is dropped but gaps: a strip that is taller than a column is sliced.
std::vector<Strips> pour(const Strips& strips, const std::function<double(std::size_t column)>& roomIn);

}  // namespace rbd
