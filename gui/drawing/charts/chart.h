#pragma once

#include <optional>
#include <string>
#include <vector>

#include "gui/drawing/charts/axis.h"
#include "gui/drawing/charts/table.h"

namespace rbd {

struct Sample {
  double x = 0;
  /// A line breaks where this is not finite.
  double y = 0;
  std::optional<Interval> interval;
};

/// With 1 − y in place of y.
Sample complemented(Sample sample);

struct Series {
  std::string name;
  std::vector<Sample> samples;
  /// Picks the colour, the dashes and the marker.
  std::size_t look = 0;
  /// How the values were got, where they aren't exact, or why there are none.
  std::string remark;
  /// What is too long for the legend. It goes below the plot.
  std::string caveat;
};

enum class Drawn { AsLines, AsMarkers, AsBoth };

struct Chart {
  std::string title;
  AxisStyle across;
  AxisStyle up;
  std::vector<Series> series;
  Drawn drawn = Drawn::AsLines;
  /// A place on the horizontal axis to point out, such as the mission time. An arrow points to one beyond its ends.
  std::optional<Tick> landmark;
};

/// The plot with its legend, which gives the values under the pointer. It is taller if its words need that.
Strip chartStrip(Chart chart, Extent size, const Theme& theme);
/// Every sample in full, with times in hours.
Table tableOf(const Chart& chart);

struct Bar {
  std::string label;
  /// None has no bar.
  std::optional<double> value;
  std::string text;
  std::size_t look = 0;
};

/// A row for each bar, in the order given.
Strips barStrips(const std::vector<Bar>& bars, Scale scale, double width, const Theme& theme,
                 double textSize = bodyTextSize);

}  // namespace rbd
