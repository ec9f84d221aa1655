#include <algorithm>
#include <cmath>
#include <map>
#include <memory>

#include "fileformat/figure_text.h"
#include "graph/words.h"
#include "gui/drawing/charts/series_look.h"
#include "gui/drawing/names.h"
#include "gui/drawing/pages/comparison.h"
#include "gui/drawing/pages/result_tables.h"
#include "gui/drawing/pages/tiles.h"

namespace rbd {
namespace {

constexpr double cardGap = 10;
constexpr double cardInset = 8;
constexpr double cardHeading = 28;
constexpr double gutter = 28;

std::string kgText(const Study& study) { return tr("Kg {}", briefText(study.results, Figure::Kg)); }

TextStyle titleStyle(bool bold, const Theme& theme) { return {.size = 13, .colour = theme.ink, .bold = bold}; }

/// Kg stands beside the name where both fit, and otherwise below the drawing.
bool hasKgInHeading(const Study& study, double width, const Theme& theme) {
  return measureText(study.name, titleStyle(true, theme)).width +
             measureText(kgText(study), titleStyle(false, theme)).width + 30 <
         width;
}

Strip captionOf(const Contender& contender, double width, const Theme& theme) {
  const Study& study = contender.study;
  Strips lines;
  if (!hasKgInHeading(study, width, theme))
    lines = paragraphs(kgText(study), {.size = 13, .colour = theme.ink, .maxWidth = width});
  append(lines, remarkStrips(contender.summary, width, theme));
  const std::string reason = study.failure.substr(0, study.failure.find('\n'));
  append(lines, paragraphs(reason, {.size = bodyTextSize - 1, .colour = theme.bad, .maxWidth = width}));
  return stacked(std::move(lines));
}

Strip cardOf(const Contender& contender, std::size_t look, Extent drawing, double captionHeight, double scale,
             const Theme& theme, double smallestText) {
  const Study& study = contender.study;
  const Rect card{0.5, 0.5, drawing.width + 2 * cardInset - 1, cardHeading + drawing.height + captionHeight + 5};
  const Strip caption = captionOf(contender, drawing.width, theme);
  drawing.height += captionHeight - caption.height;
  const Strip picture = drawingStrip(study.scene, {.blockData = false, .highlighted = contender.marked}, drawing, scale,
                                     theme, smallestText);
  const std::string kg = hasKgInHeading(study, drawing.width, theme) ? kgText(study) : "";
  TextStyle nameStyle = titleStyle(true, theme);
  nameStyle.maxWidth = drawing.width - 18;
  TextStyle kgStyle = titleStyle(false, theme);
  kgStyle.align = Align::Right;
  return {card.height + 1, [=, name = study.name](cairo_t* cairo, const Pointer&) {
            strokeBox(cairo, card, theme.rule, 1, 6);
            paintMarker(cairo, {cardInset + 6, 15.5}, 4, look, theme);
            drawText(cairo, name, {cardInset + 18, 6}, nameStyle);
            drawText(cairo, kg, {card.right() - cardInset, 6}, kgStyle);
            paintStrip(cairo, picture, {cardInset, cardHeading});
            paintStrip(cairo, caption, {cardInset, cardHeading + drawing.height});
          }};
}

struct Grid {
  std::size_t across = 1;
  Extent drawing;
  double captionHeight = 0;
  double scale = 0;
};

std::size_t rowsOf(const std::vector<Contender>& contenders, std::size_t across) {
  return (contenders.size() + across - 1) / across;
}

Grid gridOf(const std::vector<Contender>& contenders, std::size_t across, Extent room, const Theme& theme) {
  constexpr double leastHeight = 90;
  Grid grid{across, {(room.width + cardGap) / double(across) - cardGap - 2 * cardInset, 0}};
  Rect largest;
  for (const Contender& contender : contenders) {
    const Rect frame = frameOf(*contender.study.scene);
    largest = largest.united({0, 0, frame.width, frame.height});
    grid.captionHeight = std::max(grid.captionHeight, captionOf(contender, grid.drawing.width, theme).height);
  }
  const double rows = double(rowsOf(contenders, across));
  const double height = (room.height + cardGap) / rows - cardGap - cardHeading - grid.captionHeight - 7;
  grid.scale = std::min(0.9, scaleToFit(largest, {grid.drawing.width, height}));
  grid.drawing.height = std::floor(std::max(leastHeight, largest.height * grid.scale) + 1);
  return grid;
}

Grid bestGrid(const std::vector<Contender>& contenders, Extent room, const Theme& theme) {
  constexpr double narrowestCard = 260;
  constexpr double worthFewerRows = 0.85;
  Grid best = gridOf(contenders, 1, room, theme);
  for (std::size_t across = 2; across <= contenders.size() && double(across) * narrowestCard <= room.width; ++across) {
    if (rowsOf(contenders, across) == rowsOf(contenders, across - 1)) continue;
    const Grid grid = gridOf(contenders, across, room, theme);
    if (grid.scale >= worthFewerRows * best.scale) best = grid;
  }
  return best;
}

Strips cardsOf(const std::vector<Contender>& contenders, const Grid& grid, double width, const Theme& theme,
               double smallestText = 0) {
  Strips cards;
  for (const Contender& contender : contenders) {
    cards.push_back(cardOf(contender, cards.size(), grid.drawing, grid.captionHeight, std::max(grid.scale, 0.7), theme,
                           smallestText));
  }
  return inRows(cards, grid.across, (width + cardGap) / double(grid.across), cardGap);
}

/// The one with most cards abreast among those that can be read on paper.
std::optional<Grid> readableGrid(const std::vector<Contender>& contenders, Extent room, const Theme& theme) {
  if (const Grid best = bestGrid(contenders, room, theme); best.scale >= readableScale) return best;
  for (std::size_t across = std::min<std::size_t>(contenders.size(), 3); across > 0; --across) {
    if (const Grid grid = gridOf(contenders, across, room, theme); grid.scale >= readableScale) return grid;
  }
  return std::nullopt;
}

Passage barsOf(const Comparison& comparison, Figure figure) {
  std::vector<Bar> bars;
  std::vector<double> values;
  for (const Contender& contender : comparison.contenders) {
    const std::optional<double> value = answerOf(contender.study.results, figure).value;
    bars.push_back({contender.study.name, value, briefText(contender.study.results, figure), bars.size()});
    if (value && canPlot(*value, Scale::Logarithmic)) values.push_back(*value);
  }
  const Scale scale = scaleFor(values);
  const std::string label = tr(infoOf(figure).label);
  return {scale == Scale::Linear ? label : tr("{} (log scale)", label), {BarList{bars, scale}}};
}

std::string keyTo(const Comparison& comparison) {
  const Study& first = comparison.contenders.front().study;
  std::string key =
      tr("★ marks the best of a row, and ratios are to the baseline. The mission lasts {}. A figure is exact unless it "
         "says otherwise.",
         hoursText(first.missionHours));
  if (!first.loadName.empty()) addSentence(key, tr("The figures are for {} alone.", first.loadName));
  std::set<Method> methods;
  for (const Contender& contender : comparison.contenders) methods.merge(methodsIn(contender.study.results));
  addSentence(key, meaningOfIntervals(methods));
  if (leavesOutCosts(comparison))
    addSentence(key, tr("Costs are compared only where they leave out the same unpriced blocks."));
  if (!comparison.spreads.empty())
    addSentence(key, tr("To beat a design is to have less downtime, whatever the uncertain data turn out to be."));
  if (std::ranges::any_of(comparison.contenders, speaksOfVerdicts, &Contender::study))
    addSentence(key, verdictsOf(first.results).caveat);
  return key;
}

/// Each once, with the designs that it is about unless that is all of them.
std::vector<std::string> warningsOf(const std::vector<Contender>& contenders) {
  std::vector<std::string> order;
  std::map<std::string, std::vector<std::string>> names;
  for (const Contender& contender : contenders) {
    std::vector<std::string> lines = warningLines(contender.study);
    if (isBeyondMeaning(contender.study.results)) lines.push_back(beyondMeaningRemark());
    for (const std::string& line : lines) {
      if (!names.contains(line)) order.push_back(line);
      names[line].push_back(contender.study.name);
    }
  }
  for (std::string& line : order) {
    if (names[line].size() < contenders.size()) line = tr("{}: {}", andText(names[line]), line);
  }
  return order;
}

bool hasCostAndDowntime(const Study& study) {
  return study.cost && answerOf(study.results, Figure::DowntimePerYear).value;
}

/// The first of the largest set of contenders whose costs can share an axis.
const Contender& mostOftenPricedLike(const std::vector<Contender>& contenders) {
  std::vector<int> counts(contenders.size());
  for (const Contender& contender : contenders)
    counts[contender.pricedLike] += hasCostAndDowntime(contender.study) ? 1 : 0;
  return contenders[std::ranges::max_element(counts) - counts.begin()];
}

}  // namespace

Strips comparedDrawings(const Comparison& comparison, Extent room, double mostHeight, const Theme& theme) {
  constexpr double readableOnScreen = 0.5;
  const std::vector<Contender>& contenders = comparison.contenders;
  if (contenders.empty()) return {};
  Grid grid = bestGrid(contenders, room, theme);
  if (grid.scale < readableOnScreen)
    grid = bestGrid(contenders, {room.width, std::max(room.height, mostHeight)}, theme);
  return cardsOf(contenders, grid, room.width, theme);
}

Passage printedDrawings(const Comparison& whole, bool mustBeShown) {
  const auto comparison = std::make_shared<const Comparison>(whole);
  const auto gridIn = [mustBeShown, comparison](Extent room, const Theme& theme) {
    const std::vector<Contender>& contenders = comparison->contenders;
    constexpr double roomForGaps = 16;
    const double table = heightOf(comparedFigures(*comparison, room.width, theme));
    std::optional<Grid> grid = readableGrid(contenders, {room.width, room.height - table - roomForGaps}, theme);
    if (!grid) grid = readableGrid(contenders, room, theme);
    if (!grid && mustBeShown) {
      const Grid pageEach = gridOf(contenders, 1, {room.width, room.height * double(contenders.size())}, theme);
      grid = pageEach.scale >= readableScale ? pageEach : bestGrid(contenders, room, theme);
    }
    return grid;
  };
  Table differences;
  for (const Contender& each : whole.contenders)
    differences.rows.push_back(
        {{each.study.name, Tone::Strong}, Cell{&each == whole.contenders.data() ? tr("The baseline.") : each.summary}});
  const auto layOut = [=](Extent room, const Theme& theme) {
    const std::optional<Grid> grid = gridIn(room, theme);
    return grid ? cardsOf(comparison->contenders, *grid, room.width, theme, smallestPrint)
                : tableStrips(differences, room.width, theme, bodyTextSize - 1);
  };
  const auto lacksRoom = [gridIn](Extent room) { return !gridIn(room, lightTheme()); };
  return {.contents = {Illustration{.layOut = layOut, .values = differences, .givesWayToValues = lacksRoom}},
          .breadth = Passage::Breadth::Page};
}

Passage comparisonPassage(const Comparison& comparison) {
  if (comparison.contenders.empty()) return {};
  Passage passage{.contents = {comparisonTable(comparison), Paragraph{keyTo(comparison), Tone::Soft}},
                  .breadth = Passage::Breadth::Page};
  if (const std::vector<std::string> warnings = warningsOf(comparison.contenders); !warnings.empty())
    passage.contents.insert(passage.contents.end(), {Paragraph{tr("Take note"), Tone::Strong}, Bullets{warnings}});
  return passage;
}

Strips comparedFigures(const Comparison& comparison, double width, const Theme& theme) {
  return passageStrips(comparisonPassage(comparison), {width, 0}, theme);
}

std::vector<Passage> barPassages(const Comparison& comparison) {
  return {barsOf(comparison, Figure::OutagesPerYear), barsOf(comparison, Figure::MeanDown),
          barsOf(comparison, Figure::DowntimePerYear)};
}

Strips comparedBars(const Comparison& comparison, double width, const Theme& theme) {
  const std::size_t across = width >= 900 ? 3 : 2;
  const double pitch = (width + gutter) / double(across);
  Strips charts;
  for (const Passage& bars : barPassages(comparison))
    charts.push_back(stacked(passageStrips(bars, {pitch - gutter, 0}, theme)));
  return inRows(charts, across, pitch, 16);
}

Strips chartRows(const std::vector<Chart>& charts, double width, const Theme& theme) {
  const std::size_t across = width >= 1000 ? 2 : 1;
  const double pitch = (width + gutter) / double(across);
  Strips strips;
  for (const Chart& chart : charts) strips.push_back(chartStrip(chart, {pitch - gutter, 215}, theme));
  return inRows(strips, across, pitch, 16);
}

std::vector<Chart> costCharts(const Comparison& comparison) {
  if (comparison.contenders.empty()) return {};
  const Contender& usual = mostOftenPricedLike(comparison.contenders);
  Chart chart{.title = tr("Cost against downtime"),
              .across = {.title = usual.study.unpriced.empty() ? tr("Cost") : tr("Cost without the unpriced blocks")},
              .up = {.title = tr(infoOf(Figure::DowntimePerYear).label), .plotted = Plotted::Hours},
              .drawn = Drawn::AsMarkers};
  std::vector<double> downtimes;
  for (const Contender& contender : comparison.contenders) {
    const Study& study = contender.study;
    const Answer& downtime = answerOf(study.results, Figure::DowntimePerYear);
    chart.series.push_back({.name = study.name, .look = chart.series.size()});
    Series& series = chart.series.back();
    if (!study.cost || !downtime.value) {
      series.remark = downtime.value ? tr("no cost given") : tr("no figures");
      continue;
    }
    if (contender.pricedLike != usual.pricedLike) {
      series.remark = tr("not plotted: its unpriced blocks differ");
      continue;
    }
    series.samples = {{*study.cost, *downtime.value, downtime.interval}};
    series.remark = totalCostText(study) + " · " + briefText(study.results, Figure::DowntimePerYear);
    downtimes.push_back(*downtime.value);
  }
  chart.up.scale = scaleFor(downtimes);
  return downtimes.size() < 2 ? std::vector<Chart>{} : std::vector{chart};
}

}  // namespace rbd
