#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "solvers/simulation/simulator.h"
#include "solvers/solve.h"
#include "tests/support/model_text.h"

namespace rbd {
namespace {

using namespace text;
using enum Figure;

const std::string pair = links("in>a>out in>b>out");

using solver::simulation::Limits;

Results simulate(const Project& model, const DiagramId& diagram, const SolveOptions& options,
                 const Progress& progress = {}, const Limits& limits = {}) {
  solver::Site site = solver::siteOf(model, diagram);
  site.holdDown(options.heldDown);
  const auto plant = std::make_shared<const solver::simulation::Plant>(std::move(site));
  return solver::simulation::Simulator(plant, model.missionTime.hours(), options.seed)
      .figures({options.figures.begin(), options.figures.end()}, limits, progress);
}

Answer simulated(const Project& model, Figure figure, const Limits& limits = {}) {
  return simulate(model, top, {.figures = {figure}}, {}, limits).figures.at(figure);
}

/// The interval is as narrow as promised and, doubled in width, holds the value.
testing::AssertionResult finds(const Answer& answer, double expected) {
  if (!answer.value || !answer.interval) return testing::AssertionFailure() << "no value: " << answer.remark;
  const double width = answer.interval->high - answer.interval->low;
  if (std::abs(*answer.value - expected) <= width + 1e-12 * expected && width <= 0.1 * *answer.value) {
    return testing::AssertionSuccess();
  }
  return testing::AssertionFailure() << *answer.value << " ± " << width / 2 << " is not " << expected;
}

TEST(Simulation, GivesEachFigureOfOneBlock) {
  const Project model = project(block("a", rate(0.01), rate(0.04)) + links("in>a>out"), "", 30);
  const double settled = 1 - std::exp(-0.05 * 30);
  const double meanDown = 0.2 * (1 - settled / (0.05 * 30));
  const std::map<Figure, double> expected{{Kg, 0.8},
                                          {Unavailability, 0.2},
                                          {DowntimePerYear, 1752},
                                          {OutagesPerYear, 8760.0 / 125},
                                          {MeanUp, 100},
                                          {MeanDown, 25},
                                          {Reliability, std::exp(-0.3)},
                                          {Unreliability, 1 - std::exp(-0.3)},
                                          {Mttf, 100},
                                          {PointUnavailability, 0.2 * settled},
                                          {MeanUnavailability, meanDown},
                                          {ExpectedOutages, 0.3 * (1 - meanDown)},
                                          {UnreliabilityWithRepair, 1 - std::exp(-0.3)},
                                          {MttfWithRepair, 100},
                                          {OperationalAvailability, 0.8 * std::exp(-0.3)}};
  for (const auto& [figure, value] : expected) {
    EXPECT_TRUE(finds(simulated(model, figure), value)) << infoOf(figure).key;
  }
}

TEST(Simulation, ReachesRareOutages) {
  const Project model = project(block("a", rate(1e-7), mean(1), "count='4' need='1'") + links("in>a>out"), "", 10);
  EXPECT_TRUE(finds(simulated(model, Unavailability), 1e-28));
  EXPECT_TRUE(finds(simulated(model, Unreliability), 1e-24));
  EXPECT_TRUE(finds(simulated(model, MttfWithRepair), 1 / 4e-28));
}

TEST(Simulation, ReachesRareOutagesWithOtherLaws) {
  const Project model =
      project(block("a", weibull(2, 1e5), lognormal(3, 4)) + block("b", lognormal(2e5, 1e5), fixed(6)) + pair);
  const double firstLife = 1e5 * std::sqrt(std::numbers::pi) / 2;
  EXPECT_TRUE(finds(simulated(model, Unavailability), 3 / (firstLife + 3) * 6 / (2e5 + 6)));
  const Project young = project(block("a", weibull(3, 1e5), "") + block("b", weibull(0.7, 1e9), "") + pair);
  EXPECT_TRUE(finds(simulated(young, Unreliability), std::expm1(-1e-6) * std::expm1(-std::pow(1e-6, 0.7))));
}

TEST(Simulation, MeetsEachOfSeveralLikeWaysToFail) {
  const auto group = [](const char* id) { return block(id, rate(1e-7), mean(10), "count='20' need='16'"); };
  const Project model = project(group("a") + group("b") + links("in>a>b>out"));
  constexpr double fiveOfTwenty = 15504;
  const double expected = 2 * fiveOfTwenty * 1e-30;
  const Answer answer = simulated(model, Unavailability, {.margin = 0.15, .work = 2e7});
  EXPECT_NEAR(answer.value.value(), expected, answer.interval->high - answer.interval->low);
  EXPECT_NEAR(answer.value.value(), expected, 0.35 * expected);
}

TEST(Simulation, FollowsAColdPairWithOneCrewAndFixedRepair) {
  for (const double failureRate : {1e-2, 1e-6}) {
    const auto unit = [&](const char* id) { return block(id, rate(failureRate), fixed(30)); };
    const Project model = project(standby("s", {unit("a"), unit("b")}) + links("in>s>out"), "crews='1'");
    const double load = failureRate * 30;
    EXPECT_TRUE(finds(simulated(model, Unavailability), (load + std::expm1(-load)) / (load + std::exp(-load))));
    EXPECT_TRUE(finds(simulated(model, MttfWithRepair), (1 - 1 / std::expm1(-load)) / failureRate));
  }
}

TEST(Simulation, AddsTheLivesOfColdSpares) {
  const Project model =
      project(standby("s", {block("a", weibull(2, 1000), ""), block("b", fixed(300), "", "start-failure='0.5'")}) +
              links("in>s>out"));
  EXPECT_TRUE(finds(simulated(model, Mttf), 500 * std::sqrt(std::numbers::pi) + 150));
}

TEST(Simulation, StopsAgeingWhileDown) {
  const Project model =
      project(block("a", rate(0.02), fixed(20)) + block("b", rate(0.05), lognormal(10, 5)) + links("in>a>b>out"),
              "while-down='stop'");
  EXPECT_TRUE(finds(simulated(model, Unavailability), 0.9 / 1.9));
}

TEST(Simulation, HidesFailuresUntilATestThatBothShare) {
  const auto unit = [](const char* id) { return block(id, rate(1e-7), fixed(0.01), "test-interval='1000'"); };
  EXPECT_TRUE(finds(simulated(project(unit("a") + unit("b") + pair), Unavailability), 1e-8 / 3));
}

std::string battery(const std::string& id, double hours, const std::string& charger) {
  return block(id, rate(0), "", fmt::format("autonomy='{}' charged-from='{}'", hours, charger));
}

TEST(Simulation, ReachesOutagesThatOutlastALargeBattery) {
  const Project model = project(block("a", rate(1e-3), mean(3)) + battery("b", 60, "a") + pair);
  EXPECT_TRUE(finds(simulated(model, Unavailability), 3 / 1003.0 * std::exp(-20)));
}

TEST(Simulation, LetsNoBatteriesChargeThemselvesOrEachOther) {
  const Project model = project(block("a", rate(1e-3), mean(3)) + battery("b", 3, "out") + battery("c", 6, "out") +
                                pair + links("in>c>out"));
  EXPECT_TRUE(finds(simulated(model, Unavailability), 3 / 1003.0 * std::exp(-2)));
}

TEST(Simulation, LetsNoLoopKeepItselfLive) {
  const Project model =
      project(block("a", rate(0.01), rate(0.09)) + "<junction id='j'/><junction id='k'/>" + links("in>a>j=k>out"));
  EXPECT_TRUE(finds(simulated(model, Unavailability), 0.1));
}

TEST(Simulation, TiltsTinyFixedChances) {
  const Project model =
      project(chance("a", 1e-6) + chance("b", 1e-5) + chance("c", 1e-11) + links("in>a>c>out in>b>c"));
  EXPECT_TRUE(finds(simulated(model, Unavailability), 2e-11));
  EXPECT_EQ(simulated(model, OutagesPerYear).value, 0);
  EXPECT_EQ(simulated(model, Mttf).value, INFINITY);
}

TEST(Simulation, LosesWhatIsNeverRepairedInTheLongRun) {
  const Project model = project(block("a", rate(1e-3), mean(10)) + block("b", rate(1e-12), "") + pair);
  EXPECT_TRUE(finds(simulated(model, Unavailability), 1 / 101.0));
  const Results held = simulate(model, top, {.figures = {Kg, MeanUp}, .heldDown = {NodeId("a")}});
  EXPECT_EQ(held.figures.at(Kg).value, 0);
  EXPECT_FALSE(held.figures.at(MeanUp).value);
}

TEST(Simulation, GivesTheStatesOfAModel) {
  const Project model = project(
      "<states id='m' start='fit'><state id='fit' level='up'/><state id='worn' level='degraded'/>"
      "<state id='dead' level='down'/><transition from='fit' to='worn' rate='1e-6'/>"
      "<transition from='worn' to='fit' rate='0.1'/><transition from='worn' to='dead' rate='1e-5'/>"
      "<transition from='dead' to='worn' rate='0.2'/></states>" +
      links("in>m>out"));
  const Results results = simulate(model, top, {.figures = {StatesLongRun, StatesAtMission, Mttf}});
  for (const StateProbabilities& table : {results.statesLongRun, results.statesAtMission}) {
    EXPECT_TRUE(finds(table.at(ItemId("m")).at(StateId("worn")), 1e-5));
    EXPECT_TRUE(finds(table.at(ItemId("m")).at(StateId("dead")), 5e-10));
  }
  EXPECT_TRUE(finds(results.figures.at(Mttf), (1e-6 + 0.1 + 1e-5) / 1e-11));
}

TEST(Simulation, GivesImportance) {
  const Project model = project(block("a", rate(1e-4), mean(10)) + block("b", rate(1e-3), mean(20)) + pair);
  const Results results = simulate(model, top, {.figures = {Birnbaum, Criticality}});
  ASSERT_EQ(results.importance.size(), 2U);
  EXPECT_TRUE(finds(results.importance[0].birnbaum, 1 / 51.0));
  EXPECT_TRUE(finds(results.importance[1].birnbaum, 1 / 1001.0));
  EXPECT_TRUE(finds(results.importance[1].criticality, 1));
}

TEST(Simulation, GivesEachCurve) {
  const Project model = project(block("a", rate(1e-6), rate(0.05)) + links("in>a>out"));
  const std::vector<double> hours{0, 10, 20, 30, 40};
  const double down = 2e-5 * (1 - std::exp(-1));
  const std::map<CurveKind, double> expected{
      {CurveKind::Reliability, std::exp(-2e-5)}, {CurveKind::Availability, 1 - down},
      {CurveKind::Unavailability, down},         {CurveKind::Hazard, 1e-6},
      {CurveKind::ExpectedOutages, 2e-5},        {CurveKind::OutageDensity, 1e-6}};
  for (const auto& [kind, value] : expected) {
    const Curve curve = solveCurve(model, top, kind, hours, {.simulate = Simulate::Always});
    ASSERT_EQ(curve.values.size(), hours.size());
    EXPECT_TRUE(finds({curve.values[2], curve.method, curve.intervals[2]}, value)) << static_cast<int>(kind);
  }
}

TEST(Simulation, BoundsAnUnseenOutageChanceByALaterOne) {
  const Project model = project(block("a", rate(1e-6), rate(0.05)) + links("in>a>out"));
  const std::vector<double> hours{0, 10, 20};
  const Curve curve = solveCurve(model, top, CurveKind::OutageChance, hours, {.simulate = Simulate::Always});
  EXPECT_EQ(curve.intervals.at(0).low, 0);
  EXPECT_LT(curve.intervals.at(0).high, 2 * 10 * 1e-6);
}

TEST(Simulation, NeverReadsNoOutageAsAKgOfOne) {
  const Project model = project(block("a", rate(1e-3), fixed(3)) + battery("b", 4, "a") + pair);
  const Answer kg = simulated(model, Kg, {.work = 1e6});
  EXPECT_FALSE(kg.value);
  ASSERT_TRUE(kg.interval);
  EXPECT_LT(kg.interval->low, 1);
  EXPECT_FALSE(kg.remark.empty());
}

TEST(Simulation, SaysWhenItFallsShort) {
  const Project model = project(block("a", rate(1e-4), mean(10), "count='12' need='7'") + links("in>a>out"));
  const Answer answer = simulated(model, Unavailability, {.work = 1e5});
  ASSERT_TRUE(answer.interval);
  EXPECT_FALSE(answer.remark.empty());
}

TEST(Simulation, DependsOnTheSeedAndNotOnTheThreads) {
  const Project model =
      project(block("a", weibull(2, 1e4), mean(10)) + block("b", rate(1e-3), fixed(20)) + pair, "crews='1'");
  const auto with = [&](std::uint64_t seed, unsigned threads) {
    const Results results = simulate(model, top, {.seed = seed}, {}, {.threads = threads});
    return std::pair(*results.figures.at(Unavailability).value, results.figures.at(Mttf).interval->high);
  };
  EXPECT_EQ(with(7, 1), with(7, 3));
  EXPECT_NE(with(7, 1), with(8, 1));
}

TEST(Simulation, ShowsProgressAndCanBeCancelled) {
  std::atomic<bool> cancelled = false;
  const Progress progress{&cancelled, [&](double) { cancelled = true; }};
  const Project model = project(block("a", rate(1e-4), mean(10)) + links("in>a>out"));
  EXPECT_THROW(simulate(model, top, {}, progress, {.margin = 1e-6, .work = 1e15}), Cancelled);
}

}  // namespace
}  // namespace rbd
