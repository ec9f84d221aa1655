#include "solvers/uncertainty.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <random>

#include "tests/answers/sites.h"

namespace rbd {
namespace {

using namespace sites;
using testing::HasSubstr;

constexpr double z95 = 1.6448536;

Spread spreadIn(const Project& model, const DiagramId& diagram = top, const Premises& premises = {}) {
  Solution solution(borrowed(model), diagram, premises);
  return spreadOf(solution);
}

/// A 95 % interval misses now and then, but not by its own width.
void expectPercentiles(const Spread& spread, const std::array<double, 3>& expected, double widest = 0.05) {
  ASSERT_EQ(spread.percentiles.size(), 3U) << spread.status.remark;
  auto wanted = expected.begin();
  for (const auto& [perCent, answer] : spread.percentiles) {
    const double margin = (answer.interval.value().high - answer.interval->low) / 2;
    EXPECT_NEAR(answer.value.value(), *wanted++, 1.6 * margin) << perCent;
    EXPECT_LE(margin, widest * *answer.value) << perCent;
  }
}

double downFor(double ratio) { return ratio / (1 + ratio); }

const std::string doubted = "rate='2e-5' error-factor='3'";
const std::string ups = "<part id='ups' name='UPS'><life " + doubted + "/><repair mean='10'/></part>";
const std::string pair = links("in>a>out in>b>out");

TEST(Spread, OneFactorServesAllThatTakeALaw) {
  const auto bothDown = [](double factor) { return std::pow(downFor(2e-4 * factor), 2); };
  const std::array expected{bothDown(1 / 3.0), bothDown(1), bothDown(3)};
  expectPercentiles(spreadIn(site("<block id='a' part='ups'/><block id='b' part='ups'/>" + pair, ups)), expected);
  expectPercentiles(spreadIn(site(block("a", doubted, mean(10), "count='2' need='1'") + links("in>a>out"))), expected);
  const std::string inner = "<diagram id='i'>" + block("x", doubted, mean(10)) + links("in>x>out") + "</diagram>";
  expectPercentiles(spreadIn(site("<block id='a' diagram='i'/><block id='b' diagram='i'/>" + pair, inner)), expected);
}

TEST(Spread, LawsThatAreWrittenApartAreIndependent) {
  const double factor = std::pow(3, std::numbers::sqrt2);
  expectPercentiles(spreadIn(site(block("a", doubted, mean(10)) + block("b", doubted, mean(10)) + pair)),
                    {4e-8 / factor, 4e-8, 4e-8 * factor});
}

TEST(Spread, TheProjectsFactorIsTheDefault) {
  const Project model =
      site(block("a", rate(1e-6), "mean='10' error-factor='1'") + links("in>a>out"), "", "error-factor='10'");
  expectPercentiles(spreadIn(model), {downFor(1e-6), downFor(1e-5), downFor(1e-4)});
}

TEST(Spread, ADormantRateAndACommonCauseMoveWithTheLife) {
  // A hot spare is a parallel block.
  const std::string spare = "<block id='b' part='ups' dormant-rate='2e-5'/>";
  const auto bothDown = [](double factor) { return std::pow(downFor(2e-4 * factor), 2); };
  expectPercentiles(spreadIn(site(standby("s", {"<block id='a' part='ups'/>", spare}) + links("in>s>out"), ups)),
                    {bothDown(1 / 3.0), bothDown(1), bothDown(3)});

  const auto withCause = [](double factor) {
    const double cause = downFor(2e-5 * factor);
    return cause + (1 - cause) * std::pow(downFor(1.8e-4 * factor), 2);
  };
  const std::string body = "<block id='a' part='ups'/><block id='b' part='ups'/>" + pair;
  expectPercentiles(spreadIn(site(body + "<common-cause id='c' members='a b' beta='0.1'/>", ups)),
                    {withCause(1 / 3.0), withCause(1), withCause(3)});
}

Project mixed() {
  return site(block("grid", rate(1e-3), mean(2)) + block("set", rate(1e-3), mean(20)) +
                  block("ats", rate(5e-6), mean(4)) + block("bus", rate(1e-6), mean(8)) +
                  links("in>grid>ats>bus>out in>set>ats"),
              "", "error-factor='3'");
}

std::array<double, 3> mixedByPlainDraws() {
  std::mt19937 random(7);
  std::lognormal_distribution<double> factor(0, std::numbers::sqrt2 * std::log(3) / z95);
  std::vector<double> all(100000);
  for (double& value : all) {
    const double supply = downFor(2e-3 * factor(random)) * downFor(2e-2 * factor(random));
    value = 1 - (1 - supply) * (1 - downFor(2e-5 * factor(random))) * (1 - downFor(8e-6 * factor(random)));
  }
  std::ranges::sort(all);
  return {all[5000], all[50000], all[95000]};
}

TEST(Spread, AgreesWithPlainDrawsOfAFormula) { expectPercentiles(spreadIn(mixed()), mixedByPlainDraws()); }

TEST(Spread, SimulatedDrawsGiveAWiderIntervalThatHolds) {
  const Spread spread = spreadIn(mixed(), top, {.simulate = Simulate::Always});
  expectPercentiles(spread, mixedByPlainDraws(), 0.25);
  ASSERT_FALSE(spread.tornado.empty());
  EXPECT_THAT(spread.tornado.front().nodes, testing::ElementsAre(testing::AnyOf(NodeId("grid"), NodeId("set"))));
}

TEST(Spread, IsTheFigureOfTheSolution) {
  const Results results = solve(mixed(), top, {.figures = {Figure::UnavailabilityPercentiles}});
  EXPECT_EQ(results.unavailabilityPercentiles.at(95).value, spreadIn(mixed()).percentiles.at(95).value);
}

TEST(Spread, SaysWhatToAddAndKnowsWhatCannotMove) {
  const Spread certain = spreadIn(site(item("a") + links("in>a>out")));
  EXPECT_THAT(certain.status.remark, HasSubstr("error factor"));
  EXPECT_THAT(chanceOfBeating(certain, certain).remark, HasSubstr("error factor"));
  const Spread lost = spreadIn(site(block("a", doubted, "") + links("in>a>out")));
  EXPECT_EQ(lost.percentiles.at(5).value, 1);
  EXPECT_TRUE(lost.tornado.empty());
}

TEST(Tornado, MovesEachLawAloneAndPutsTheWidestFirst) {
  const Project model =
      site("<block id='a' part='ups'/><block id='b' part='ups'/>" +
               block("c", rate(1e-8), "mean='10' error-factor='2'", "name='Bus'") + links("in>a>c>out in>b>c"),
           ups);
  const auto whole = [](double units, double bus) {
    const double both = std::pow(downFor(2e-4 * units), 2);
    return both + (1 - both) * downFor(1e-7 * bus);
  };
  const std::vector<TornadoRow> rows = spreadIn(model).tornado;
  ASSERT_EQ(rows.size(), 2U);
  EXPECT_EQ(rows[0].label, "UPS: life");
  EXPECT_THAT(rows[0].nodes, testing::ElementsAre(NodeId("a"), NodeId("b")));
  EXPECT_NEAR(*rows[0].withShorterTimes.value, whole(3, 1), 1e-15);
  EXPECT_NEAR(*rows[0].withLongerTimes.value, whole(1 / 3.0, 1), 1e-15);
  EXPECT_EQ(rows[1].label, "Bus: repair time");
  EXPECT_NEAR(*rows[1].withLongerTimes.value, whole(1, 2), 1e-15);
}

Answer chanceThatWins(const std::string& design, const std::string& rival) {
  const Project model = site(design + links("in>a>out"), ups + "<diagram id='r'>" + rival + "</diagram>");
  return chanceOfBeating(spreadIn(model), spreadIn(model, DiagramId("r")));
}

TEST(ChanceOfBeating, SharedDataHaveTheSameDraws) {
  const std::string slower = "<block id='z' part='ups'><repair mean='11'/></block>" + links("in>z>out");
  EXPECT_EQ(chanceThatWins("<block id='a' part='ups'/>", slower).value, 1);
  const std::string own = block("a", doubted, mean(10));
  EXPECT_EQ(chanceThatWins(own, block("a", doubted, mean(9)) + links("in>a>out")).value, 0);
  EXPECT_EQ(chanceThatWins(own, own + links("in>a>out")).value, 0.5);
}

TEST(ChanceOfBeating, OtherDataAreIndependent) {
  const Answer chance =
      chanceThatWins(block("a", doubted, mean(10)), block("z", doubted, mean(20)) + links("in>z>out"));
  const double expected = std::erfc(-std::numbers::ln2 / (2 * std::log(3) / z95)) / 2;
  EXPECT_NEAR(chance.value.value(), expected, 0.03);
  EXPECT_LT(chance.interval.value().high - chance.interval->low, 0.05);
}

}  // namespace
}  // namespace rbd
