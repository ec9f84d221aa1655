#include "gui/drawing/charts/chart.h"

#include <fmt/ranges.h>
#include <deque>
#include <limits>
#include <map>
#include <utility>

#include "fileformat/quantity_text.h"
#include "graph/words.h"
#include "gui/drawing/charts/series_look.h"

namespace rbd {
namespace {

constexpr double labelSize = 11;
constexpr double lineHeight = 17;
constexpr double keyWidth = 34;

bool isShown(const Chart& chart, const Sample& sample) {
  return canPlot(sample.x, chart.across.scale) && canPlot(sample.y, chart.up.scale);
}

bool hasInterval(const Sample& sample) { return sample.interval.has_value(); }
Interval spreadOf(const Sample& sample) { return sample.interval.value_or(Interval{sample.y, sample.y}); }

struct Ranges {
  static constexpr double far = std::numeric_limits<double>::max();
  Interval across{far, -far};
  Interval up{far, -far};
};

void widen(Interval& range, double value) { range = {std::min(range.low, value), std::max(range.high, value)}; }

/// A linear axis starts at 0 unless that would flatten the picture.
Interval grounded(Interval range, Scale scale) {
  if (range.low > range.high) return {0, 1};
  if (scale == Scale::Linear && range.low > 0 && range.low < range.high / 2) range.low = 0;
  return range;
}

Ranges rangesOf(const Chart& chart) {
  Ranges ranges;
  for (const Series& series : chart.series) {
    for (const Sample& sample : series.samples) {
      if (canPlot(sample.x, chart.across.scale)) widen(ranges.across, sample.x);
      if (!isShown(chart, sample)) continue;
      const Interval spread = spreadOf(sample);
      for (const double value : {sample.y, spread.low, spread.high}) {
        if (canPlot(value, chart.up.scale)) widen(ranges.up, value);
      }
    }
  }
  return {grounded(ranges.across, chart.across.scale), grounded(ranges.up, chart.up.scale)};
}

double legendWidthOf(const Chart& chart, double width) {
  const double most = std::clamp(0.34 * width, 150.0, 320.0);
  double wanted = std::max(170.0, measureText(chart.title, {.size = bodyTextSize, .bold = true}).width + 2);
  for (const Series& series : chart.series) {
    if (!series.remark.empty()) return most;
    const double forReading = chart.series.size() > 3 ? 110 : 2;
    wanted = std::max(wanted, keyWidth + measureText(series.name, {.size = bodyTextSize}).width + forReading);
  }
  return std::min(wanted, most);
}

/// The room that the legend's words take, none of them cut short.
class LegendSize {
 public:
  LegendSize(const Chart& chart, double width) : width_(legendWidthOf(chart, width)) {
    least_ = measureText(chart.title, titleStyle()).height + lineHeight;
    for (const Series& series : chart.series) least_ += heightOf(series);
  }

  double width() const { return width_; }
  double leastHeight() const { return least_; }
  double heightOf(const Series& series) const {
    const double remark = series.remark.empty() ? 0 : measureText(series.remark, entryStyle(labelSize)).height + 2;
    return measureText(series.name, entryStyle(bodyTextSize)).height + remark;
  }
  TextStyle titleStyle() const { return {.size = bodyTextSize, .bold = true, .maxWidth = width_, .wraps = true}; }
  TextStyle entryStyle(double size) const { return {.size = size, .maxWidth = width_ - keyWidth, .wraps = true}; }

 private:
  double width_;
  double least_;
};

class Plot {
 public:
  Plot(Chart chart, Extent size, const Theme& theme, const Ranges& ranges)
      : chart_(std::move(chart)),
        size_(size),
        theme_(theme),
        legend_(chart_, size.width),
        across_(chart_.across, ranges.across, static_cast<int>((size.width - legend_.width()) / 62)),
        up_(chart_.up, ranges.up, std::min(static_cast<int>(size.height / 28), 8)) {
    if (chart_.drawn != Drawn::AsMarkers) across_.trimTo(ranges.across);
    const auto widthOf = [this](const Tick& tick) { return measureText(tick.label, soft()).width; };
    double left = widthOf(across_.ticks().front()) / 2;
    for (const Tick& tick : up_.ticks()) left = std::max(left, widthOf(tick) + 10);
    const double right = legend_.width() + widthOf(across_.ticks().back()) / 2 + 14;
    const double below = chart_.across.title.empty() ? 22 : 38;
    area_ = {std::round(left), 8, std::max(size.width - left - right, 20.0), std::max(size.height - 8 - below, 20.0)};
  }

