#include <gtest/gtest.h>

#include <cmath>

#include "tests/oracle/expecting.h"
#include "tests/oracle/whole_sites.h"

// The oracle itself on whole sites, against the figures of the worked cases. The product takes no part.
namespace oracle {
namespace {

constexpr double minute = 1 / 60.0;

Block yearly(const std::string& id, double failures, double repairHours, Block more = {}) {
  more.id = id;
  more.life = Law{8760 / failures};
  more.repair = Law{repairHours};
  return more;
}

Model forLoad(Model model, const std::string& load) {
  model.load = load;
  return model;
}

TEST(SiteOracle, ShedsLoadsByPriority) {
  const auto site = [](int priority) {
    return modelOf(
        {yearly("a", 12, 30, {.rating = 500}), yearly("b", 9, 20, {.rating = 450}), yearly("it-feed", 2, 8),
         yearly("cool-feed", 3, 6, {.rating = 400}), Junction{"bus"}, Load{"it", 400}, Load{"cooling", 300, priority}},
        "in>a>bus>it-feed>it in>b>bus>cool-feed>cooling", 1);
  };
  expectFigures(byChain(site(2)),
                {{"unavailability", 0.06245553011},
                 {"energy_not_supplied_kwh_per_year", 134772.0446},
                 {"loads it outages_per_year", 2.573892962}},
                1e-9);
  expectFigures(byChain(forLoad(site(1), "it")), {{"unavailability", 0.06041031441}}, 1e-9);
}

TEST(SiteOracle, PassesPowerThroughSubDiagramsAndGroups) {
  Model site = modelOf({Block{.id = "left", .diagram = "pair"}, Block{.id = "right", .diagram = "pair"},
                        Load{"it", 600}, Load{"fans", 300, 2}},
                       "in>left>it in>right>it left>fans right>fans", 1);
  site.diagrams.push_back(
      {.nodes = {yearly("half", 4, 24, {.count = 2, .rating = 250})}, .links = wired("in>half>out"), .id = "pair"});
  expectFigures(byChain(site),
                {{"unavailability", 0.04266046729100453}, {"loads it unavailability", 0.0006948987338978724}});

  const Standby source{"source",
                       {{yearly("grid", 6, 5)},
                        {yearly("sets", 30, 20, {.count = 3, .startFailure = 0.05, .rating = 400}),
                         yearly("panel", 2, 4, {.rating = 1000})}}};
  expectFigures(byChain(modelOf({source, Load{"out", 750}}, "in>source>out", 1)),
                {{"outages_per_year", 0.08099046689}, {"energy_not_supplied_kwh_per_year", 100.3453378}}, 1e-9);
}

TEST(SiteOracle, DrawsOnBatteries) {
  const Model shortfall =
      modelOf({yearly("grid", 6, 5), yearly("module", 20, 30, {.count = 3, .rating = 2}),
               yearly("battery", 1, 24, {.autonomy = 4, .chargedFrom = "module"}), Load{"out", 3.5}},
              "in>grid>module>out in>battery>out", 1);
  expectFigures(byChain(shortfall),
                {{"outages_per_year", 7.826600044}, {"energy_not_supplied_kwh_per_year", 171.4442117}}, 1e-9);

  const Block strings = yearly("string", 2, 200, {.count = 2, .chargedFrom = "grid", .autonomyPerUnit = 4});
  expectFigures(byChain(modelOf({yearly("grid", 6, 5), strings}, "in>grid>out in>string>out", 1)),
                {{"unavailability", 0.0007647938080894224}});
}

Model busTie(const std::vector<Node>& sources, const std::string& chains) {
  std::vector<Node> nodes{
      yearly("feed-a", 8, 10),
      yearly("feed-b", 6, 12),
      yearly("bus-a", 0.5, 8),
      yearly("bus-b", 0.5, 8),
      Load{"a"},
      Load{"b"},
      yearly(
          "tie", 1, 6,
          {.dormantRate = 1 / 8760.0, .startFailure = 0.03, .standbyFor = {"feed-a", "feed-b"}, .transferTime = 0.5})};
  nodes.insert(nodes.end(), sources.begin(), sources.end());
  return modelOf(nodes, chains + " feed-a>bus-a>a feed-b>bus-b>b bus-a=tie=bus-b", 1);
}

TEST(SiteOracle, ClosesATie) {
  expectFigures(byChain(busTie({}, "in>feed-a in>feed-b")),
                {{"unavailability", 0.001923663953},
                 {"outages_per_year", 14.87376493},
                 {"loads a outages_per_year", 8.486723111}},
                1e-9);
}

TEST(SiteOracle, LetsAGeneratorGoBeforeATie) {
  const Model site =
      busTie({yearly("grid", 25, 3), yearly("other-grid", 25, 3),
              yearly("diesel", 40, 12, {.startFailure = 0.1, .standbyFor = {"grid"}, .transferTime = 2 * minute})},
             "in>grid>feed-a in>diesel>feed-a in>other-grid>feed-b");
  expectFigures(bySimulation(site, 1, 0.5), {{"outages_per_year", 64.17}, {"loads a unavailability", 0.001389}}, 0.005);
}

TEST(SiteOracle, CallsOnAnOverloadAndRunsOutOfFuel) {
  const Block helper = yearly(
      "diesel", 30, 18, {.startFailure = 0.03, .rating = 500, .standbyFor = {"hall"}, .transferTime = minute / 4});
  expectFigures(byChain(modelOf({yearly("transformer", 6, 40, {.count = 2, .rating = 500}), helper, Load{"hall", 800}},
                                "in>transformer>hall in>diesel>hall", 1)),
                {{"outages_per_year", 13.14353042}, {"energy_not_supplied_kwh_per_year", 8885.873578}}, 1e-9);

  const Block diesel = yearly("diesel", 10, 18, {.startFailure = 0.02, .autonomy = 24, .standbyFor = {"grid"}});
  expectFigures(bySimulation(modelOf({yearly("grid", 10, 20), diesel}, "in>grid>out in>diesel>out", 1), 1),
                {{"unavailability", 0.007039708401}, {"outages_per_year", 3.237482292}});
}

TEST(SiteOracle, FindsFailuresInUse) {
  const Block diesel = yearly("diesel", 40, 12,
                              {.dormantRate = 3 / 8760.0,
                               .startFailure = 0.05,
                               .testInterval = 730,
                               .standbyFor = {"grid"},
                               .foundInUse = true});
  expectFigures(byChain(modelOf({yearly("grid", 12, 20), diesel}, "in>grid>out in>diesel>out", 1)),
                {{"unavailability", 0.002183}, {"outages_per_year", 2.552}}, 0.007);
}

Model startingGenerator(double transferTime, double rideThrough) {
  const Block diesel =
      yearly("diesel", 20, 18, {.dormantRate = 1 / 8760.0, .startFailure = 0.02, .transferTime = transferTime});
  return modelOf({Standby{"source", {{yearly("grid", 12, 3)}, {diesel}}}, yearly("ats", 0.5, 4),
                  Load{.id = "out", .rideThrough = rideThrough}},
                 "in>source>ats>out", 1);
}

TEST(SiteOracle, CountsAGapUnlessItIsRiddenOut) {
  expectFigures(bySimulation(startingGenerator(minute / 4, 0), 1, 0.5), {{"mttf_hours", 700.8}});
  expectFigures(bySimulation(startingGenerator(minute / 4, minute / 4), 1, 0.5), {{"mttf_hours", 1073.040650406504}});
  expectFigures(byChain(startingGenerator(minute, 0)),
                {{"outage_causes grid", 0.0653637003844795}, {"outage_causes diesel + grid", 0.29053021055421985}},
                1e-9);
}

TEST(SiteOracle, DoesPlannedWork) {
  Model rolling = modelOf({yearly("module", 6, 20, {.count = 3, .need = 2})}, "in>module>out", 1);
  rolling.diagrams[0].work = {{"each", {"module"}, 2190, 24}};
  expectFigures(bySimulation(rolling, 1), {{"unavailability", 0.001409}, {"outages_per_year", 1.053}}, 0.005);

  Model renewed =
      modelOf({Block{"battery", Law{8760 * std::tgamma(4 / 3.0), Law::Weibull, 3}, Law{200}}}, "in>battery>out", 1);
  renewed.diagrams[0].work = {{.id = "swap", .members = {"battery"}, .every = 4380, .duration = 2, .renews = true}};
  expectFigures(bySimulation(renewed, 1), {{"unavailability", 0.005202}, {"outages_per_year", 2.208}}, 0.005);

  const Block diesel = yearly("diesel", 30, 12, {.startFailure = 0.05, .transferTime = 20 * minute});
  Model prepared = modelOf({Standby{"source", {{yearly("grid", 3, 2)}, {diesel}}}}, "in>source>out", 1);
  prepared.diagrams[0].work = {{"work", {"grid"}, 730, 6}};
  expectFigures(bySimulation(prepared, 1), {{"unavailability", 0.0005259}, {"outages_per_year", 3.828}}, 0.005);
  prepared.diagrams[0].work[0].isCautious = true;
  expectFigures(bySimulation(prepared, 1), {{"unavailability", 0.0002005}, {"outages_per_year", 3.224}}, 0.005);
}

TEST(SiteOracle, GoesThroughABlackout) {
  const Block diesel = yearly("diesel", 8760 / 1100.0, 20,
                              {.startFailure = 0.05, .autonomy = 66, .chargedFrom = "grid", .standbyFor = {"grid"}});
  Model site = modelOf({yearly("grid", 2, 2), diesel, yearly("rectifier", 0.5, 4),
                        yearly("battery", 1, 24, {.autonomy = 8, .chargedFrom = "rectifier"})},
                       "in>grid>rectifier>out in>diesel>rectifier in>battery>out", 1);
  site.diagrams[0].blackout = {{"grid"}, 72};
  expectFigures(bySimulation(site, 1), {{"blackout_risk", 0.1171}}, 0.005);
}

TEST(SiteOracle, TakesOutEachUnitInTurn) {
  const Model site =
      modelOf({yearly("grid", 2, 2),
               yearly("diesel", 8, 20,
                      {.autonomy = 48, .chargedFrom = "grid", .standbyFor = {"grid"}, .transferTime = minute / 4}),
               yearly("ats", 1, 4), yearly("module", 1, 8, {.count = 4, .rating = 100}),
               yearly("battery", 1, 24, {.autonomy = 0.25, .chargedFrom = "ats"}), yearly("pdu", 1, 8),
               yearly("chiller", 1, 12), Load{"it", 280}, Load{.id = "cooling", .rideThrough = 10 * minute}},
              "in>grid>ats>module>pdu>it in>diesel>ats>chiller>cooling in>battery>module");
  const std::map<std::string, double> points = singlePointsOf(site);
  const std::map<std::string, double> expected{
      {"grid", 48 + 10 * minute}, {"ats", 10 * minute}, {"pdu", 0}, {"chiller", 10 * minute}};
  EXPECT_EQ(points.size(), expected.size());
  for (const auto& [id, hours] : expected) EXPECT_NEAR(points.at(id), hours, 1e-9) << id;
  EXPECT_EQ(notMaintainableOf(site), (std::set<std::string>{"ats", "chiller", "pdu"}));
}

TEST(SiteOracle, AddsUpCostsAndSortsOutagesByLength) {
  const Model site =
      modelOf({yearly("feed", 2, 6, {.cost = 5000}), yearly("branch", 1, 3, {.cost = 700}),
               Load{.id = "shop", .costPerOutage = 900, .costPerHour = 250}, Load{.id = "office", .costPerHour = 40}},
              "in>feed>shop feed>branch>office", 87600);
  expectFigures(byChain(site), {{"outage_cost_per_year", 5392.571833475315}, {"total_cost", 59625.718334753146}});
  expectFigures(byChain(forLoad(site, "shop")), {{"outage_lengths 24", std::exp(-4)}});
}

TEST(SiteOracle, HasTwoEnginesThatAgree) {
  int compared = 0;
  for (const SiteMix& mix : {SiteMix{.tests = true}, SiteMix{.delays = true}, SiteMix{.stores = true}}) {
    for (const Model& model :
         randomWholeSites(5, mix, 4, [](const Model& site) { return !byChain(site, 100).empty(); })) {
      compared += expectEnginesToAgree(model, 0.6);
    }
  }
  EXPECT_GT(compared, 200);
}

}  // namespace
}  // namespace oracle
