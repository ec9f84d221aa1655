#include <string>

#include "fileformat/csv/table.h"
#include "fileformat/files.h"
#include "gui/batch/figures_table.h"
#include "tests/batch/running.h"
#include "tests/support/model_text.h"
#include "tests/support/refusals.h"
#include "tests/support/scratch_folder.h"

namespace rbd {
namespace {

using namespace running;

class SiteCommands : public testing::Test {
 protected:
  /// The shop needs the feed, and the office the branch too. Each is down a tenth of the time, for an hour at a time.
  std::string site(const std::string& more = "") const {
    using namespace text;
    return folder.write("site.rbd",
                        "<project format='2' mission-time='1 y' currency='EUR'>" + more + "<diagram id='plain'>" +
                            block("a", mean(9), mean(1)) + links("in>a>out") + "</diagram><diagram id='site'>" +
                            block("feed", mean(9), mean(1), "cost='500'") + block("branch", mean(9), mean(1)) +
                            "<load id='shop' demand='2 kW' cost-per-hour='100'/><load id='office'/>" +
                            links("in>feed>shop feed>branch>office") + "</diagram></project>");
  }

  ScratchFolder folder;
};

TEST_F(SiteCommands, ExportsAWorkbookOfFiguresLoadsAndCauses) {
  const std::string out = folder / "site.xlsx";
  ASSERT_EQ(command({"export", site(), out, "--diagram", "site"}).status, 0);
  const auto rowsOf = [&](const char* sheet) {
    return parseTable(readBytes(out), out, [](std::string_view) { return false; }, {}, sheet).rows;
  };
  EXPECT_EQ(rowsOf("Figures").at(0).cell(2), "0.81");
  const TableRow outages = rowsOf("Loads").at(2);
  EXPECT_EQ(outages.cell(1), "shop");
  EXPECT_NEAR(std::stod(outages.cells.at(3)), 876, 1e-8);
  EXPECT_EQ(outages.cell(6), "1/y");
  EXPECT_NEAR(std::stod(rowsOf("Causes").at(0).cells.at(3)), 100 * 0.1 / 0.19, 1e-9);
  EXPECT_EQ(rowsOf("Blocks").size(), 4U);
}

TEST_F(SiteCommands, ImportAndEstimateReadWorkbooks) {
  const std::string fixtures = POWERRBD_SOURCE_DIR "/tests/fileformat/fixtures/";
  const std::string out = folder / "parts.rbd";
  EXPECT_THAT(command({"import", fixtures + "parts.xlsx", out, "--sheet", "Draft"}).errors, mentions("cell B2"));
  ASSERT_EQ(command({"import", fixtures + "parts.xlsx", out}).status, 0);
  EXPECT_NEAR(command({"solve", out, "--json"}).first()["mttf_hours"], 8760 / (3 * 0.015 + 2 * 0.07), 1e-3);
  const Outcome seen = command({"estimate", fixtures + "log-1904.xlsx", "--sheet", "Log", "--from", "2025-01-01",
                                "--to", "2026-01-01", "--json"});
  EXPECT_EQ(json::parse(seen.out)["down_hours"], 2.25);
}

TEST_F(SiteCommands, TheWholeIsDownWhileAnyLoadIs) {
  const Outcome outcome = command({"solve", site(), "--diagram", "site", "--figures", "kg,loads", "--json"});
  EXPECT_EQ(outcome.errors, "");
  const json result = outcome.first();
  EXPECT_NEAR(result["kg"], 0.81, 1e-12);
  EXPECT_NEAR(result["loads"]["shop"]["unavailability"], 0.1, 1e-12);
  EXPECT_NEAR(result["loads"]["shop"]["outages_per_year"], 876, 1e-8);
  EXPECT_NEAR(result["loads"]["office"]["kg"], 0.81, 1e-12);
}

TEST_F(SiteCommands, OneLoadIsSolvedWhereItIsButRequirementsHoldForTheWhole) {
  const Outcome outcome =
      command({"solve", site("<requirement figure='kg' at-least='0.85'/>"), "--load", "shop", "--json"});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_EQ(json::parse(outcome.out)["diagrams"].size(), 1U);
  EXPECT_EQ(outcome.first()["load"], "shop");
  EXPECT_NEAR(outcome.first()["kg"], 0.9, 1e-12);
  EXPECT_NEAR(outcome.first()["requirements"][0]["value"], 0.81, 1e-12);

  const Outcome unknown = command({"solve", site(), "--diagram", "site", "--load", "out"});
  EXPECT_EQ(unknown.status, 2);
  EXPECT_THAT(unknown.errors, mentions("no load \"out\"", "shop, office"));
}

// The shop is down for 876 h a year.
TEST_F(SiteCommands, EnergyAndMoneyHaveTheirUnitsAndCanBeRequired) {
  const std::string file = site(
      "<requirement figure='energy_not_supplied_kwh_per_year' at-most='2 MWh'/>"
      "<requirement figure='total_cost' at-most='88 000'/>");
  const Outcome outcome = command({"solve", file, "--diagram", "site", "--figures", "outage_cost_per_year"});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.out, mentions("87 600 EUR", "meets Energy not supplied a year ≤ 2000 kWh, with 1.75 MWh",
                                    "DOES NOT MEET Total cost ≤ 88 000 EUR, with 88 100 EUR"));
}

TEST_F(SiteCommands, OneLoadIsExportedFromTheDiagramThatHasIt) {
  const auto exported = [&](const char* name, const char* load) {
    return command({"export", site(), folder / name, "--load", load});
  };
  ASSERT_EQ(exported("shop.csv", "shop").status, 0);
  EXPECT_THAT(readBytes(folder / "shop.csv"), mentions("diagram,name,kg,", "site,\"site, for shop alone\",0.9"));
  EXPECT_THAT(readBytes(folder / "shop.csv"), testing::Not(mentions("plain")));
  ASSERT_EQ(exported("shop.svg", "shop").status, 0);
  EXPECT_THAT(readBytes(folder / "shop.svg"), mentions("shop alone"));
  EXPECT_EQ(exported("shop.pdf", "shop").status, 0);
  EXPECT_THAT(exported("shop.xml", "shop").errors, mentions("--load", "whole"));
  EXPECT_THAT(exported("shop.csv", "shed").errors, mentions("no load \"shed\""));
}

TEST_F(SiteCommands, TheCsvHasARowForEachLoadAndOnlyTheFiguresThatApply) {
  const std::string out = folder / "figures.csv";
  ASSERT_EQ(command({"export", site(), out}).status, 0);
  EXPECT_THAT(readBytes(out),
              mentions("diagram,name,load,kg,",
                       "mttf_hours,energy_not_supplied_kwh_per_year,outage_cost_per_year,total_cost,methods",
                       "\nplain,plain,,0.9", "\nsite,site,shop,0.9", "\nsite,site,office,0.8"));
  ASSERT_EQ(command({"export", site(), out, "--diagram", "plain"}).status, 0);
  EXPECT_THAT(readBytes(out), mentions("diagram,name,kg,", "mttf_hours,methods"));
}

TEST(SiteFigures, EachTableHasItsShapeAndItsIntervalsAreNestedAlike) {
  using enum Figure;
  const Answer exact{0.25, Method::MarkovChain};
  const Answer simulated{0.5, Method::Simulation, Interval{0.4, 0.6}};
  JudgedDiagram verdict{
      {DiagramId("d")},
      {Loads, BlackoutRisk, SinglePoints, NotMaintainable, OutageCauses, OutageLengths, UnavailabilityPercentiles}};
  Results& results = verdict.diagram.results;
  for (const Figure figure : verdict.shown) results.figures[figure] = exact;
  results.loads = {{NodeId("it"), "IT", exact, exact, simulated}};
  results.blackoutEnds[BlackoutEnd::FailedStart] = exact;
  results.singlePoints = {{ItemId("ats"), NodeId("ats"), "ATS", 0.5, {NodeId("it")}}};
  results.notMaintainable = {{ItemId("module#2")}};
  results.outageCauses = {{.items = {ItemId("diesel"), ItemId("grid")}, .share = simulated}};
  results.outageLengths = {{1. / 60, exact}};
  results.unavailabilityPercentiles[95] = simulated;

  json written = json::parse(figuresJson({&verdict, 1}))["diagrams"][0];
  written.erase("methods");
  EXPECT_EQ(written, json::parse(R"({"id": "d", "blackout_risk": 0.25, "blackout_ends": {"failed_start": 0.25},
    "loads": {"it": {"kg": 0.25, "unavailability": 0.25, "outages_per_year": 0.5}},
    "single_points": {"ats": 0.5}, "not_maintainable": ["module#2"], "outage_causes": {"diesel + grid": 0.5},
    "outage_lengths": {"60": 0.25}, "unavailability_percentiles": {"95": 0.5},
    "intervals": {"loads": {"it": {"outages_per_year": [0.4, 0.6]}}, "outage_causes": {"diesel + grid": [0.4, 0.6]},
                  "unavailability_percentiles": {"95": [0.4, 0.6]}}})"));
  EXPECT_THAT(figuresTable({&verdict, 1}, {}),
              mentions("outages a year 0.5 (0.4 to 0.6)", "a failed start", "after 30 min", "drops it", "module#2",
                       "diesel + grid", "over 1 min", "95 %"));
}

}  // namespace
}  // namespace rbd