  void paint(cairo_t* cairo, const Pointer& pointer) const {
    cairo_rectangle(cairo, 0, 0, size_.width, size_.height);
    cairo_clip(cairo);
    const bool hasValues = std::ranges::any_of(chart_.series, [this](const Series& series) { return isDrawn(series); });
    if (hasValues) {
      paintAxes(cairo);
      paintLandmark(cairo);
    } else {
      drawText(cairo, tr("There is nothing to plot."), area_.centre(), soft(Align::Centre));
    }
    for (const Series& series : chart_.series) paintIntervals(cairo, series);
    for (const Series& series : chart_.series) paintSeries(cairo, series);
    const bool isPointed = pointer && area_.grown(8).contains(*pointer);
    paintLegend(cairo, isPointed ? pointer : std::nullopt);
  }

 private:
  TextStyle soft(Align align = Align::Left) const {
    return {.size = labelSize, .colour = theme_.softInk, .align = align};
  }
  double xOf(double value) const { return area_.x + area_.width * across_.shareOf(value); }
  double yOf(double value) const { return area_.bottom() - area_.height * std::clamp(up_.shareOf(value), 0.0, 1.0); }
  Point placeOf(const Sample& sample) const { return {xOf(sample.x), yOf(sample.y)}; }
  bool isDrawn(const Series& series) const {
    return std::ranges::any_of(series.samples, [this](const Sample& sample) { return isShown(chart_, sample); });
  }

  void paintAxes(cairo_t* cairo) const {
    for (const Tick& tick : up_.ticks()) {
      const double y = std::round(yOf(tick.value)) + 0.5;
      strokeLine(cairo, {area_.x, y}, {area_.right(), y}, theme_.rule);
      drawText(cairo, tick.label, {area_.x - 8, y - 8}, soft(Align::Right));
    }
    double free = -1;
    for (const Tick& tick : across_.ticks()) {
      const double x = std::round(xOf(tick.value)) + 0.5;
      strokeLine(cairo, {x, area_.bottom()}, {x, area_.bottom() + 4}, theme_.softInk);
      const double half = measureText(tick.label, soft()).width / 2;
      if (x - half < free) continue;
      drawText(cairo, tick.label, {x, area_.bottom() + 6}, soft(Align::Centre));
      free = x + half + 6;
    }
    TextStyle title = soft(Align::Centre);
    title.maxWidth = area_.width;
    drawText(cairo, chart_.across.title, {area_.centre().x, area_.bottom() + 22}, title);
  }

  /// At the foot of the plot, or the least way up at which no curve runs through it.
  double heightFor(Rect label) const {
    const auto crosses = [&](const Series& series) {
      return std::ranges::any_of(series.samples, [&](const Sample& sample) {
        return isShown(chart_, sample) && label.grown(1).contains(placeOf(sample));
      });
    };
    const double foot = area_.bottom() - lineHeight;
    for (label.y = foot; label.y >= area_.y; label.y -= 4) {
      if (std::ranges::none_of(chart_.series, crosses)) return label.y;
    }
    return foot;
  }

  void paintLandmark(cairo_t* cairo) const {
    constexpr double slack = 1e-9;
    if (!chart_.landmark) return;
    const double share = across_.shareOf(chart_.landmark->value);
    if (std::isnan(share)) return;
    const double x = std::round(area_.x + area_.width * std::clamp(share, 0.0, 1.0)) + 0.5;
    std::string text = chart_.landmark->label;
    if (share < -slack) {
      text = "← " + text;
    } else if (share > 1 + slack) {
      text += " →";
    } else {
      strokeLine(cairo, {x, area_.y}, {x, area_.bottom()}, theme_.softInk.faded(0.5));
    }
    const Extent size = measureText(text, soft());
    const double left = share > 0.7 ? x - 4 - size.width : x + 4;
    drawText(cairo, text, {left, heightFor({left, 0, size.width, size.height})}, soft());
  }

  /// The unbroken runs of samples that can be shown.
  std::vector<std::vector<Sample>> runsOf(const Series& series) const {
    std::vector<std::vector<Sample>> runs(1);
    for (const Sample& sample : series.samples) {
      if (isShown(chart_, sample)) {
        runs.back().push_back(sample);
      } else if (!runs.back().empty()) {
        runs.emplace_back();
      }
    }
    return runs;
  }

  bool hasMarkers(const std::vector<Sample>& run) const { return chart_.drawn != Drawn::AsLines || run.size() == 1; }

