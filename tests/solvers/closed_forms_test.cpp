#include <gmock/gmock.h>

#include <array>
#include <functional>

#include "tests/solvers/solving.h"

namespace rbd {
namespace {

using namespace solving;
using enum Figure;
using std::exp;

double simpson(const std::function<double(double)>& function, double from, double to, int steps = 2000) {
  double sum = function(from) + function(to);
  for (int step = 1; step < steps; ++step) sum += (step % 2 == 1 ? 4 : 2) * function(from + (to - from) * step / steps);
  return sum * (to - from) / steps / 3;
}

std::string weibull(const std::string& shape, const std::string& scale) {
  return "law='weibull' shape='" + shape + "' scale='" + scale + "'";
}
/// As good as exponential, but not solved as such.
std::string disguised(const std::string& mean) { return weibull("1.000000000001", mean); }
std::string fixed(const std::string& hours) { return "law='fixed' mean='" + hours + "'"; }

void expectAlike(const Project& got, const Project& expected, const std::vector<Figure>& figures, double tolerance) {
  for (const Figure figure : figures) {
    EXPECT_TRUE(isClose(exactly(got, figure), exactly(expected, figure), tolerance)) << infoOf(figure).key;
  }
}

TEST(Mttf, SpansWidelySpreadScales) {
  const Project project = projectOf(block("a", "rate='1e3'") + block("b", "rate='1e-12'") + path({"a"}) + path({"b"}));
  EXPECT_TRUE(isClose(exactly(project, Mttf), 1e12 + 1e-3 - 1 / (1e3 + 1e-12)));
  for (const double shape : {0.2, 0.7, 3.0, 300.0}) {
    const Project pair = projectOf(block("a", weibull(std::to_string(shape), "5"), "", "count='2'") + path({"a"}));
    EXPECT_TRUE(isClose(exactly(pair, Mttf), 5 * std::pow(2, -1 / shape) * std::tgamma(1 + 1 / shape))) << shape;
  }
}

TEST(Mttf, FollowsFixedLives) {
  const std::string blocks = block("a", fixed("300")) + block("b", "mean='1000'");
  EXPECT_TRUE(isClose(exactly(projectOf(blocks + path({"a", "b"})), Mttf), 1000 * (1 - exp(-0.3))));
  EXPECT_TRUE(isClose(exactly(projectOf(blocks + path({"a"}) + path({"b"})), Mttf), 300 + 1000 * exp(-0.3)));
  EXPECT_TRUE(isClose(exactly(projectOf(blocks + path({"a", "b"})), ExpectedOutages), 1));
}

TEST(Counts, AMillionLampsKeepTheirDigits) {
  const Project project = projectOf(block("lamp", "rate='1e-12'", "mean='1'", "count='1000000'") + path({"lamp"}));
  EXPECT_TRUE(isClose(exactly(project, Unavailability), -std::expm1(-1e6 * std::log1p(1e-12))));
  EXPECT_TRUE(isClose(exactly(project, Mttf), 1e6));
  const Project vote = projectOf(block("unit", "rate='1'", "", "count='5000' need='2500'") + path({"unit"}));
  double sum = 0;
  for (int up = 2500; up <= 5000; ++up) sum += 1.0 / up;
  EXPECT_TRUE(isClose(exactly(vote, Mttf), sum));
}

TEST(Convolution, AgreesWithTheChainForWarmSparesThatMayNotStart) {
  const auto group = [](const std::function<std::string(std::string)>& law) {
    return projectOf(standby("s", {block("a", law("400")), block("b", law("700"), "", "start-failure='0.1'"),
                                   block("c", law("300"), "", "dormant-rate='1e-3'"), block("e", law("900"))}) +
                     path({"s"}));
  };
  expectAlike(group(disguised), group([](const std::string& mean) { return "mean='" + mean + "'"; }),
              {Kg, Reliability, Unreliability, Mttf, ExpectedOutages, MttfWithRepair}, 1e-7);
}

TEST(Convolution, AgreesWithTheChainForOneSpareAmongSeveral) {
  const auto group = [](const std::string& law) {
    Project project = projectOf(standby("s", {block("a", law), block("b", "mean='900'"), block("c", law),
                                              block("spare", law, "", "start-failure='0.1' dormant-rate='2e-4'")}) +
                                path({"s"}));
    project.diagrams[0].nodes[0].as<Standby>()->need = 3;
    return project;
  };
  expectAlike(group(disguised("2000")), group("mean='2000'"), {Reliability, Unreliability, Mttf, ExpectedOutages},
              1e-7);
}

TEST(Convolution, AddsTheMeansOfColdSpares) {
  const Project project =
      projectOf(standby("s", {block("a", weibull("0.5", "100")), block("b", "law='lognormal' mean='500' sd='20'"),
                              block("c", fixed("250")), block("e", weibull("4", "1000"))}) +
                path({"s"}));
  EXPECT_TRUE(isClose(exactly(project, Mttf), 200 + 500 + 250 + 1000 * std::tgamma(1.25), 1e-7));
  const Project shifted =
      projectOf(standby("s", {block("a", fixed("400")), block("b", weibull("2", "500"))}) + path({"s"}));
  EXPECT_TRUE(isClose(exactly(shifted, Reliability), exp(-1.44)));
}

TEST(Renewal, AgreesWithTheTwoStateFormulasEvenWhenStiff) {
  const auto pair = [](const std::string& life, const std::string& repair) {
    return projectOf(block("a", life, repair, "count='2' need='1'") + path({"a"}), "", "", "30 y");
  };
  for (const std::string life : {"50", "1e8"}) {
    expectAlike(pair(disguised(life), disguised("0.1")), pair("mean='" + life + "'", "mean='0.1'"),
                {PointUnavailability, MeanUnavailability, ExpectedOutages}, 1e-7);
  }
}

TEST(Renewal, FollowsAFixedRepair) {
  double up = 0;
  for (int repairs = 0; repairs * 300 < 1000; ++repairs) {
    const double expected = (1000 - repairs * 300) / 400.0;
    up += std::pow(expected, repairs) * exp(-expected) / std::tgamma(repairs + 1);
  }
  EXPECT_TRUE(isClose(exactly(projectOf(block("a", "mean='400'", fixed("300")) + path({"a"})), PointUnavailability),
                      1 - up, 1e-8));
  const Project series =
      projectOf(block("a", "mean='800'", fixed("300"), "count='2'") + path({"a"}), "while-down='stop'");
  EXPECT_TRUE(isClose(exactly(series, PointUnavailability), 1 - up, 1e-8));
  const Project fixedLife = projectOf(block("a", fixed("400"), "mean='100'") + path({"a"}));
  EXPECT_TRUE(isClose(exactly(fixedLife, ExpectedOutages), 2 - exp(-2), 1e-8));
}

// Smith's expansion: (t + θ) / m + (σ² − m²) / 2m², with m and σ² those of a whole cycle.
TEST(Renewal, ApproachesItsAsymptote) {
  for (const double shape : {0.7, 3.5}) {
    const Project project =
        projectOf(block("a", weibull(std::to_string(shape), "100"), "law='lognormal' mean='8' sd='6'") + path({"a"}),
                  "", "", "20000");
    const double life = 100 * std::tgamma(1 + 1 / shape);
    const double variance = 1e4 * std::tgamma(1 + 2 / shape) - life * life + 36;
    const double cycle = life + 8;
    EXPECT_TRUE(isClose(exactly(project, ExpectedOutages), 20008 / cycle + (variance / cycle / cycle - 1) / 2, 1e-7));
    EXPECT_TRUE(isClose(exactly(project, PointUnavailability), 8 / cycle, 1e-7));
  }
}

TEST(Clocks, AgreeWithTheChainUnderOneCrew) {
  const auto system = [](const std::string& repair) {
    return projectOf(
        standby("s", {block("a", "mean='90'", repair), block("b", "mean='70'", "mean='5'", "start-failure='0.1'")}) +
            block("c", "mean='200'", repair, "count='3' need='2'") + path({"s", "c"}),
        "crews='1'");
  };
  expectAlike(system(disguised("12")), system("mean='12'"), {Unavailability, OutagesPerYear, MttfWithRepair}, 1e-8);
}

TEST(Clocks, GiveThePairWithFixedRepair) {
  const Project project = projectOf(block("a", "rate='0.01'", fixed("30"), "count='2' need='1'") + path({"a"}));
  EXPECT_TRUE(isClose(exactly(project, MttfWithRepair), 100 + 50 / (1 - exp(-0.3))));
}

TEST(Clocks, FollowAMainsThatWearsOut) {
  const auto group = [](const std::string& life, const std::string& repair) {
    return projectOf(
        standby("s", {block("a", life, repair), block("b", "mean='70'", "mean='5'", "dormant-rate='1e-3'")}) +
        path({"s"}));
  };
  expectAlike(group(disguised("4000"), disguised("12")), group("mean='4000'", "mean='12'"),
              {Unavailability, OutagesPerYear, MttfWithRepair}, 1e-8);
  // A spare that fails at the same rate either way is independent, unless its rate differs in the last digits.
  const auto hot = [](const std::string& dormant) {
    return projectOf(standby("s", {block("a", weibull("0.6", "300"), "law='lognormal' mean='20' sd='45'"),
                                   block("b", "rate='0.01'", "mean='5'", "dormant-rate='" + dormant + "'")}) +
                     path({"s"}));
  };
  expectAlike(hot("0.00999999999999"), hot("0.01"), {Unavailability, OutagesPerYear}, 1e-8);
}

TEST(Stopping, DependsOnlyOnMeansForAVote) {
  const Project project =
      projectOf(block("a", "law='lognormal' mean='10' sd='3'", fixed("2"), "count='3' need='2'") + path({"a"}),
                "while-down='stop'");
  EXPECT_TRUE(isClose(exactly(project, Unavailability), 3 * 0.04 / (1 + 3 * 0.2 + 3 * 0.04)));
}

TEST(Crews, ServeManyUnlikeBlocks) {
  // With one repair rate the number of failed blocks has a product form, whatever the order of service.
  std::string body;
  std::string links;
  std::vector<double> ways{1};
  for (int index = 1; index <= 12; ++index) {
    const std::string id = "b" + std::to_string(index);
    body += block(id, "rate='" + std::to_string(index) + "e-6'", "mean='4'");
    links += wire("in", id) + wire(id, "vote");
    ways.push_back(0);
    for (int failed = index; failed > 0; --failed) ways[failed] += failed * ways[failed - 1] * index * 4e-6;
  }
  double down = 0;
  for (std::size_t failed = 2; failed < ways.size(); ++failed) down += ways[failed];
  const Project project =
      projectOf(body + links + "<junction id='vote' need='11'/><link from='vote' to='out'/>", "crews='1'");
  EXPECT_TRUE(isClose(exactly(project, Unavailability), down / (down + ways[0] + ways[1]), 1e-8));
}

TEST(HiddenFailures, FollowAnyRepairLaw) {
  const auto tested = [](const std::string& repair) {
    return projectOf(block("a", "rate='2e-3'", repair, "test-interval='70' count='2' need='1'") + path({"a"}));
  };
  expectAlike(tested(disguised("40")), tested("mean='40'"),
              {Unavailability, OutagesPerYear, PointUnavailability, MeanUnavailability, ExpectedOutages}, 1e-7);
  // A cycle lasts one interval, and more if the unit survives the 62 hours after its repair.
  const Project lone = projectOf(block("a", "rate='2e-3'", fixed("8"), "test-interval='70'") + path({"a"}));
  EXPECT_TRUE(isClose(exactly(lone, Kg), 500 / (70 + 70 * exp(-0.124) / (1 - exp(-0.14))), 1e-8));
}

TEST(HiddenFailures, MatterToTheFirstOutageOnlyThroughSpares) {
  const std::string spare = block("b", "rate='2e-3'", "mean='1e-9'", "test-interval='100'");
  const Project project = projectOf(block("a", "rate='2e-3'", "mean='1e-9'", "test-interval='100'") + spare +
                                    block("c", "rate='1e-4'", "mean='5'") + path({"a", "c"}) +
                                    "<link from='in' to='b'/><link from='b' to='c'/>");
  const auto lasts = [](double hours) { return (1 - std::pow(1 - exp(-2e-3 * hours), 2)) * exp(-1e-4 * hours); };
  EXPECT_TRUE(isClose(exactly(project, UnreliabilityWithRepair), 1 - std::pow(lasts(100), 10), 1e-8));
  EXPECT_TRUE(isClose(exactly(project, MttfWithRepair), simpson(lasts, 0, 100) / (1 - lasts(100)), 1e-8));
}

const std::string mains = block("mains", "rate='0.01'", "rate='0.25'");
std::string battery(const std::string& id, const std::string& hours, const std::string& life = "rate='0'",
                    const std::string& charger = "mains") {
  return block(id, life, "mean='10'", "autonomy='" + hours + "' charged-from='" + charger + "'");
}

TEST(Battery, DelaysEachOutageOfItsSupply) {
  const Project project = projectOf(mains + battery("b", "6") + path({"mains"}) + path({"b"}));
  const double down = 0.01 / 0.26;
  const double outlasts = exp(-1.5);
  EXPECT_TRUE(isClose(exactly(project, Reliability), exp(-9.94)));
  EXPECT_TRUE(isClose(exactly(project, Mttf), 106));
  EXPECT_TRUE(isClose(exactly(project, MeanUnavailability), down * outlasts * (994 - 1 / 0.26) / 1000));
  EXPECT_TRUE(isClose(exactly(project, ExpectedOutages), 0.01 * outlasts * (994 - down * (994 - 1 / 0.26))));
  EXPECT_TRUE(isClose(exactly(project, MttfWithRepair), (100 + 4 * (1 - outlasts)) / outlasts));
}

TEST(Battery, CanItselfFail) {
  const Project project =
      projectOf(mains + battery("b", "60", "rate='0.002'") + path({"mains"}) + path({"b"}), "", "", "200");
  const auto lasts = [](double hours) {
    return exp(-0.01 * hours) + (exp(-0.01 * std::max(0.0, hours - 60)) - exp(-0.01 * hours)) * exp(-0.002 * hours);
  };
  EXPECT_TRUE(isClose(exactly(project, Reliability), lasts(200)));
  EXPECT_TRUE(isClose(exactly(project, Mttf), simpson(lasts, 0, 60) + simpson(lasts, 60, 4000, 20000)));
  const std::array hours{200.0};
  const double hazard = (lasts(199.999) - lasts(200.001)) / 0.002 / lasts(200);
  EXPECT_TRUE(isClose(solveCurve(project, top, CurveKind::Hazard, hours).values.at(0), hazard, 1e-7));
}

TEST(Battery, SharesASupplyWithOneOfAnotherAutonomy) {
  const Project project = projectOf(mains + battery("short", "2") + battery("long", "6", "rate='0.1'") +
                                    path({"mains"}) + path({"short"}) + path({"long"}));
  const double down = 0.01 / 0.26;
  EXPECT_TRUE(isClose(exactly(project, Unavailability), down * (exp(-0.5) + exp(-1.5)) / 2));
  const double ends = down * (0.25 * (exp(-0.5) + exp(-1.5)) / 2 + 0.1 * (exp(-0.5) - exp(-1.5)) / 2);
  EXPECT_TRUE(isClose(exactly(project, OutagesPerYear), hoursPerYear * ends));
}

TEST(Battery, RidesOutRepairsOfAnyLaw) {
  const std::string rest =
      battery("short", "2") + battery("long", "5", "rate='0.1'") + path({"mains"}) + path({"short"}) + path({"long"});
  const Project timed = projectOf(block("mains", "mean='94'", fixed("6")) + rest);
  EXPECT_TRUE(isClose(exactly(timed, Unavailability), (3 / 2.0 + 1) / 100));
  EXPECT_TRUE(isClose(exactly(timed, OutagesPerYear), hoursPerYear * (1 + 3 * 0.1 / 2) / 100));
  const Project outlasted = projectOf(block("mains", "mean='96'", fixed("4")) + rest);
  EXPECT_TRUE(isClose(exactly(outlasted, Unavailability), 2 / 2.0 / 100));
  expectAlike(projectOf(block("mains", disguised("100"), disguised("4")) + rest), projectOf(mains + rest),
              {Kg, Unavailability, OutagesPerYear}, 1e-9);
}

TEST(Importance, KeepsItsDigitsBesideAFarLargerOutage) {
  const std::string rare = "rate='1e-7'";
  const std::string body = block("a", rare, "mean='1'") + block("b", rare, "mean='1'") + block("c", rare, "mean='1'") +
                           "<block id='p'><probability failed='0.1'/></block><link from='in' to='b'/>"
                           "<link from='in' to='c'/>" +
                           wire("b", "p") + wire("c", "p") + path({"a", "p"});
  const Results results = solvedExactly(projectOf(body, "crews='1'"), {Birnbaum});
  EXPECT_TRUE(isClose(results.importance.at(0).birnbaum.value.value_or(NAN), 0.9 * 2e-14 / (1 + 2e-7 + 2e-14)));
}

TEST(Importance, TellsWhatIsLeftOfAPairFromALikeBlock) {
  const std::string body = block("pair", "rate='0.1'", "mean='1'", "count='2' need='1'") +
                           block("one", "rate='0.1'", "mean='1'") + path({"pair"}) + path({"one"});
  const Results results = solvedExactly(projectOf(body, "crews='1'"), {Birnbaum});
  EXPECT_TRUE(isClose(results.importance.at(0).birnbaum.value.value_or(NAN), 0.02 / 1.22));
}

TEST(LikeBranches, AreCountedHoweverManyTheyAre) {
  std::string group = "<standby id='s' need='27'>";
  for (int branch = 0; branch < 30; ++branch) {
    group += "<branch>" + block("b" + std::to_string(branch), "rate='1e-3'", "mean='10'", "dormant-rate='2e-4'") +
             "</branch>";
  }
  Chance weights{1, 0};
  double weight = 1;
  for (int failed = 1; failed <= 30; ++failed) {
    weight *= (std::min(27, 31 - failed) * 1e-2 + std::max(0, 4 - failed) * 2e-3) / std::min(failed, 2);
    (failed <= 3 ? weights.up : weights.down) += weight;
  }
  const Project project = projectOf(group + "</standby>" + path({"s"}), "crews='2'");
  EXPECT_TRUE(isClose(exactly(project, Unavailability), weights.down / (weights.up + weights.down)));
}

TEST(Battery, CannotChargeItself) {
  const std::string bus = "<junction id='bus'/><link from='in' to='b'/><link from='b' to='bus'/>";
  const Project project = projectOf(mains + battery("b", "6", "rate='0'", "bus") + bus + path({"mains", "bus"}));
  EXPECT_TRUE(isClose(exactly(project, Unavailability), 0.01 / 0.26 * exp(-1.5)));
}

TEST(Battery, RidesOutAHiddenFailure) {
  const Project project = projectOf(block("mains", "rate='0.01'", "mean='1e-9'", "test-interval='50'") +
                                    battery("b", "20") + path({"mains"}) + path({"b"}));
  EXPECT_TRUE(isClose(exactly(project, Unavailability), (30 - 100 * (1 - exp(-0.3))) / 50, 1e-8));
  EXPECT_TRUE(isClose(exactly(project, OutagesPerYear), hoursPerYear * (1 - exp(-0.3)) / 50, 1e-8));
}

TEST(Battery, ServesAsAStandbyBranch) {
  const std::string feed = "<link from='in' to='mains'/>";
  const Project project =
      projectOf(mains + feed + standby("s", {"<block id='m' same-as='mains'/>", battery("b", "6")}) + path({"s"}));
  EXPECT_TRUE(isClose(exactly(project, Unavailability), 0.01 / 0.26 * exp(-1.5)));
}

TEST(Battery, WithoutAChargerLastsFromTheStart) {
  const Project project = projectOf(block("cell", "rate='1e-3'", "mean='5'", "autonomy='720'") + path({"cell"}));
  EXPECT_TRUE(isClose(exactly(project, Mttf), 1000 * (1 - exp(-0.72))));
  EXPECT_THAT(solvedExactly(project, {Kg}).figures.at(Kg).remark, testing::HasSubstr("cell"));
}

}  // namespace
}  // namespace rbd
