#include "gui/drawing/pages/comparison.h"

#include <gmock/gmock.h>

#include "gui/drawing/pages/comparison_choice.h"
#include "gui/drawing/pages/derivation.h"
#include "gui/drawing/pages/differences.h"
#include "gui/drawing/pages/document.h"
#include "gui/drawing/pages/result_tables.h"
#include "solvers/cost.h"
#include "tests/pages/projects.h"

namespace rbd::pages {
namespace {

std::string changeFrom(const Diagram& baseline, const Diagram& diagram, const Project& project = {}) {
  return differencesText(differencesOf(project, diagram, baseline), diagram, baseline);
}
std::string changeFrom(const std::string& baseline, const std::string& chains) {
  return changeFrom(diagramOf("baseline", baseline), diagramOf("variant", chains));
}

Comparison comparisonOfAll(const Project& project) {
  std::vector<Study> studies;
  studies.reserve(project.diagrams.size());
  for (const Diagram& diagram : project.diagrams) studies.push_back(studyOf(project, diagram.id));
  return compareStudies(project, studies);
}

Row rowOf(const Comparison& comparison, const std::string& label) {
  for (const Row& row : comparisonTable(comparison).rows) {
    if (row.front().text == label) return {row.begin() + 1, row.end()};
  }
  throw std::invalid_argument("no row " + label);
}

std::vector<bool> bestIn(const Comparison& comparison, const std::string& label) {
  std::vector<bool> best;
  for (const Cell& cell : rowOf(comparison, label)) best.push_back(cell.tone == Tone::Best);
  return best;
}

TEST(Differences, NameWhatWasAddedOrRemovedButNotItsNeighbours) {
  EXPECT_EQ(changeFrom("in>a>b>out", "in>a>x>b>out"), "Adds x.");
  EXPECT_EQ(changeFrom("in>a>b>out", "in>a>b>out a>x>out"), "Adds x.");
  EXPECT_EQ(changeFrom("in>a>x>b>out", "in>a>b>out"), "Lacks x.");
  EXPECT_EQ(changeFrom("in>a>x>out", "in>a>y>out"), "Adds y. Lacks x.");
  Diagram withStandby = diagramOf("variant", "in>g>a>out");
  nodeOf(withStandby, "g1").id = NodeId("x");
  EXPECT_EQ(changeFrom(diagramOf("baseline", "in>x>a>out"), withStandby), "Adds Standby group of x, g2.");
}

TEST(Differences, SeeAChangeOfWiringAlone) {
  EXPECT_EQ(changeFrom("in>a>b>out", "in>a>out in>b>out"), "Feeds b, the load differently.");
  EXPECT_EQ(changeFrom("in>a>b>out", "in>a>b>out in>b"), "Feeds b differently.");
  EXPECT_EQ(changeFrom("in>a>j1>b>out in>c>j2>d>out", "in>a>j1>b>out in>c>j2>d>out j1=j2"), "Feeds b, d differently.");
  EXPECT_EQ(changeFrom("in>a>b>out", "in>j1>a>j2>b>out"), "The same as the baseline.");
}

TEST(Differences, CountDataButNotItsSpelling) {
  const Diagram baseline = sketches::sketch("in>a>b>out");
  Diagram variant = baseline;
  nodeOf(variant, "a").name = "Renamed";
  nodeOf(variant, "a").position = Point{40, 40};
  nodeOf(variant, "a").as<Block>()->behaviour = Ageing{ByRate{{0.75, RateUnit::Fpmh}}, ByMean{{120, TimeUnit::Minute}}};
  EXPECT_EQ(changeFrom(baseline, variant), "The same as the baseline.");
  nodeOf(variant, "b").as<Block>()->testInterval = Duration{30, TimeUnit::Day};
  variant.crews = 1;
  EXPECT_EQ(changeFrom(baseline, variant), "Changes b. The rules of repair differ.");
  EXPECT_EQ(differencesOf({}, variant, baseline).marked(), std::set{NodeId("b")});
}

TEST(Differences, SeeAJunctionThatMakesOneVoteOfTwo) {
  const std::string three = "in>a>v>out in>b>v in>c>v";
  EXPECT_EQ(changeFrom(three, "in>a>j>v>out in>b>j in>c>v"), "Feeds the vote after c differently.");
  EXPECT_EQ(changeFrom(three, "in>a>j>v>out in>b>v in>c>v"), "The same as the baseline.");
}

TEST(Differences, JudgeASubDiagramByWhatIsInIt) {
  const auto user = [](const std::string& id, const std::string& inner) {
    Diagram diagram = diagramOf(id, "in>a>part>out");
    nodeOf(diagram, "part").as<Block>()->behaviour = SubDiagram{DiagramId(inner)};
    return diagram;
  };
  Project project{.diagrams = {diagramOf("cell", "in>x>out"), diagramOf("cell-copy", "in>x>out"), user("rack", "cell"),
                               user("rack-copy", "cell-copy")}};
  const auto change = [&] { return changeFrom(user("baseline", "rack"), user("variant", "rack-copy"), project); };
  EXPECT_EQ(change(), "The same as the baseline.");
  nodeOf(project.diagrams[1], "x").as<Block>()->count = 2;
  EXPECT_EQ(change(), "Changes part.");
  project.diagrams = {user("rack", "rack"), user("rack-copy", "rack-copy")};
  EXPECT_EQ(change(), "Changes part.");
}

TEST(Costs, KeepTheirCentsAndAreNeverRoundedToNothing) {
  EXPECT_EQ(costText(1234567.5), "1 234 567.50");
  EXPECT_EQ(costText(899.999), "900");
  EXPECT_EQ(costText(0.004), "0.004");
  EXPECT_EQ(costText(0), "0");
}

TEST(Comparison, MarksTheBestAndGivesRatios) {
  Project project = singleAndTwin();
  for (Diagram& diagram : project.diagrams) forEachNode(diagram, [](Node& node) { node.cost = 1200; });
  project.requirements = {{Figure::Unavailability, Bound::AtMost, 1e-4}};
  const Comparison comparison = comparisonOfAll(project);
  EXPECT_EQ(bestIn(comparison, "Availability Kg"), (std::vector{false, true}));
  EXPECT_EQ(bestIn(comparison, "Chance of an outage in 1 y"), (std::vector{false, true}));
  EXPECT_EQ(bestIn(comparison, "MTTF, no repair"), (std::vector{false, false}));
  EXPECT_EQ(bestIn(comparison, "Cost"), (std::vector{true, false}));
  EXPECT_EQ(rowOf(comparison, "Unavailability")[1].detail, "1000× lower");
  EXPECT_EQ(rowOf(comparison, "Cost")[1].detail, "2× higher");
  const Row verdicts = comparisonTable(comparison).rows.back();
  EXPECT_EQ(verdicts[1].tone, Tone::Fail);
  EXPECT_EQ(verdicts[2].tone, Tone::Pass);
  EXPECT_NEAR(costCharts(comparison).at(0).series[1].samples.at(0).y, 8760e-6, 1e-12);
}

TEST(Comparison, RanksByReliabilityOnlyWhereNothingIsRepaired) {
  Project project = singleAndTwin();
  const auto labelAt = [&](std::size_t row) { return comparisonTable(comparisonOfAll(project)).rows.at(row)[0].text; };
  EXPECT_EQ(labelAt(1), "Chance of an outage in 1 y");
  for (Diagram& diagram : project.diagrams)
    forEachNode(diagram, [](Node& node) { node.as<Block>()->behaviour = Ageing{ByMean{{999}}}; });
  EXPECT_EQ(labelAt(1), "Reliability R, no repair");
  EXPECT_EQ(bestIn(comparisonOfAll(project), "MTTF, no repair"), (std::vector{false, true}));
  EXPECT_EQ(rowOf(comparisonOfAll(project), "MTTF, no repair")[1].detail, "1.5× higher");
}

TEST(Comparison, GivesEachWarningOnceWithItsDesigns) {
  const Project project{.diagrams = {diagramOf("sound", "in>a>out"), diagramOf("odd", "in>a>out in>stray")}};
  EXPECT_THAT(passageText(comparisonPassage(comparisonOfAll(project))), testing::ContainsRegex("\nodd: [^\n]*stray"));
}

TEST(Differences, KnowLoadsRatingsWorkAndTheBlackout) {
  const Diagram baseline = diagramOf("baseline", "in>a>b>out");
  Diagram variant = baseline;
  variant.out.as<Load>()->demand = Power{5};
  nodeOf(variant, "a").as<Block>()->rating = Power{8};
  variant.plannedWork = {{.id = NodeId("work"), .members = {NodeId("b")}, .every = {100}, .duration = {2}}};
  variant.blackout = Blackout{{NodeId("a")}, {72}};
  EXPECT_EQ(changeFrom(baseline, variant), "Changes a, the load. The planned work differs. The blackout differs.");
  Diagram respelt = variant;
  respelt.out.as<Load>()->demand = Power{5000, PowerUnit::Watt};
  respelt.plannedWork[0].first = Duration{100};
  EXPECT_EQ(changeFrom(variant, respelt), "The same as the baseline.");
}

TEST(Differences, NameAMirrorByItsOriginal) {
  Diagram variant = diagramOf("variant", "in>a>out in>a-2>b>out");
  nodeOf(variant, "a").name = "Utility";
  nodeOf(variant, "a-2").body = Block{Mirror{NodeId("a")}};
  EXPECT_EQ(changeFrom(diagramOf("baseline", "in>a>out"), variant), "Adds a mirror of Utility, b.");
}

/// Blocks whose names start with p cost 100, and the others are unpriced.
Diagram partlyPriced(const std::string& id, const std::string& chains) {
  Diagram diagram = diagramOf(id, chains);
  forEachNode(diagram, [](Node& node) {
    if (node.id.text().starts_with('p')) node.cost = 100;
  });
  return diagram;
}

TEST(Costs, LeaveOutUnpricedUnitsAtAnyDepthButNoWireMirrorOrGroup) {
  Project project{
      .diagrams = {partlyPriced("site", "in>g>j>mirror>left>right>out"), partlyPriced("rack", "in>p>fan>out")}};
  Diagram& site = project.diagrams[0];
  nodeOf(site, "mirror").as<Block>()->behaviour = Mirror{NodeId("g1")};
  nodeOf(site, "g2").cost = 0;
  nodeOf(site, "left").body = Block{SubDiagram{DiagramId("rack")}, 2};
  nodeOf(site, "right").body = Block{SubDiagram{DiagramId("rack")}};
  nodeOf(site, "right").cost = 500;
  nodeOf(project.diagrams[1], "fan").as<Block>()->count = 4;
  const auto unpriced = [&] {
    std::string text;
    for (const Unpriced& each : unpricedIn(project, site.id))
      text += fmt::format("{:g}×{} ", each.units, labelOf(*each.node));
    return text;
  };
  EXPECT_EQ(unpriced(), "1×g1 12×fan ");
  nodeOf(project.diagrams[1], "p").cost.reset();
  EXPECT_EQ(unpriced(), "1×g1 2×p 8×fan ") << "the right rack is now priced as a whole";
  nodeOf(project.diagrams[1], "p").body = Block{SubDiagram{site.id}};
  EXPECT_THAT(unpriced(), testing::HasSubstr("fan")) << "a diagram that contains itself ends too";
}

TEST(Comparison, DoesNotTakeAnUnpricedBlockForAFreeOne) {
  const Project project{.diagrams = {partlyPriced("one", "in>a>p>out"), partlyPriced("spare", "in>a>p>out in>b>p"),
                                     partlyPriced("dear", "in>a>p>p2>out")}};
  const Comparison comparison = comparisonOfAll(project);
  EXPECT_EQ(bestIn(comparison, "Cost"), (std::vector{false, false, false}));
  const Row costs = rowOf(comparison, "Cost");
  EXPECT_EQ(costs[1].text, "≥ 100");
  EXPECT_EQ(costs[1].detail, "not comparable");
  EXPECT_EQ(costs[2].detail, "100 more");
  EXPECT_THAT(tabSeparated(comparisonTable(comparison)),
              testing::HasSubstr("Cost\t100\t100\t200\nUnpriced blocks\ta\ta, b\ta\n"));
  const Chart chart = costCharts(comparison).at(0);
  EXPECT_EQ(chart.across.title, "Cost without the unpriced blocks");
  EXPECT_TRUE(chart.series[1].samples.empty());
  EXPECT_EQ(chart.series[2].samples.at(0).x, 200);
}

TEST(Comparison, RanksCostsOnlyWhereTheUnpricedBlocksAreTheSame) {
  Project project{.diagrams = {partlyPriced("dear", "in>a>p>p2>out"), partlyPriced("cheap", "in>a>p>out")}};
  EXPECT_EQ(bestIn(comparisonOfAll(project), "Cost"), (std::vector{false, true}));
  EXPECT_EQ(rowOf(comparisonOfAll(project), "Cost")[1].detail, "100 less");
  Block& unpriced = *nodeOf(project.diagrams[1], "a").as<Block>();
  for (const Block& other :
       {Block{unpriced.behaviour, 2}, Block{.behaviour = unpriced.behaviour, .autonomy = Duration{8}}}) {
    unpriced = other;
    EXPECT_EQ(bestIn(comparisonOfAll(project), "Cost"), (std::vector{false, false}));
    EXPECT_TRUE(costCharts(comparisonOfAll(project)).empty());
  }
}

TEST(Comparison, StarsAWholeCostOnlyIfNoOtherCanBeLower) {
  const auto bestAgainst = [](const std::string& chains) {
    return bestIn(comparisonOfAll({.diagrams = {partlyPriced("whole", "in>p>p2>out"), partlyPriced("other", chains)}}),
                  "Cost");
  };
  EXPECT_EQ(bestAgainst("in>p>p2>p3>a>out"), (std::vector{true, false}));
  EXPECT_EQ(bestAgainst("in>p>a>out"), (std::vector{false, false}));
  EXPECT_EQ(bestAgainst("in>a>out"), (std::vector{false, false}));
}

std::string namesOf(const std::vector<DiagramId>& diagrams) {
  std::string names;
  for (const DiagramId& id : diagrams) names += (names.empty() ? "" : " ") + id.text();
  return names;
}

TEST(ComparisonChoice, LeavesOutWhatIsOnlyWire) {
  Project project = singleAndTwin();
  project.diagrams.insert(project.diagrams.begin(), {diagramOf("new", "in>out"), diagramOf("dot", "in>j>out"),
                                                     diagramOf("shell", "in>box>out"), diagramOf("inside", "in>out")});
  nodeOf(project.diagrams[2], "box").body = Block{SubDiagram{DiagramId("inside")}};
  ComparisonChoice choice;
  EXPECT_EQ(namesOf(choice.compared(project)), "single twin");
  EXPECT_EQ(choice.leftOutText(project), "Left out for having no blocks: “new”, “dot”, “shell”.");
  choice.choose(project, {DiagramId("dot"), DiagramId("twin"), DiagramId("single")});
  EXPECT_EQ(namesOf(choice.compared(project)), "twin single");
  project.diagrams[0] = diagramOf("new", "in>a>out");
  EXPECT_EQ(namesOf(choice.compared(project)), "twin single new");
}

TEST(Report, SpendsNoPaperOnAnEmptyDiagram) {
  Project project{.diagrams = {diagramOf("single", "in>a>out")}};
  const std::size_t pages = reportOf(project, "").pages.size();
  project.diagrams.push_back(diagramOf("new", "in>out"));
  EXPECT_EQ(reportOf(project, "").pages.size(), pages);
  const Study study = studyOf(project, DiagramId("new"));
  EXPECT_EQ(study.failure, "The diagram has no blocks.");
  EXPECT_FALSE(answerOf(study.results, Figure::Kg).value);
}

TEST(ComparisonChoice, TakesInLaterDiagramsAndNamesThoseLeftOut) {
  Project project = singleAndTwin();
  project.diagrams.push_back(diagramOf("improved", "in>a>out"));
  ComparisonChoice choice;
  EXPECT_EQ(choice.leftOutText(project), "");
  choice.choose(project, {DiagramId("single"), DiagramId("improved")});
  project.diagrams.push_back(diagramOf("later", "in>a>out"));
  EXPECT_EQ(namesOf(choice.compared(project)), "single improved later");
  EXPECT_EQ(choice.leftOutText(project), "Left out of this comparison: “twin”.");
  choice.setBaseline(DiagramId("later"));
  EXPECT_EQ(namesOf(choice.compared(project)), "later single improved");
  for (int more = 4; more <= 9; ++more) project.diagrams.push_back(diagramOf(std::to_string(more), "in>a>out"));
  EXPECT_EQ(choice.compared(project).size(), 8);
  EXPECT_EQ(choice.leftOutText(project), "Left out of this comparison: “twin”, “9”.");
  project.diagrams.resize(2);
  EXPECT_EQ(namesOf(choice.compared(project)), "single twin");
}

TEST(Comparison, TellsApartAvailabilitiesThatBothRoundToOne) {
  const std::string six = "in>a>out in>b>out in>c>out in>d>out in>e>out in>f>out";
  const Project project{.diagrams = {diagramOf("six", six), diagramOf("seven", six + " in>h>out")}};
  EXPECT_EQ(bestIn(comparisonOfAll(project), "Availability Kg"), (std::vector{false, true}));
}

TEST(Comparison, PicksNoWinnerAmongEqualsOrOverlappingIntervals) {
  const auto contender = [](double low, double high) {
    Contender made;
    made.study.figures = {Figure::Unavailability};
    made.study.results.figures[Figure::Unavailability] = {(low + high) / 2, Method::Simulation, Interval{low, high}};
    return made;
  };
  EXPECT_EQ(bestIn({{contender(0.1, 0.3), contender(0.2, 0.4)}}, "Unavailability"), (std::vector{false, false}));
  EXPECT_EQ(bestIn({{contender(0.1, 0.3), contender(0.2, 0.4), contender(0.5, 0.6), {}}}, "Unavailability"),
            (std::vector{true, true, false, false}));
}

TEST(Comparison, GivesNoCreditForTheOutagesThatADeadLoadLacks) {
  Project project = singleAndTwin();
  project.diagrams.push_back(diagramOf("dead", "in>first"));
  EXPECT_EQ(bestIn(comparisonOfAll(project), "Outages a year"), (std::vector{false, true, false}));
}

TEST(Working, CopiesWithItsValuesAndWithNamesAsText) {
  Project project = singleAndTwin();
  nodeOf(project.diagrams[1], "second").name = "R&D \\input{x} 50%";
  const Working working = workingOf(project, DiagramId("twin"));
  EXPECT_THAT(derivationText(working.kg), testing::HasSubstr("R&D \\input{x} 50% (second)"));
  EXPECT_THAT(derivationText(working.kg), testing::EndsWith("Up 0.999 999 00, down 1 × 10⁻⁶.\n"));
  EXPECT_THAT(derivationLatex(working.kg), testing::HasSubstr(R"(R\&D \textbackslash{}input\{x\} 50\%)"));
  EXPECT_THAT(derivationLatex(working.kg), testing::HasSubstr(R"($1 - 1 \times 10^{-6}$)"));
  EXPECT_THAT(derivationLatex(working.reliability), testing::Not(testing::HasSubstr("λ")));
}

}  // namespace
}  // namespace rbd::pages