  /// A band along a line, and a bar through a marker.
  void paintIntervals(cairo_t* cairo, const Series& series) const {
    const Colour colour = colourOfLook(series.look, theme_);
    for (const std::vector<Sample>& run : runsOf(series)) {
      std::deque<Point> outline;
      for (const Sample& sample : run) {
        const Interval spread = spreadOf(sample);
        outline.push_front({xOf(sample.x), yOf(spread.low)});
        outline.push_back({xOf(sample.x), yOf(spread.high)});
        if (sample.interval && hasMarkers(run)) strokeLine(cairo, outline.front(), outline.back(), colour, 1.2);
      }
      if (hasMarkers(run) || std::ranges::none_of(run, hasInterval)) continue;
      for (const Point point : outline) cairo_line_to(cairo, point.x, point.y);
      setColour(cairo, colour.faded(0.18));
      cairo_fill(cairo);
    }
  }

  void paintSeries(cairo_t* cairo, const Series& series) const {
    for (const std::vector<Sample>& run : runsOf(series)) {
      std::vector<Point> points;
      points.reserve(run.size());
      for (const Sample& sample : run) points.push_back(placeOf(sample));
      if (chart_.drawn != Drawn::AsMarkers) strokeInLook(cairo, points, series.look, theme_);
      if (!hasMarkers(run)) continue;
      const double radius = chart_.drawn == Drawn::AsMarkers ? 4.5 : 2;
      for (const Point point : points) paintMarker(cairo, point, radius, series.look, theme_);
    }
  }

  const Sample* sampleNear(const Series& series, const Pointer& pointer) const {
    const Sample* nearest = nullptr;
    if (!pointer) return nearest;
    for (const Sample& sample : series.samples) {
      if (!canPlot(sample.x, chart_.across.scale)) continue;
      if (!nearest || std::abs(xOf(sample.x) - pointer->x) < std::abs(xOf(nearest->x) - pointer->x)) nearest = &sample;
    }
    return nearest;
  }

  std::string valueAt(const Sample& sample) const {
    if (std::isnan(sample.y)) return "—";
    const Plotted plotted = chart_.up.plotted;
    return sample.interval ? readingOf(sample.y, *sample.interval, plotted) : readingOf(sample.y, plotted);
  }

  std::string readingAt(const Sample& sample) const {
    const Plotted plotted = chart_.up.plotted;
    std::string reading = valueAt(sample);
    if (chart_.drawn == Drawn::AsMarkers) return readingOf(sample.x, chart_.across.plotted) + " · " + reading;
    if (!sample.interval) return reading;
    auto [low, high] = *sample.interval;
    if (plotted == Plotted::Complement) std::swap(low, high);
    return tr("{} ({} to {})", reading, readingOf(low, plotted), readingOf(high, plotted));
  }

  void paintLegend(cairo_t* cairo, const Pointer& pointer) const {
    const double left = size_.width - legend_.width();
    TextStyle title = legend_.titleStyle();
    title.colour = theme_.ink;
    const double titleBottom = drawText(cairo, chart_.title, {left, 0}, title).height;
    const double spare =
        (size_.height - legend_.leastHeight()) / double(std::max<std::size_t>(chart_.series.size(), 1));
    double top = titleBottom + lineHeight;
    const Sample* pointed = nullptr;
    for (const Series& series : chart_.series) {
      const Sample* sample = sampleNear(series, pointer);
      if (sample && chart_.drawn != Drawn::AsMarkers) {
        if (!pointed) strokeLine(cairo, {xOf(sample->x), area_.y}, {xOf(sample->x), area_.bottom()}, theme_.softInk);
        if (isShown(chart_, *sample)) paintMarker(cairo, placeOf(*sample), 3, series.look, theme_);
        pointed = sample;
      }
      top += paintEntry(cairo, series, sample, {left, top, legend_.width(), legend_.heightOf(series) + spare});
    }
    if (pointed)
      drawText(cairo, tr("at {}", readingOf(pointed->x, chart_.across.plotted)), {left, titleBottom}, soft());
  }

