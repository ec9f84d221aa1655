#include <gmock/gmock.h>

#include <random>
#include <set>

#include "gui/drawing/charts/curve_chart.h"
#include "gui/drawing/charts/sweep_chart.h"
#include "tests/drawing/pixels.h"
#include "tests/pages/projects.h"

namespace rbd::pages {
namespace {

using testing::ElementsAre;

std::vector<std::string> labelsOf(Plotted plotted, Scale scale, Interval range, int mostTicks) {
  const Axis axis({.plotted = plotted, .scale = scale}, range, mostTicks);
  std::vector<std::string> labels;
  std::ranges::transform(axis.ticks(), std::back_inserter(labels), &Tick::label);
  return labels;
}

TEST(Axis, CountsInAUnitThatAPersonWouldUse) {
  EXPECT_THAT(labelsOf(Plotted::Hours, Scale::Linear, {0, 38 * 8760}, 5),
              ElementsAre("0 y", "10 y", "20 y", "30 y", "40 y"));
  EXPECT_THAT(labelsOf(Plotted::Hours, Scale::Linear, {0, 0.5}, 4), ElementsAre("0 min", "10 min", "20 min", "30 min"));
  EXPECT_THAT(labelsOf(Plotted::PerHour, Scale::Linear, {0, 7e-7}, 3), ElementsAre("0 FIT", "500 FIT", "1000 FIT"));
  EXPECT_THAT(labelsOf(Plotted::Chance, Scale::Linear, {0, 1}, 5), ElementsAre("0", "0.25", "0.5", "0.75", "1"));
}

TEST(Axis, ClimbsInPowersOfTen) {
  EXPECT_THAT(labelsOf(Plotted::Number, Scale::Logarithmic, {3e-11, 2e-9}, 8),
              ElementsAre("10⁻¹¹", "10⁻¹⁰", "10⁻⁹", "10⁻⁸"));
  EXPECT_THAT(labelsOf(Plotted::Hours, Scale::Logarithmic, {0.004, 2}, 8),
              ElementsAre("10 s", "1 min", "10 min", "1 h", "10 h"));
  EXPECT_NEAR(Axis({.scale = Scale::Logarithmic}, {1, 100}, 5).shareOf(10), 0.5, 1e-12);
}

TEST(Axis, MarksTwosAndFivesWhereItHasRoom) {
  EXPECT_THAT(labelsOf(Plotted::Number, Scale::Logarithmic, {0.024, 0.024}, 8),
              ElementsAre("0.01", "0.02", "0.05", "0.1"));
  EXPECT_THAT(labelsOf(Plotted::Hours, Scale::Logarithmic, {0.2, 0.9}, 8), ElementsAre("10 min", "20 min", "1 h"));
}

TEST(Axis, ShowsTheNinesOfAChanceNearOneWithTheBestOnTop) {
  EXPECT_THAT(labelsOf(Plotted::Complement, Scale::Logarithmic, {1e-3, 0.1}, 5), ElementsAre("0.999", "0.99", "0.9"));
  EXPECT_THAT(labelsOf(Plotted::Complement, Scale::Linear, {0, 1e-6}, 3), ElementsAre("1", "0.999 999 5", "0.999 999"));
  EXPECT_EQ(Axis({.plotted = Plotted::Complement}, {0, 1e-6}, 3).shareOf(0), 1);
}

TEST(Axis, CoversAnyRangeWithAFewDistinctTicks) {
  std::mt19937 random(4);
  std::uniform_real_distribution<double> exponent(-40, 40);
  for (int trial = 0; trial < 1200; ++trial) {
    const double low = std::pow(10.0, exponent(random));
    const double high = trial % 5 == 0 ? low : low * (1 + std::pow(10.0, exponent(random) / 3));
    const auto plotted = std::array{Plotted::Number, Plotted::Hours, Plotted::PerHour}.at(trial % 3);
    const Axis axis({.plotted = plotted, .scale = trial % 2 == 0 ? Scale::Linear : Scale::Logarithmic}, {low, high}, 6);
    std::set<std::string> labels;
    for (const Tick& tick : axis.ticks()) labels.insert(tick.label);
    ASSERT_EQ(labels.size(), axis.ticks().size()) << low << " " << high;
    ASSERT_THAT(labels.size(), testing::AllOf(testing::Ge(2), testing::Le(7))) << low << " " << high;
    ASSERT_GE(axis.shareOf(low), -1e-6) << low << " " << high;
    ASSERT_LE(axis.shareOf(high), 1 + 1e-6) << low << " " << high;
  }
}

TEST(Chart, DrawsWhateverItsValues) {
  const std::string blank = pixelsOf(400, [](cairo_t*) {});
  for (const double value : {0.0, -1.0, 5e-324, 1e-270, 1e270, 1.7e308, double(INFINITY), double(NAN)}) {
    for (const Scale scale : {Scale::Linear, Scale::Logarithmic}) {
      const Chart chart{.across = {.scale = scale},
                        .up = {.plotted = Plotted::Hours, .scale = scale},
                        .series = {{"a", {{1, 1, Interval{0, value}}, {value, value, {}}}}, {"b", {}}}};
      const Strip strip = chartStrip(chart, {400, 200}, lightTheme());
      EXPECT_NE(pixelsOf(400, [&](cairo_t* cairo) { paintStrip(cairo, strip, {}, Point{150, 50}); }), blank) << value;
    }
  }
}

TEST(Chart, ShowsABandJustWhereItShowsItsLine) {
  const auto pictureOf = [](std::optional<Interval> atZero, std::optional<Interval> later) {
    const Chart chart{.up = {.scale = Scale::Logarithmic},
                      .series = {{"a", {{0, 0, atZero}, {1, 1e-4, later}, {2, 1e-4, later}, {3, 1e-6}, {4, 1e-2}}}}};
    const Strip strip = chartStrip(chart, {400, 200}, lightTheme());
    return pixelsOf(400, [&](cairo_t* cairo) { paintStrip(cairo, strip, {}); });
  };
  const Interval band{1e-5, 1e-3};
  EXPECT_TRUE(pictureOf({}, band) != pictureOf({}, {}));
  EXPECT_TRUE(pictureOf(Interval{0, 1e-3}, band) == pictureOf({}, band));
}

TEST(Bars, KeepLongValuesWithinTheirWidth) {
  constexpr int width = 300;
  const std::string text = "2.06 × 10⁻⁵ % (1.22 × 10⁻⁶ % to 4.94 × 10⁻⁵ %)";
  const Strip bars =
      stacked(barStrips({{"The rectifier of the east wing", 1, text}}, Scale::Linear, width, lightTheme()));
  const auto pictureFrom = [&](double left) {
    return pixelsOf(width, [&](cairo_t* cairo) { paintStrip(cairo, bars, {-left, 0}); });
  };
  const std::string blank = pixelsOf(width, [](cairo_t*) {});
  EXPECT_TRUE(pictureFrom(0) != blank);
  EXPECT_TRUE(pictureFrom(width + 1) == blank);
}

TEST(CurveChart, FollowsTheClosedForms) {
  const Project project = singleAndTwin();
  const std::vector ids{DiagramId("single"), DiagramId("twin")};
  const Chart reliability = curveChart(project, ids, CurveKind::Reliability);
  ASSERT_THAT(reliability.series[1].samples, testing::SizeIs(testing::Gt(50)));
  EXPECT_LT(reliability.series[1].samples.back().y, 0.15) << "the span should show the whole fall";
  for (const Sample& sample : reliability.series[1].samples) {
    EXPECT_NEAR(sample.y, 1 - std::pow(1 - std::exp(-sample.x / 999), 2), 1e-9);
  }
  const Chart availability = curveChart(project, ids, CurveKind::Availability, 5);
  EXPECT_EQ(availability.up.plotted, Plotted::Complement);
  EXPECT_NEAR(availability.series[0].samples.back().y, 0.001 * (1 - std::exp(-5 * (1 + 1.0 / 999))), 1e-10);
}

TEST(CurveChart, ReachesTheMissionUnlessThatWouldSqueezeTheCurve) {
  Project project = singleAndTwin();
  const auto spanFor = [&](double mission) {
    project.missionTime = {mission};
    return tellingSpan(project, {DiagramId("single")}, CurveKind::Reliability);
  };
  // R(t) = exp(−t / 999 h) is down to a tenth at 2300 h.
  EXPECT_EQ(spanFor(5000), 5000);
  for (const double mission : {10.0, 1e6}) EXPECT_NEAR(spanFor(mission), 2300, 500);
}

TEST(Chart, PointsOutItsLandmarkWhereverThatLies) {
  const auto pictureOf = [](std::optional<Tick> landmark) {
    const Strip strip =
        chartStrip({.series = {{"a", {{0, 1}, {10, 2}}}}, .landmark = std::move(landmark)}, {400, 200}, lightTheme());
    return pixelsOf(400, [&](cairo_t* cairo) { paintStrip(cairo, strip, {}); });
  };
  std::set<std::string> pictures{pictureOf({})};
  for (const double at : {-5.0, 0.0, 5.0, 10.0, 1e300})
    EXPECT_TRUE(pictures.insert(pictureOf(Tick{at, "here"})).second) << at;
}

TEST(CurveChart, HasNoLineForABareWire) {
  const Project project{.diagrams = {diagramOf("new", "in>out"), diagramOf("single", "in>a>out")}};
  const Chart chart = curveChart(project, topDiagrams(project), CurveKind::Reliability);
  ASSERT_EQ(chart.series.size(), 1);
  EXPECT_EQ(chart.series[0].name, "single");
}

TEST(CurveChart, GivesTheReasonForADiagramThatCannotBeSolved) {
  Project project = singleAndTwin();
  nodeOf(project.diagrams[1], "second").as<Block>()->behaviour = NoData{};
  const Chart chart = curveChart(project, {DiagramId("single"), DiagramId("twin")}, CurveKind::Reliability);
  EXPECT_FALSE(chart.series[0].samples.empty());
  EXPECT_TRUE(chart.series[1].samples.empty());
  EXPECT_THAT(chart.series[1].remark, testing::HasSubstr("second"));
}

TEST(SweepChart, KeepsTheDigitsOfKgOverManyNines) {
  const Project project = singleAndTwin();
  const std::vector<Parameter> all = parametersOf(project, DiagramId("twin"));
  const auto repair =
      std::ranges::find(all, ParameterKind::MeanRepair, [](const Parameter& each) { return each.id.kind; });
  ASSERT_NE(repair, all.end());
  const Chart chart = sweepChart(project, project.diagrams[1], *repair, {1e-12, 10}, Figure::Kg);
  EXPECT_EQ(chart.up.plotted, Plotted::Complement);
  EXPECT_EQ(chart.up.scale, Scale::Logarithmic);
  ASSERT_THAT(chart.series.at(0).samples, testing::SizeIs(testing::Gt(20)));
  for (const Sample& sample : chart.series[0].samples)
    EXPECT_NEAR(sample.y / (0.001 * sample.x / (999 + sample.x)), 1, 1e-9);
}

TEST(Table, PastesAsTextAndNumbersButNeverAsFormulas) {
  const Table table{
      {"=1+A", "R&D"},
      {{{" @x"}, {.text = "1.5 × 10⁻⁹", .copied = FullNumber{1.5e-9}}}, {{"a\tb\n=c"}, {"\"=d"}}, {{"-1-1"}, {"<b>"}}}};
  EXPECT_EQ(tabSeparated(table), "'=1+A\tR&D\n' @x\t1.5e-9\na b =c\t'\"=d\n'-1-1\t<b>\n");
}

TEST(Pour, RepeatsATablesTitlesAndKeepsEachRowOnce) {
  const Strips strips = tableStrips({{"Title"}, std::vector<Row>(50, Row{{"row"}})}, 300, lightTheme());
  std::size_t next = 0;
  for (const Strips& column : pour(strips, [](std::size_t) { return 200; })) {
    EXPECT_LE(heightOf(column), 200);
    EXPECT_FALSE(column.front().row);
    for (std::size_t index = 1; index < column.size(); ++index) EXPECT_EQ(column[index].row, next++);
  }
  EXPECT_EQ(next, 50);
}

TEST(Pour, KeepsAHeadingWithItsTextAndSlicesWhatIsTooTall) {
  const auto band = [](double height, bool keeps = false) {
    return Strip{height, [](cairo_t*, const Pointer&) {}, keeps};
  };
  std::vector<double> heights;
  std::ranges::transform(pour({band(70), band(20, true), band(20), band(250)}, [](std::size_t) { return 100; }),
                         std::back_inserter(heights), heightOf);
  EXPECT_THAT(heights, ElementsAre(70, 40, 100, 100, 50));
}

}  // namespace
}  // namespace rbd::pages
