#include <gmock/gmock.h>

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "gui/editing/advice.h"
#include "gui/editing/commands/navigation.h"
#include "gui/editing/gestures/gesture.h"
#include "gui/editing/panel_figures.h"
#include "gui/editing/what_if.h"
#include "tests/support/model_text.h"

namespace rbd {
namespace {

using namespace text;
using enum Figure;
using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;
using testing::Not;

Project smallSite() { return readProject(POWERRBD_SOURCE_DIR "/tests/support/small-site.rbd"); }

Project oneBlock(const std::string& life, const std::string& repair, const std::string& attributes = "") {
  return project(block("a", life, repair, attributes) + links("in>a>out"));
}

void click(Session& session, const char* id, bool shift = false) {
  pressAt(session, {session.scene().find(NodeId(id))->box.centre(), 1, shift});
}

std::vector<std::string> afterEachClick(const std::string& attributes, bool shift = false) {
  Session session;
  session.open(oneBlock(rate(0.1), mean(1), attributes));
  session.setFailed(Failures());
  std::vector<std::string> texts;
  for (click(session, "a", shift); session.hasFailures(); click(session, "a", shift))
    texts.push_back(failuresText(session.diagram(), *session.failed()));
  return texts;
}

TEST(WhatIf, ClicksFailUnitAfterUnitAndThenRestore) {
  EXPECT_THAT(afterEachClick(""), ElementsAre("a"));
  EXPECT_THAT(afterEachClick("count='3' need='1'"), ElementsAre("1 of 3 a", "2 of 3 a", "a"));
  EXPECT_THAT(afterEachClick("count='500' need='499'"), ElementsAre("1 of 500 a", "2 of 500 a", "a"));
  EXPECT_THAT(afterEachClick("count='3' need='1'", true), ElementsAre("a"));
}

TEST(WhatIf, AnEditLeavesNoMoreFailedUnitsThanThereAre) {
  Session session;
  session.open(oneBlock(rate(0.1), mean(1), "count='4' need='1'"));
  session.setFailed(Failures{{NodeId("a"), 3}});
  session.edit("", [](Draft& draft) { draft.diagram().nodes[0].as<Block>()->count = 2; });
  EXPECT_EQ(session.failed(), Failures{NodeId("a")});
}

TEST(ChosenLoad, FollowsAClickAndHoldsWhileTheDiagramHasIt) {
  Session session;
  session.open(smallSite());
  const Snapshot opened = session.snapshot();
  click(session, "cooling");
  click(session, "grid");
  session.show(DiagramId("two"));
  EXPECT_EQ(session.load(), NodeId("cooling"));
  EXPECT_EQ(session.snapshot(), opened);
  session.edit("", [](Draft& draft) {
    std::erase_if(draft.diagram().nodes, [](const Node& node) { return node.id == NodeId("it"); });
    std::erase_if(draft.diagram().links, [](const Link& link) { return link.to == NodeId("it"); });
  });
  EXPECT_EQ(session.load(), std::nullopt);
}

TEST(ChosenLoad, TheKeyGoesRoundTheLoadsAndTheWhole) {
  Session session;
  session.open(smallSite());
  for (const std::optional<NodeId>& expected : {std::optional(NodeId("it")), {NodeId("cooling")}, {}}) {
    turnToNextLoad(session);
    EXPECT_EQ(session.load(), expected);
  }
}

TEST(PanelFigures, LeadWithWhatSuitsTheDesign) {
  Session session;
  session.open(oneBlock(rate(0.1), mean(1)));
  EXPECT_THAT(panelFiguresOf(session).leading,
              ElementsAre(UnreliabilityWithRepair, DowntimePerYear, Unavailability, OutagesPerYear, MeanUp, MeanDown));
  EXPECT_THAT(panelFiguresOf(session).further, ElementsAre(Reliability, Mttf));
  session.open(oneBlock(rate(0.1), ""));
  EXPECT_EQ(panelFiguresOf(session).leading.front(), Reliability);
  session.open(smallSite());
  EXPECT_THAT(panelFiguresOf(session).leading,
              ElementsAre(UnreliabilityWithRepair, DowntimePerYear, OutagesPerYear, EnergyNotSupplied, SinglePointCount,
                          BlackoutRisk, OutageCostPerYear));
}

TEST(PanelFigures, JudgeNoRequirementOnALoadOrAWhatIf) {
  Session session;
  session.open(smallSite());
  EXPECT_THAT(panelFiguresOf(session).requirements, Not(IsEmpty()));
  session.turnTo(NodeId("it"));
  EXPECT_THAT(panelFiguresOf(session).requirements, IsEmpty());
  session.turnTo({});
  session.setFailed(Failures{NodeId("grid")});
  EXPECT_THAT(panelFiguresOf(session).requirements, IsEmpty());
  EXPECT_THAT(panelFiguresOf(session).toSolve, Not(Contains(BlackoutRisk)));
}

std::string justMetAtHalf(const Project& model, const std::string& label) {
  const std::vector<Parameter> all = parametersOf(model, top);
  const auto parameter = std::ranges::find(all, label, &Parameter::label);
  return parameter == all.end() ? "" : justMetText(model, *parameter, {parameter->value / 2});
}

TEST(Advice, AnswersInTheUnitThatWasTyped) {
  EXPECT_EQ(justMetAtHalf(oneBlock("rate='0.876 /y'", mean(1)), "a: failure rate"),
            "Met at 0.438 /y or less; now 0.876 /y.");
  EXPECT_EQ(justMetAtHalf(oneBlock("rate='4 FPMH'", "mean='600 h'"), "a: mean repair time"),
            "Met at 300 h or less; now 600 h.");
  const Project site = smallSite();
  const std::vector<Parameter> all = parametersOf(site, DiagramId("one"));
  const auto rating = std::ranges::find(all, ParameterUnit::Kilowatts, &Parameter::unit);
  EXPECT_EQ(parameterText(site, *rating, 150), "150 kW");
}

TEST(Advice, ASavingOfMoneyHasItsPayback) {
  const Improvement twin{.change = {.description = "Twin", .cost = 900}, .saved = {300, Method::Reduction}};
  const Row row = improvementTable({twin}, Saving::OutageCost, "EUR").rows.at(0);
  EXPECT_EQ(row.at(2).text, "900 EUR");
  EXPECT_EQ(row.at(3).text, "3.0 years");
}

}  // namespace
}  // namespace rbd
