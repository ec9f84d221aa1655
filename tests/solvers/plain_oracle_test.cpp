#include <gtest/gtest.h>

#include <cmath>

#include "tests/oracle/expecting.h"
#include "tests/oracle/random_models.h"

// The oracle itself, against closed forms and the worked cases. The product takes no part.
namespace oracle {
namespace {

using std::exp;

Block unit(const std::string& id, double rate, double repairHours) {
  return {.id = id, .life = atRate(rate), .repair = Law{repairHours}};
}

TEST(Oracle, GivesEachFigureOfOneBlockByBothEngines) {
  const Model model = modelOf({unit("a", 0.25, 1)}, "in>a>out", 2);
  const double meanDown = 0.2 * (1 - (1 - exp(-2.5)) / 2.5);
  const std::map<std::string, double> expected{{"kg", 0.8},
                                               {"unavailability", 0.2},
                                               {"outages_per_year", 8760 / 5.0},
                                               {"mean_up_hours", 4},
                                               {"mean_down_hours", 1},
                                               {"unreliability", 1 - exp(-0.5)},
                                               {"mttf_hours", 4},
                                               {"point_unavailability", 0.2 * (1 - exp(-2.5))},
                                               {"mean_unavailability", meanDown},
                                               {"expected_outages", 0.5 * (1 - meanDown)},
                                               {"unreliability_with_repair", 1 - exp(-0.5)},
                                               {"mttf_with_repair_hours", 4},
                                               {"operational_availability", 0.8 * exp(-0.5)}};
  expectFigures(byChain(model), expected);
  expectFigures(bySimulation(model, 1), expected);
}

TEST(Oracle, KnowsTheBridge) {
  std::vector<Node> nodes{Junction{"top"}, Junction{"bottom"}};
  for (const char* id : {"a", "b", "c", "d", "e"}) nodes.emplace_back(unit(id, 1, 1 / 9.0));
  const Model bridge = modelOf(nodes, "in>a>top>c>out in>b>bottom>d>out top=e=bottom", 1);
  expectFigures(byChain(bridge), {{"unavailability", 2e-2 + 2e-3 - 5e-4 + 2e-5}, {"mttf_hours", 49 / 60.0}});
  expectFigures(importanceByChain(bridge), {{"birnbaum e", 2 * 0.09 * 0.09}});
  EXPECT_EQ(cutSetsOf(bridge), (CutSets{{"a", "b"}, {"c", "d"}, {"a", "d", "e"}, {"b", "c", "e"}}));
}

TEST(Oracle, SolvesAChainTooLargeToEliminate) {
  Block units = unit("a", 1e-4, 1);
  units.count = 10;
  units.need = 9;
  const double q = 1e-4 / (1 + 1e-4);
  expectFigures(byChain(modelOf({units}, "in>a>out", 1), 2000),
                {{"outages_per_year", 8760 * 10 * q * std::pow(1 - q, 9) * 9e-4},
                 {"mttf_with_repair_hours", (19e-4 + 1) / 90e-8}});
}

TEST(Oracle, StopsASeriesWhateverItsLaws) {
  Model model = modelOf({Block{"a", Law{4, Law::Weibull, 2}, Law{1, Law::Lognormal, 1}},
                         Block{"b", Law{3, Law::Lognormal, 0.5}, Law{0.6, Law::Fixed}}},
                        "in>a>b>out", 2);
  model.diagrams[0].stops = true;
  expectFigures(bySimulation(model, 1), {{"kg", 1 / (1 + 1 / 4.0 + 0.6 / 3)}});
}

TEST(Oracle, FollowsAColdPairWithOneCrew) {
  Model model = modelOf({Standby{"s", {{unit("a", 1e-3, 20)}, {unit("b", 1e-3, 20)}}}}, "in>s>out", 100);
  model.diagrams[0].crews = 1;
  expectFigures(byChain(model), {{"unavailability", 4e-4 / 1.0204}, {"mttf_with_repair_hours", 52000}});

  const Law fixed{30, Law::Fixed};
  model.diagrams[0].nodes = {Standby{"s", {{{"a", Law{100}, fixed}}, {{"b", Law{100}, fixed}}}}};
  expectFigures(bySimulation(model, 1), {{"unavailability", 1 - 1 / (0.3 + exp(-0.3))},
                                         {"mttf_with_repair_hours", 100 + 100 / (1 - exp(-0.3))}});
}

TEST(Oracle, AddsTheLivesOfColdSparesThatWearOut) {
  const Law life{1000 * std::tgamma(1 + 1 / 1.5), Law::Weibull, 1.5};
  const Model model = modelOf({Standby{"s", {{{"a", life}}, {{"b", life}}}}}, "in>s>out", 1000);
  expectFigures(bySimulation(model, 1), {{"unreliability", 1 - 0.8211856730526}, {"mttf_hours", 2 * life.mean}});
}

// The figures below are those of the worked cases, from dense chains in 50 digits.
TEST(Oracle, RunsABatteryDown) {
  Block battery = unit("battery", 1.64e-7, 1 / 0.042);
  battery.autonomy = 60;
  battery.chargedFrom = "rectifier";
  const Model model = modelOf({unit("mains", 2 / 8760.0, 3), unit("rectifier", 2.3e-8, 2), battery},
                              "in>mains>rectifier>out in>battery>out");
  expectFigures(byChain(model), {{"unavailability", 2.674243700473e-09}, {"outages_per_year", 8.79244199666e-06}});
}

TEST(Oracle, SharesOutACommonCause) {
  Model model = modelOf({unit("a", 1e-5, 8), unit("b", 2e-5, 12)}, "in>a>out in>b>out");
  model.diagrams[0].causes = {{"surge", {"a", "b"}, 0.1}};
  expectFigures(byChain(model), {{"unavailability", 1.201626688121e-05}, {"mttf_hours", 115517.2413793}});
  expectFigures(importanceByChain(model), {{"birnbaum a", 0.0002279452925061}, {"criticality surge", 0.998634261658}});
}

TEST(Oracle, HidesFailuresAndTheirCommonCause) {
  const auto pair = [](double rate, double repairHours, double firstInterval, double secondInterval) {
    Block a = unit("a", rate, repairHours);
    Block b = unit("b", rate, repairHours);
    a.testInterval = firstInterval;
    b.testInterval = secondInterval;
    return modelOf({a, b}, "in>a>out in>b>out");
  };
  expectFigures(byChain(pair(2e-5, 8, 730, 8760)), {{"unavailability", 0.000629777949969}}, 1e-6);
  Model shared = pair(0.4 / 8760, 12, 4380, 4380);
  shared.diagrams[0].causes = {{"cause", {"a", "b"}, 0.3}};
  expectFigures(byChain(shared), {{"unavailability", 0.03524}}, 0.005);
}

TEST(Oracle, CallsSeveralUnitsTogether) {
  Block sets = unit("sets", 5 / 8760.0, 18);
  sets.count = 6;
  sets.need = 5;
  sets.startFailure = 0.0135;
  expectFigures(byChain(modelOf({Standby{"s", {{unit("grid", 2 / 8760.0, 1.3)}, {sets}}}}, "in>s>out", 1)),
                {{"unavailability", 7.635791816e-07}, {"outages_per_year", 0.005877074094}}, 1e-9);
}

TEST(Oracle, CallsABranchThatIsNeededAtTheStart) {
  const Block grid{.id = "grid", .failed = 1};
  const Block diesel{.id = "diesel", .life = Law{1100}, .startFailure = 0.5};
  expectFigures(byChain(modelOf({Standby{"s", {{grid}, {diesel}}}}, "in>s>out", 336)),
                {{"reliability", 0.5 * exp(-336 / 1100.0)}});
}

TEST(Oracle, HasTwoEnginesThatAgree) {
  int compared = 0;
  for (const Mix& mix : {Mix{.tests = true}, Mix{.batteries = true}}) {
    const auto isWanted = [&](const Model& model) { return mix.batteries == hasTimers(model); };
    for (const Model& model : randomModels(10, mix, 5, isWanted)) compared += expectEnginesToAgree(model);
  }
  EXPECT_GT(compared, 100);
}

}  // namespace
}  // namespace oracle