  /// Takes as many lines as there is room for, and gives the height taken.
  double paintEntry(cairo_t* cairo, const Series& series, const Sample* pointed, const Rect& room) const {
    const double middle = room.y + 8.5;
    if (chart_.drawn == Drawn::AsMarkers) {
      paintMarker(cairo, {room.x + 13, middle}, 4.5, series.look, theme_);
    } else {
      strokeInLook(cairo, {{room.x, middle}, {room.x + keyWidth - 7, middle}}, series.look, theme_);
    }
    const std::string note = pointed ? readingAt(*pointed) : series.remark;
    TextStyle name = legend_.entryStyle(bodyTextSize);
    name.colour = theme_.ink;
    TextStyle detail = legend_.entryStyle(labelSize);
    detail.colour = pointed ? theme_.ink : theme_.softInk;
    detail.bold = pointed != nullptr;
    const double nameHeight = measureText(series.name, name).height;
    if (!series.remark.empty() || room.height >= nameHeight + lineHeight - 3) {
      drawText(cairo, series.name, {room.x + keyWidth, room.y}, name);
      if (pointed) detail.maxHeight = room.height - nameHeight;
      const double below = drawText(cairo, note, {room.x + keyWidth, room.y + nameHeight - 1}, detail).height;
      return std::min(room.height, nameHeight + below + (series.remark.empty() ? 0 : 4));
    }
    if (pointed) {
      name.wraps = detail.wraps = false;
      detail.align = Align::Right;
      detail.maxWidth = 0;
      const double widest = 0.65 * name.maxWidth;
      // An interval with its middle cut out would read as other numbers.
      const bool dropsInterval = pointed->interval && measureText(note, detail).width > widest;
      const std::string reading = dropsInterval ? "≈ " + valueAt(*pointed) : note;
      detail.maxWidth = widest;
      name.maxWidth -= drawText(cairo, reading, {room.right(), room.y + 1}, detail).width + 6;
    }
    drawText(cairo, series.name, {room.x + keyWidth, room.y}, name);
    return std::min(room.height, nameHeight + 5);
  }

  Chart chart_;
  Extent size_;
  Theme theme_;
  LegendSize legend_;
  Axis across_;
  Axis up_;
  Rect area_;
};

std::string columnTitle(const std::string& title, Plotted plotted) {
  if (plotted == Plotted::Hours) return tr("{} (h)", title);
  if (plotted == Plotted::PerHour) return tr("{} (/h)", title);
  return plotted == Plotted::Complement ? tr("1 − ({})", title) : title;
}

/// Each once, with the series that it is about unless that is all of them.
std::string caveatsOf(const Chart& chart) {
  std::map<std::string, std::vector<std::string>> names;
  for (const Series& series : chart.series) {
    if (!series.caveat.empty()) names[series.caveat].push_back(series.name);
  }
  std::string text;
  for (const auto& [caveat, some] : names) {
    if (!text.empty()) text += ' ';
    text +=
        some.size() == chart.series.size() ? caveat : tr("{}: {}", fmt::format("{}", fmt::join(some, ", ")), caveat);
  }
  return text;
}

Cell fullNumberCell(double number) { return {.copied = FullNumber{number}}; }

}  // namespace

Sample complemented(Sample sample) {
  sample.y = 1 - sample.y;
  if (sample.interval) sample.interval = Interval{1 - sample.interval->high, 1 - sample.interval->low};
  return sample;
}

Strip chartStrip(Chart chart, Extent size, const Theme& theme) {
  const Ranges ranges = rangesOf(chart);
  if (LegendSize(chart, size.width).leastHeight() > size.height) {
    for (Series& series : chart.series) {
      if (series.remark.empty()) continue;
      if (!series.remark.ends_with('.')) series.remark += '.';
      series.caveat = std::exchange(series.remark, {}) + (series.caveat.empty() ? "" : " " + series.caveat);
    }
  }
  const std::string caveats = caveatsOf(chart);
  const TextStyle style{.size = labelSize, .colour = theme.softInk, .maxWidth = size.width, .wraps = true};
  const double below = caveats.empty() ? 0 : std::ceil(measureText(caveats, style).height);
  const double height =
      std::max({size.height - below, 0.66 * size.height, std::ceil(LegendSize(chart, size.width).leastHeight())});
  const auto plot = std::make_shared<const Plot>(std::move(chart), Extent{size.width, height}, theme, ranges);
  return {height + below, [=](cairo_t* cairo, const Pointer& pointer) {
            drawText(cairo, caveats, {0, height}, style);
            plot->paint(cairo, pointer);
          }};
}

Table tableOf(const Chart& chart) {
  const std::string across = chart.across.title.empty() ? tr("Time") : chart.across.title;
  const std::string up = chart.up.title.empty() ? chart.title : chart.up.title;
  Table table{{tr("Diagram"), columnTitle(across, chart.across.plotted), columnTitle(up, chart.up.plotted)}, {}};
  for (const Series& series : chart.series) {
    for (const Sample& sample : series.samples) {
      table.rows.push_back({{series.name}, fullNumberCell(sample.x), fullNumberCell(sample.y)});
      if (!sample.interval) continue;
      table.rows.back().push_back(fullNumberCell(sample.interval->low));
      table.rows.back().push_back(fullNumberCell(sample.interval->high));
      if (table.titles.size() == 3) table.titles.insert(table.titles.end(), {tr("Interval from"), tr("Interval to")});
    }
  }
  return table;
}

}  // namespace rbd
