#include "gui/drawing/pages/weak_spots.h"

#include <gmock/gmock.h>

#include "gui/drawing/pages/study.h"
#include "tests/pages/projects.h"

namespace rbd::pages {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Study weakSpotsIn(const Project& project) {
  const std::vector ids{project.diagrams[0].id};
  return studiesOf(project, ids, ids).at(0);
}

std::vector<std::string> rowsOf(const Results& weakSpots) {
  std::vector<std::string> rows;
  for (const Bar& bar : importanceBars(rankedItems(weakSpots), Figure::Criticality))
    rows.push_back(bar.label + ": " + bar.text + (bar.value ? "" : ", no bar"));
  return rows;
}

Importance simulated(const std::string& name, double share, Interval interval) {
  return {.node = NodeId(name), .label = name, .share = {share, Method::Simulation, interval}};
}

Results noisyShares() {
  return {.figures = {{Figure::Criticality, {.method = Method::Simulation}}},
          .weakSpots = {{.label = "idle", .share = {0., Method::Reduction}},
                        simulated("fan", 0.01, {0, 0.025}),
                        simulated("lucky", 0.3, {0, 0.75}),
                        simulated("pdu", 0.1234, {0.117, 0.1298})}};
}

TEST(WeakSpots, PutTheSinglePointOfFailureFirst) {
  const Study study = weakSpotsIn({.diagrams = {diagramOf("d", "in>a>c>out in>b>c")}});
  EXPECT_EQ(rowsOf(study.weakSpots).at(0), "c: 99.9 %");
  const Table cuts = cutSetTable(study.cutSets);
  EXPECT_EQ(cuts.titles[0], "2 minimal cut sets");
  EXPECT_THAT(cuts.rows.at(1)[0].text, testing::AnyOf("a + b", "b + a"));
  EXPECT_EQ(cuts.rows.at(1)[1].text, "1 × 10⁻⁶");
}

TEST(WeakSpots, RankACountedBlockAsOne) {
  Project project{.diagrams = {diagramOf("d", "in>panel>detector>out")}};
  Block& detector = *nodeOf(project.diagrams[0], "detector").as<Block>();
  detector.count = 12;
  detector.behaviour = Ageing{ByMean{{3999}}, ByMean{{1}}};
  // Each detector is down a quarter as much as the panel, so all twelve three times as much.
  const std::vector<Bar> bars = importanceBars(rankedItems(weakSpotsIn(project).weakSpots), Figure::Criticality);
  ASSERT_EQ(bars.size(), 2);
  EXPECT_EQ(bars[0].label, "detector (12 units)");
  EXPECT_NEAR(*bars[0].value, 0.75, 0.003);
}

TEST(CutSets, FoldThoseOfLikeUnits) {
  Project project{.diagrams = {diagramOf("d", "in>module>out")}};
  Block& module = *nodeOf(project.diagrams[0], "module").as<Block>();
  module.count = 5;
  module.need = 4;
  const Table table = cutSetTable(weakSpotsIn(project).cutSets);
  EXPECT_EQ(table.titles[0], "10 minimal cut sets");
  ASSERT_EQ(table.rows.size(), 1);
  EXPECT_EQ(table.rows[0][0].text, "2 × module");
  EXPECT_EQ(table.rows[0][0].detail, "10 like sets");
  EXPECT_EQ(table.rows[0][1].text, "1 × 10⁻⁵");
}

TEST(WeakSpots, RankNothingOnNoise) {
  EXPECT_THAT(rowsOf(noisyShares()),
              ElementsAre("pdu: 12 % (11.7 to 13 %)", "fan: ≤ 3 %, no bar", "lucky: ≤ 80 %, no bar", "idle: 0 %"));
  EXPECT_THAT(importanceRemark(noisyShares(), Figure::Criticality),
              testing::AllOf(HasSubstr("95 %"), HasSubstr("not ranked")));
  const std::map<NodeId, double> shaded = sharesOfNodes(noisyShares(), {});
  EXPECT_EQ(shaded.at(NodeId("pdu")), 0.1234);
  EXPECT_FALSE(shaded.contains(NodeId("lucky")));
}

TEST(WeakSpots, HaveNoBirnbaumColumnWithoutValues) {
  std::vector<Importance> items = noisyShares().weakSpots;
  EXPECT_THAT(importanceTable(items).titles, ElementsAre("Item", "Share of the downtime"));
  items[0].birnbaum = {0.5, Method::Reduction};
  const Table table = importanceTable(items);
  EXPECT_EQ(table.rows.at(0).at(2).text, "0.5");
  EXPECT_EQ(table.rows.at(1).at(2).text, "—");
}

TEST(CutSets, MarkAnEstimatedChance) {
  const Results cuts{.cutSets = {{.labels = {"a", "b"}, .probability = 1.234e-6, .isEstimate = true}}};
  EXPECT_EQ(cutSetTable(cuts).rows.at(0).at(1).text, "≈ 1.2 × 10⁻⁶");
  EXPECT_THAT(cutSetRemark(cuts, {}), HasSubstr("≈"));
}

}  // namespace
}  // namespace rbd::pages
