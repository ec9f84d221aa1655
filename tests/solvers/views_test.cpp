#include <gmock/gmock.h>

#include <array>

#include "solvers/cost.h"
#include "solvers/independent_items.h"
#include "solvers/state_graph.h"
#include "solvers/working.h"
#include "tests/solvers/solving.h"

namespace rbd {
namespace {

using namespace solving;
using testing::ElementsAre;
using testing::HasSubstr;

const std::string supply = standby("s", {block("grid", rate(0.1), rate(1)), block("set", rate(0.1), rate(1))});
const std::string ats = block("ats", rate(0.25), rate(1), "cost='30'");

Project site() { return project(supply + ats + links("in>s>ats>out")); }

TEST(WhatIf, GivesTheKgThatIsLeft) {
  const auto kgWith = [](const char* failed) {
    return solve(site(), top, {.figures = {Figure::Kg}, .heldDown = {NodeId(failed)}}).figures.at(Figure::Kg);
  };
  EXPECT_TRUE(isClose(kgWith("grid").value.value(), 0.8 / 1.1));
  EXPECT_EQ(kgWith("ats").value, 0);
  EXPECT_THAT(kgWith("ats").remark, HasSubstr("no path"));
}

TEST(ZeroKg, NamesTheBlockThatIsNeverRepaired) {
  const Project model = project(block("spare", rate(1), "") + ats + block("fuse", rate(1), "", "name='Main fuse'") +
                                links("in>ats>fuse>out in>spare spare>fuse"));
  EXPECT_THAT(solvedExactly(model, {Figure::Kg}).figures.at(Figure::Kg).remark,
              HasSubstr("\"Main fuse\" is never repaired"));
}

TEST(Solve, RefusesAnErrorAndStopsWhenCancelled) {
  Project model = site();
  const std::atomic<bool> cancelled = true;
  EXPECT_THROW(solve(model, top, {}, {&cancelled, {}}), Cancelled);
  model.diagrams[0].nodes[1].as<Block>()->behaviour = NoData{};
  EXPECT_THROW(solve(model, top), Refusal);
}

TEST(Solve, SimulatesOnlyTheFiguresThatHaveNoExactMethod) {
  const std::string law = "law='weibull' shape='2' scale='10'";
  const Project model = project(standby("s", {block("a", law, mean(4)), block("b", law, mean(4))}) + links("in>s>out"));
  const std::vector figures{Figure::Kg, Figure::Mttf};
  const Results results = solve(model, top, {.figures = figures});
  EXPECT_EQ(results.figures.at(Figure::Kg).method, Method::Simulation);
  EXPECT_TRUE(results.figures.at(Figure::Kg).interval);
  EXPECT_EQ(results.figures.at(Figure::Mttf).method, Method::Convolution);
  const Answer refused = solvedExactly(model, figures).figures.at(Figure::Kg);
  EXPECT_EQ(refused.method, Method::None);
  EXPECT_THAT(refused.remark, HasSubstr("not exponential"));
}

TEST(Curves, FollowTheTwoStateFormulas) {
  const Project model = project(ats + links("in>ats>out"));
  const std::array hours{0.0, 1e-9, 0.5, 2.0, 7.0, 4000.0};
  const auto expectCurve = [&](CurveKind kind, double (*formula)(double)) {
    const Curve curve = solveCurve(model, top, kind, hours);
    for (std::size_t at = 0; at < hours.size(); ++at) {
      EXPECT_TRUE(isClose(curve.values.at(at), formula(hours[at]))) << hours[at];
    }
  };
  expectCurve(CurveKind::Reliability, [](double t) { return std::exp(-t / 4); });
  expectCurve(CurveKind::Unavailability, [](double t) { return -0.2 * std::expm1(-1.25 * t); });
  expectCurve(CurveKind::OutageDensity, [](double t) { return 0.2 + 0.05 * std::exp(-1.25 * t); });
  expectCurve(CurveKind::ExpectedOutages, [](double t) { return 0.2 * t - 0.04 * std::expm1(-1.25 * t); });
}

TEST(CutSets, AreListedWhereAGroupIsTooLargeForAChain) {
  std::string row;
  for (int index = 0; index < 7000; ++index) row += block("r" + std::to_string(index), rate(1e-6), mean(1));
  const std::string group = standby("s", {row, block("spare", rate(1e-3), "")});
  const Results results = solvedExactly(project(group + ats + links("in>s>ats>out")), {Figure::CutSets});
  ASSERT_EQ(results.cutSets.size(), 2);
  EXPECT_THAT(results.cutSets[0].items, ElementsAre(ItemId("ats")));
  EXPECT_THAT(results.cutSets[1].items, ElementsAre(ItemId("s")));
  EXPECT_THAT(results.figures.at(Figure::CutSets).remark, HasSubstr("estimates"));
}

TEST(Cost, AddsUpThroughCountsAndSubDiagrams) {
  const Project model =
      project("<block id='x' diagram='sub' count='3' cost='1'/><block id='y' same-as='x'/>" + links("in>x>y>out"), "",
              1000, "<diagram id='sub'>" + ats + links("in>ats>out") + "</diagram>");
  EXPECT_EQ(costOf(model, top), 93);
  EXPECT_EQ(costOf(project(supply + links("in>s>out")), top), std::nullopt);
}

TEST(IndependentItems, CountAGroupAsOneAndRefuseCrews) {
  const IndependentItems found = independentItemsOf(site(), top);
  ASSERT_EQ(found.items.size(), 2);
  EXPECT_EQ(found.items[0].id, ItemId("s"));
  EXPECT_TRUE(isClose(found.items[0].longRun.down, 0.005 / 1.105));
  EXPECT_THROW(independentItemsOf(project(supply + ats + links("in>s>ats>out"), "crews='1'"), top), Refusal);
}

TEST(StateGraph, NamesTheStatesOfAGroup) {
  const StateGraph graph = stateGraphOf(site(), top, NodeId("s"));
  std::vector<std::string> names;
  names.reserve(graph.model.states.size());
  for (const State& state : graph.model.states) names.push_back(state.name);
  EXPECT_THAT(names, ElementsAre("All sound", "grid failed", "grid failed, set failed", "set failed"));
  EXPECT_EQ(graph.model.states[2].level, Level::Down);
  EXPECT_TRUE(isClose(graph.longRun.at(graph.model.start), 1 / 1.105));
  EXPECT_THROW(stateGraphOf(site(), top, NodeId("ats")), Refusal);
}

TEST(StateGraph, GivesEachBlockOfASemiMarkovSeriesItsShare) {
  const Project model =
      project(ats + block("b", rate(0.1), "law='fixed' mean='5'") + links("in>ats>b>out"), "while-down='stop'");
  const StateGraph graph = stateGraphOf(model, top, std::nullopt);
  EXPECT_EQ(graph.model.states.at(2).name, "b under repair");
  EXPECT_TRUE(isClose(graph.longRun.at(graph.model.states[2].id), 0.5 / 1.75));
  EXPECT_EQ(workingOf(model, top).kg.reduction.formula.text, "K = 1 / (1 + λ(ats)·θ(ats) + λ(b)·θ(b))");
}

TEST(Working, ReachesTheSameFiguresOrSaysWhyNot) {
  const Working working = workingOf(site(), top);
  EXPECT_TRUE(isClose(working.kg.result.up, 0.8 * 1.1 / 1.105));
  EXPECT_THAT(working.reliability.reduction.formula.text, HasSubstr("R(ats)"));
  EXPECT_THAT(workingOf(project(supply + ats + links("in>s>ats>out"), "crews='1'"), top).kg.remark,
              HasSubstr("depend on each other"));
}

}  // namespace
}  // namespace rbd
