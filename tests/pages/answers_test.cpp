#include "gui/drawing/pages/answers.h"

#include <gmock/gmock.h>

#include "gui/drawing/charts/curve_chart.h"
#include "gui/drawing/figure_choice.h"
#include "gui/drawing/number_runs.h"
#include "gui/drawing/pages/result_tables.h"
#include "tests/pages/projects.h"

namespace rbd::pages {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

constexpr Method exactly = Method::Reduction;

class Answers : public testing::Test {
 protected:
  Project project{.diagrams = {diagramOf("d", "in>a>out")}};
  Diagram& diagram = project.diagrams[0];
};

TEST_F(Answers, ThatDoNotApplySayWhatToAdd) {
  for (const Passage& passage : {loadsPassage(project, diagram, {}), blackoutPassage(project, diagram, {}),
                                 moneyPassage(project, diagram, {}), percentilesPassage(project, diagram, {})}) {
    EXPECT_TRUE(passage.isHint);
    EXPECT_THAT(passageText(passage), testing::ContainsRegex("\n(Add|Give) "));
  }
}

TEST_F(Answers, AreListedOnlyWhereTheyApply) {
  const auto all = [&] { return singleFigures(project, diagram.id); };
  for (const Figure figure : {Figure::EnergyNotSupplied, Figure::BlackoutRisk, Figure::TotalCost})
    EXPECT_THAT(all(), Not(Contains(figure)));
  diagram.out.body = Load{.demand = Power{5}, .costPerHour = 10};
  diagram.blackout = Blackout{{NodeId("a")}, {72}};
  for (const Figure figure : {Figure::EnergyNotSupplied, Figure::BlackoutRisk, Figure::TotalCost})
    EXPECT_THAT(all(), Contains(figure));
  EXPECT_EQ(all().at(1), Figure::UnreliabilityWithRepair);
  EXPECT_EQ(all().back(), Figure::Mttf);
}

TEST_F(Answers, LeadWithTheChanceOfAnOutageWhereThereIsRepair) {
  project.missionTime = {500};
  ASSERT_EQ(leadingCurve(project, diagram.id), CurveKind::OutageChance);
  const Chart chart = curveChart(project, {diagram.id}, CurveKind::OutageChance);
  ASSERT_FALSE(chart.series.at(0).samples.empty());
  EXPECT_NEAR(chart.series[0].samples.back().y, 1 - std::exp(-500.0 / 999), 1e-6);
  nodeOf(diagram, "a").as<Block>()->behaviour = Ageing{ByMean{{999}}};
  EXPECT_EQ(leadingCurve(project, diagram.id), CurveKind::Reliability);
}

TEST_F(Answers, FoldLikeSinglePointsButKeepANumberInAName) {
  const Results results{.figures = {{Figure::SinglePoints, {3., exactly}}},
                        .singlePoints = {{ItemId("fan#1"), NodeId("fan"), "Fan#1"},
                                         {ItemId("fan#2"), NodeId("fan"), "Fan#2"},
                                         {ItemId("feed"), NodeId("feed"), "Feeder #2", 48}}};
  EXPECT_THAT(passageText(singlePointsPassage(diagram, results)),
              AllOf(HasSubstr("failure: 3\n"), HasSubstr("Fan (2 units)\tat once\nFeeder #2\tafter 48 h\n")));
  EXPECT_THAT(passageText(singlePointsPassage(diagram, results, 1)), HasSubstr("1 more is not listed."));
}

TEST_F(Answers, RankCausesInTheBlocksNames) {
  const Results results{
      .figures = {{Figure::OutageCauses, {.method = Method::Simulation}}},
      .foldedCauses = {{.labels = {"Utility", "Diesel"}, .share = {0.3, exactly}},
                       {.labels = {"2 × Module"}, .share = {0.1234, Method::Simulation, Interval{0.117, 0.13}}}}};
  EXPECT_THAT(passageText(causesPassage(project, diagram, results)),
              HasSubstr("Utility and Diesel\t30 %\n2 × Module\t≈ 12 %\nMethod: simulated."));
}

TEST_F(Answers, SayWhatEndsABlackoutLargestFirst) {
  diagram.blackout = Blackout{{NodeId("a")}, {72}};
  const Results results{.figures = {{Figure::BlackoutRisk, {0.25, exactly}}},
                        .blackoutEnds = {{BlackoutEnd::FailedStart, {0.05, exactly}},
                                         {BlackoutEnd::RunningFailure, {0., exactly}},
                                         {BlackoutEnd::FuelOrCharge, {0.2, exactly}}}};
  EXPECT_THAT(passageText(blackoutPassage(project, diagram, results)),
              HasSubstr("outage is 25 %.\nFuel or charge runs out\t20 %\nA failure to start\t5 %\nThe bars"));
}

TEST(Tornado, HasARowForEachDatumThatIsShown) {
  Spread spread{.asTyped = {1e-3}};
  for (const char* label : {"a: life", "a: repair", "b: life"})
    spread.tornado.push_back({.label = label, .withShorterTimes = {3e-3}, .withLongerTimes = {0.}});
  const Passage passage = tornadoPassage(spread, 2);
  const auto isRow = [](const Strip& strip) { return strip.row.has_value(); };
  EXPECT_EQ(std::ranges::count_if(passageStrips(passage, {400, 300}, lightTheme()), isRow), 2);
  EXPECT_THAT(passageText(passage), AllOf(HasSubstr("b: life\t1\t0.003\t0\n"), HasSubstr("As typed it is 8.76 h.")));
}

TEST(Numbers, AreNeverBrokenOverLines) {
  EXPECT_THAT(numberRunsIn("from 3.66 × 10⁻⁴ to ≈ 0.999 99, 12 units in 48 h."),
              ElementsAre("3.66 × 10⁻⁴", "≈ 0.999 99,", "48 h."));
  const TextStyle oneLine{.size = 12};
  const Extent number = measureText("3.66 × 10⁻⁴", oneLine);
  const TextStyle narrow{.size = 12, .maxWidth = number.width + 2, .wraps = true};
  EXPECT_NEAR(measureText("is 3.66 × 10⁻⁴ so", narrow).width, number.width, 4);
}

}  // namespace
}  // namespace rbd::pages
