#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "solvers/solve.h"
#include "tests/support/model_text.h"

// The exact methods and the simulator each read the model on their own. Both are held to the same closed forms here.
namespace rbd {
namespace {

using namespace text;
using enum Figure;
using std::exp;

class BothSolvers : public testing::TestWithParam<Simulate> {
 protected:
  static Results solved(const Project& model, std::vector<Figure> figures, std::vector<HeldDown> heldDown = {}) {
    return solve(model, top, {.figures = std::move(figures), .simulate = GetParam(), .heldDown = std::move(heldDown)});
  }

  /// A simulated value may be off by the whole width of its interval.
  static void expectValue(const Answer& answer, double expected) {
    const double width = answer.interval ? answer.interval->high - answer.interval->low : 0;
    EXPECT_NEAR(answer.value.value_or(NAN), expected, width + 1e-9 * expected) << answer.remark;
    EXPECT_LE(width, 0.1 * expected);
  }

  static void expectFigure(const Project& model, Figure figure, double expected) {
    expectValue(solved(model, {figure}).figures.at(figure), expected);
  }
};

// The mains is down a tenth of the time, and a share exp(−1) of that is past the autonomy.
TEST_P(BothSolvers, ShareOutTheDowntimeByWhatGoesIfAnItemNeverFails) {
  const std::string battery = block("battery", rate(0), mean(1), "autonomy='1' charged-from='mains'");
  const std::string items = block("mains", mean(9), mean(1)) + battery + block("fuse", mean(24), mean(1));
  const Results results = solved(project(items + links("in>mains>fuse>out in>battery>fuse")), {Criticality});
  const double outlasted = 0.1 * exp(-1);
  const double whole = outlasted + 0.04 * (1 - outlasted);
  const auto item = [&](const char* id) {
    return *std::ranges::find(results.importance, ItemId(id), &Importance::item);
  };
  for (const auto& [id, left] : {std::pair("mains", 0.04), std::pair("fuse", outlasted)}) {
    const Answer share = item(id).share;
    const double width = share.interval ? share.interval->high - share.interval->low : 1e-9;
    EXPECT_NEAR(share.value.value_or(NAN), 1 - left / whole, width);
    EXPECT_LT(width, 0.1);
  }
  if (GetParam() != Simulate::Never) return;
  expectValue(item("mains").criticality, 0.96 * 0.1 / whole);
  EXPECT_NEAR(results.flatBatteryShare.value_or(NAN), 1 - 0.04 / whole, 1e-9);
}

// Only "a" feeds the load, which is looked at 4 h after the first test. By then it has failed first, second or not at
// all.
TEST_P(BothSolvers, RepairWhatOneTestFindsInTheOrderOfFailure) {
  const std::string a = block("a", rate(0.02), rate(1), "test-interval='100'");
  const std::string b = block("b", rate(0.03), rate(0.1), "test-interval='100'");
  const double second = 1 - exp(-2) - 0.4 * (1 - exp(-5));
  const double first = 1 - exp(-2) - second;
  const auto between = [](double one, double other) { return (exp(-4 * one) - exp(-4 * other)) / (other - one); };
  const double upIfSecond = 0.1 * (between(0.02, 0.1) - between(0.1, 1)) / (1 - 0.02);
  const double up = exp(-0.02 * 104) + first * between(0.02, 1) + second * upIfSecond;
  for (const std::string& blocks : {a + b, b + a}) {
    expectFigure(project(blocks + links("in>a>out in>b"), "crews='1'", 104), PointUnavailability, 1 - up);
  }
}

// The set fails only at its start, in the same moment as the mains but after it. So each outage lasts one repair of
// the mains, wherever that is declared.
TEST_P(BothSolvers, RepairAFailureBeforeTheFailedStartThatItCauses) {
  const std::string set = block("set", rate(0), mean(30), "start-failure='1'");
  const std::string group = standby("s", {"<block id='m' same-as='mains'/>", set});
  const std::string rest = block("mains", rate(1e-12), mean(10)) + links("in>s>out in>mains");
  expectFigure(project(group + rest, "crews='1'"), MeanDown, 10);
}

// The spare is hot, and so as if in parallel: each of its two units and their cause fail at 0.0005 /h.
TEST_P(BothSolvers, LetACommonCauseStrikeASubDiagramThatWaits) {
  const std::string inner = "<diagram id='inner'>" + block("x", rate(1e-3), "", "count='2' dormant-rate='1e-3'") +
                            "<common-cause id='cause' members='x' beta='0.5'/>" + links("in>x>out") + "</diagram>";
  const std::string group = standby("s", {block("a", rate(1e-3), ""), "<block id='spare' diagram='inner'/>"});
  expectFigure(project(group + links("in>s>out"), "", 500, inner), Unreliability, (1 - exp(-0.5)) * (1 - exp(-0.75)));
}

// The cause takes 0.0005 /h from each rate: the spare fails at 0.0025 /h of its own while it waits. Whichever block
// is left then lasts until it or the cause fails.
TEST_P(BothSolvers, KeepADormantRateAboveTheFullRateOfAMember) {
  const std::string group =
      standby("s", {block("a", rate(1e-3), ""), block("b", rate(1e-3), "", "dormant-rate='3e-3'")});
  const Project model = project(group + "<common-cause id='cause' members='a b' beta='0.5'/>" + links("in>s>out"));
  expectFigure(model, Mttf, (1 + (0.0005 + 0.0025) / 0.001) / 0.0035);
}

// The cause is down a third of the time, and so is each block of the hot pair by its own failures.
TEST_P(BothSolvers, CountAGroupApartFromTheCommonCauseOfItsBlocks) {
  const auto unit = [](const char* id) { return block(id, rate(1), rate(1), "dormant-rate='1'"); };
  const Project model = project(standby("s", {unit("a"), unit("b")}) +
                                "<common-cause id='cause' members='a b' beta='0.5'/>" + links("in>s>out"));
  const Importance group = solved(model, {Birnbaum, Criticality}).importance.at(1);
  ASSERT_EQ(group.item, ItemId("s"));
  expectValue(group.birnbaum, 2 / 3.0);
  expectValue(group.criticality, 2 / 3.0 * (1 / 9.0) / (1 - 2 / 3.0 * 8 / 9.0));
}

// The second battery is charged from the first, which never runs down, and whose own charger it can't feed.
TEST(Batteries, MakeNoRingThroughAWireThatOnlyLeadsBack) {
  const std::string blocks = block("mains", mean(9), mean(1)) + block("charger", rate(0), mean(1)) +
                             block("first", rate(0), mean(1), "autonomy='1' charged-from='charger'") +
                             block("second", rate(0), mean(1), "autonomy='1' charged-from='first'");
  const std::string wires =
      links("in>mains>charger>first second>out") + "<link from='mains' to='second' both-ways='true'/>";
  const Answer down = solve(project(blocks + wires), top, {.figures = {Unavailability}}).figures.at(Unavailability);
  EXPECT_NEAR(down.value.value_or(NAN), 0.1, 0.01);
}

// Through an outage the set is failed with a chance q(t) that tends to its own share until the fuel is gone, and then
// only falls: with no fuel it doesn't run, and so doesn't age. What is left of q at the next call closes the circle.
TEST_P(BothSolvers, LetNoGeneratorAgeOnceItsFuelIsGone) {
  const double outages = 10.0 / 8760;
  const double ending = 1.0 / 20;
  const double failing = 10.0 / 8760;
  const double mending = 1.0 / 18;
  const double fuel = 24;
  const double ownShare = failing / (failing + mending);
  const double lasts = exp(-ending * fuel);
  const double fades = exp(-(failing + mending) * fuel);
  double failedAtCall = 0;
  double hoursFailed = 0;
  for (int round = 0; round < 50; ++round) {
    const double excess = failedAtCall + (1 - failedAtCall) * 0.02 - ownShare;
    hoursFailed = ownShare * (1 - lasts) / ending + excess * (1 - lasts * fades) / (ending + failing + mending);
    const double failedAtEnd = ending * hoursFailed + lasts * (ownShare + excess * fades) * ending / (ending + mending);
    failedAtCall = failedAtEnd * outages / (outages + mending);
  }
  Project model = project(block("grid", mean(876), mean(20)) +
                          block("set", mean(876), mean(18), "start-failure='0.02' autonomy='24'") +
                          links("in>grid>out in>set>out"));
  model.diagrams[0].nodes[1].as<Block>()->standbyFor = {NodeId("grid")};
  expectFigure(model, Unavailability, (hoursFailed + lasts / ending) / (1 / outages + 1 / ending));
}

TEST_P(BothSolvers, SpareWhatAGroupThatIsHeldDownSharesWithOthers) {
  const Project model =
      project(standby("s", {block("a", rate(1), rate(9)), block("b", rate(1), rate(9))}) +
              "<block id='m' same-as='a'/>" + block("c", rate(1), rate(3)) + links("in>s>out in>m>out in>c>out"));
  expectValue(solved(model, {Unavailability}, {NodeId("s")}).figures.at(Unavailability), 0.1 * 0.25);
}

// With "x" down the sub-diagram is down for good, so "y" never fails and never keeps the crew from "c". With "x" up
// the load is down while both "y" and "c" are.
TEST_P(BothSolvers, StopTheLastBlockOfASubDiagramThatIsHeldDown) {
  const std::string inner = "<diagram id='inner' while-down='stop'>" + block("x", rate(1), rate(1)) +
                            block("y", rate(0.25), rate(1)) + links("in>x>y>out") + "</diagram>";
  const std::string body =
      "<block id='s' diagram='inner'/>" + block("c", rate(0.25), rate(1)) + links("in>s>out in>c>out");
  const Importance x = solved(project(body, "crews='1'", 1000, inner), {Birnbaum}).importance.at(0);
  ASSERT_EQ(x.item, ItemId("s/x"));
  expectValue(x.birnbaum, 0.2 - 0.125 / 1.625);
}

INSTANTIATE_TEST_SUITE_P(Rules, BothSolvers, testing::Values(Simulate::Never, Simulate::Always),
                         [](const auto& test) { return test.param == Simulate::Never ? "Exact" : "Simulated"; });

}  // namespace
}  // namespace rbd
