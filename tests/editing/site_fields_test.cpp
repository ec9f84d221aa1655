#include <gmock/gmock.h>

#include <chrono>

#include "fileformat/quantity_text.h"
#include "gui/editing/commands/questions.h"
#include "gui/editing/fields/battery_form.h"
#include "gui/editing/fields/block_rows.h"
#include "gui/editing/fields/estimate_form.h"
#include "gui/editing/fields/planned_work.h"
#include "gui/editing/fields/typed_values.h"
#include "tests/editing/forms.h"
#include "tests/support/refusals.h"

namespace rbd {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::IsSupersetOf;
using testing::Not;

int columnOf(Field field) {
  return static_cast<int>(std::ranges::find(tableColumns(), field) - tableColumns().begin());
}

class SiteFields : public testing::Test, public FormUser {
 protected:
  void open(const std::string& body) { session.open(text::project(body)); }
  void openOne(const std::string& attributes = "") {
    open(block("a", attributes) + text::links("in>a>out"));
    select({"a"});
  }
  std::string refusal(const std::string& label, const std::string& typed) {
    const Project before = session.project();
    std::string reason = refusalOf([&] { type(label, typed); });
    EXPECT_TRUE(session.project() == before) << typed;
    return reason;
  }
  NodeIds utilities(const std::string& body) {
    open(body);
    return utilitiesOf(session.diagram());
  }
};

TEST_F(SiteFields, ASmallSupplyShowsNothingOfSites) {
  open(text::standby("g", {block("mains"), block("spare")}) + block("a", "cost='5' count='2'") +
       block("b", "type='battery'") + text::links("in>g>a>out in>b>out"));
  EXPECT_THAT(labels(), ElementsAre("Name", "While down", "Repair crews", "Project title", "Author"));
  EXPECT_THAT(labels(true), ElementsAre());
  select({"a"});
  EXPECT_THAT(labels(),
              ElementsAre("Name", "Life", "Failure rate λ", "MTTF", "Repair time", "Units", "Needed", "Cost"));
  EXPECT_THAT(labels(true), IsSupersetOf({"Rating", "Stands by for", "Part", "Life error factor", "Currency"}));
  EXPECT_THAT(labels(true), Not(Contains(testing::AnyOf("Transfer time", "Autonomy of a string"))));
  select({"b"});
  EXPECT_THAT(labels(),
              ElementsAre("Name", "Life", "Failure rate λ", "MTTF", "Repair time", "Units", "Cost", "Autonomy"));
  select({"spare"});
  EXPECT_THAT(labels(), ElementsAre("Name", "Life", "Failure rate λ", "MTTF", "Repair time", "Units", "Cost",
                                    "Dormant rate", "Fails to start"));
  EXPECT_THAT(labels(true), testing::AllOf(Contains("Transfer time"), Not(Contains("Stands by for"))));
  const BlockRows rows(session.project(), std::nullopt);
  EXPECT_EQ(rows.count(), 4);
  for (const Attribute ofSites : {Attribute::Demand, Attribute::Rating, Attribute::StandbyFor, Attribute::TransferTime})
    EXPECT_FALSE(rows.shows(columnOf(ofSites)));
}

TEST_F(SiteFields, OutIsALoadAndItsDemandBringsOutTheRatings) {
  openOne();
  select({"out"});
  EXPECT_THAT(labels(), ElementsAre("Name", "Demand", "Ride-through"));
  type("Demand", "400 kW");
  type("Ride-through", "15 ms");
  type("Currency", " zł ");
  type("Cost of an outage", "5000 zł");
  EXPECT_EQ(*session.diagram().out.as<Load>(),
            (Load{.demand = Power{400}, .rideThrough = Duration{15, TimeUnit::Millisecond}, .costPerOutage = 5000}));
  EXPECT_THAT(refusal("Demand", "400"), mentions("400", "kW"));
  EXPECT_THAT(refusal("Demand", "400 kWh"), mentions("400 kWh"));
  EXPECT_THAT(refusal("Ride-through", "-1 s"), mentions("negative"));
  EXPECT_THAT(refusal("Cost of an hour down", "-5"), mentions("negative"));
  EXPECT_THAT(refusal("Priority", "0"), mentions("from 1"));
  type("Ride-through", "0");
  EXPECT_EQ(session.diagram().out.as<Load>()->rideThrough, std::nullopt);
  select({"a"});
  EXPECT_THAT(labels(), Contains("Rating"));
  select({});
  EXPECT_EQ(row("Currency").text, "zł");

  const BlockRows rows(session.project(), std::nullopt);
  const TableCell demand{1, columnOf(Attribute::Demand)};
  EXPECT_TRUE(rows.shows(demand.column));
  EXPECT_EQ(rows.with(session.project(), {{demand, "1 MW"}}).diagrams[0].out.as<Load>()->demand->kilowatts(), 1000);
}

TEST_F(SiteFields, SeveralLoadsAreSetTogether) {
  open(block("a") + "<load id='it'/>" + text::links("in>a>it a>out"));
  select({"it", "out"});
  type("Priority", "2");
  EXPECT_EQ(node("it").as<Load>()->priority, 2);
  EXPECT_EQ(session.diagram().out.as<Load>()->priority, 2);
}

TEST_F(SiteFields, FuelInAStandbyGroupCountsFromTheLossOfTheFirstBranch) {
  open(text::standby("group", {block("mains", "type='mains'"), block("set", "type='generator'")}) +
       text::links("in>group>out"));
  select({"set"});
  EXPECT_THAT(labels(), IsSupersetOf({"Transfer time", "Fuel lasts"}));
  type("Fuel lasts", "48 h");
  EXPECT_EQ(data("set").chargedFrom, NodeId("mains"));
  EXPECT_THAT(labels(), Contains("Refuelled from"));
}

TEST_F(SiteFields, ABlockStandsByForSeveralAndItsAutonomyIsFuel) {
  open(block("a", "name='Bus'") + block("b", "name='Bus'") + block("set", "type='generator' test-interval='1 y'") +
       text::links("in>a>b>out in>set>out"));
  select({"set"});
  EXPECT_THAT(row("Stands by for").choices,
              ElementsAre(Choice{"a", "Bus (a)"}, Choice{"b", "Bus (b)"}, Choice{"out", "the load"}));
  EXPECT_THAT(refusal("Stands by for", "set"), mentions("set"));
  type("Stands by for", pickedText({NodeId("b"), outId}));
  EXPECT_THAT(labels(), IsSupersetOf({"Stands by for", "Transfer time", "Fails to start", "Fuel lasts"}));
  type("Transfer time", "15 s");
  type("Fuel lasts", "2 weeks");
  choose("Found in use", "Yes");
  EXPECT_THAT(data("set").standbyFor, ElementsAre(NodeId("b"), outId));
  EXPECT_EQ(data("set").autonomy->hours(), 14 * 24);
  EXPECT_EQ(data("set").chargedFrom, std::nullopt);
  EXPECT_TRUE(data("set").foundInUse);
  EXPECT_THAT(labels(true), Contains("Refuelled from"));
  type("Test interval", "1 month");
  EXPECT_EQ(data("set").testInterval->hours(), 730);
  type("Test interval", "");
  EXPECT_FALSE(data("set").foundInUse);

  const BlockRows rows(session.project(), std::nullopt);
  const TableCell cell{2, columnOf(Attribute::StandbyFor)};
  EXPECT_EQ(rows.textOf(session.project(), cell), "Bus; the load");
  EXPECT_THAT(rows.with(session.project(), {{cell, "the load; a"}}).diagrams[0].nodes[2].as<Block>()->standbyFor,
              ElementsAre(outId, NodeId("a")));
}

TEST_F(SiteFields, TheNeedOfARatedBlockIsKeptAsTyped) {
  openOne();
  type("Units", "4");
  EXPECT_EQ(row("Needed").placeholder, "all");
  type("Rating", "250 kW");
  EXPECT_EQ(row("Needed").placeholder, "by the demand");
  EXPECT_EQ(data("a").needed(), 1);
  type("Units", "4 of 4");
  EXPECT_EQ(data("a").needed(), 4);
  type("Units", "3");
  EXPECT_EQ(data("a").needed(), 3);
  type("Units", "1 of 3");
  type("Rating", "");
  EXPECT_EQ(data("a").needed(), 1);
  EXPECT_THAT(refusal("Rating", "0 kW"), mentions("above 0"));
}

TEST_F(SiteFields, AStringsAutonomyTakesThePlaceOfTheBlocks) {
  open(block("mains") + block("b", "type='battery' count='2'") + text::links("in>mains>out in>b>out"));
  select({"b"});
  type("Autonomy of a string", "4 h");
  EXPECT_EQ(data("b").autonomy, std::nullopt);
  EXPECT_EQ(data("b").chargedFrom, NodeId("mains"));
  type("Autonomy", "6 h");
  EXPECT_EQ(data("b").autonomyPerUnit, std::nullopt);
  EXPECT_EQ(data("b").chargedFrom, NodeId("mains"));
}

TEST_F(SiteFields, AnApparentPowerNeedsItsPowerFactor) {
  openOne();
  EXPECT_TRUE(row("Rating").takesPower && lacksPowerFactor("750 kVA"));
  EXPECT_FALSE(lacksPowerFactor("750 kW") || lacksPowerFactor("big") || lacksPowerFactor("750 kVA at 0.8"));
  EXPECT_THAT(refusal("Rating", "750 kVA"), mentions("power factor"));
  EXPECT_THAT(refusal("Rating", "750 kVA at 1.2"), mentions("1.2"));
  EXPECT_THAT(refusal("Rating", "750 kVA at 0"), mentions("above 0"));
  type("Rating", withPowerFactor("750 kVA", "0,8"));
  EXPECT_EQ(row("Rating").text, "600 kW");
  type("Rating", "1.1 MVA at 90 %");
  EXPECT_EQ(row("Rating").text, "0.99 MW");
}

TEST_F(SiteFields, ABareNumberKeepsTheUnitThatWasShown) {
  openOne();
  type("Failure rate λ", "0,5");
  EXPECT_EQ(row("Failure rate λ").text, "0.5 /y");
  type("MTTF", "30");
  EXPECT_EQ(row("MTTF").text, "30 y");
  EXPECT_THAT(refusal("MTTF", "500000"), mentions("500000 y", "500000 h"));
  type("Failure rate λ", "750 FIT");
  EXPECT_THAT(refusal("Failure rate λ", "1e-6"), mentions("1e-6 FIT", "1e-6 /h"));
  type("Name", "5 y");
  type("Name", "6");
  EXPECT_EQ(node("a").name, "6");

  const Project& project = session.project();
  const BlockRows rows(project, std::nullopt);
  const TableCell rate{0, columnOf(LawField::FailureRate)};
  EXPECT_EQ(rows.textOf(rows.with(project, rows.typed(project, {rate}, rate, "900")), rate), "900 FIT");
  EXPECT_EQ(rows.textOf(rows.with(project, rows.pasted(project, {rate}, "2e-6")), rate), "2e-6 /h");
  setMissionTime(session, "5 y");
  setMissionTime(session, "7");
  EXPECT_EQ(toText(session.project().missionTime), "7 y");
}

TEST_F(SiteFields, APasteSkipsTheColumnsThatAreNotShown) {
  openOne("count='2'");
  const BlockRows rows(session.project(), std::nullopt);
  const TableCell chance{0, columnOf(LawField::FailedChance)};
  const TableCell dormant{0, columnOf(Attribute::DormantRate)};
  const Project pasted = rows.with(session.project(), rows.pasted(session.project(), {chance}, "\t1 /y"));
  EXPECT_EQ(rows.textOf(pasted, dormant), "1 /y");
  EXPECT_EQ(rows.copied(pasted, {chance, {0, columnOf(Attribute::Rating)}, dormant}), "\t1 /y\n");
}

TEST_F(SiteFields, AnErrorFactorOutlivesEditsOfItsLaw) {
  openOne("source='IEEE 493'");
  type("Life error factor", "3");
  type("Repair error factor", "1,5");
  EXPECT_EQ(node("a").source, "IEEE 493");
  EXPECT_THAT(refusal("Life error factor", "0.5"), mentions("1 or more"));
  type("MTTF", "9 y");
  choose("Life", "Weibull");
  type("Repair time", "9 h");
  choose("Repair", "Lognormal");
  EXPECT_EQ(node("a").behaves<Ageing>()->lifeErrorFactor, 3);
  EXPECT_EQ(node("a").behaves<Ageing>()->repairErrorFactor, 1.5);
  type("Repair time", "");
  EXPECT_EQ(node("a").behaves<Ageing>()->repairErrorFactor, std::nullopt);

  askAboutUncertainty(session);
  EXPECT_EQ(row("Error factor").text, "3");
  type("Error factor", "");
  EXPECT_EQ(session.project().errorFactor, std::nullopt);
}

TEST_F(SiteFields, AnAssumedFigureIsNotChangedFromAnything) {
  openOne("source='Assumed'");
  type("MTTF", "9 y");
  EXPECT_EQ(node("a").source, "Assumed");
}

TEST_F(SiteFields, TheUtilityIsKnownByItsSymbolOrItsPlace) {
  EXPECT_THAT(utilities(block("a", "type='mains'") + block("b", "type='mains'") + block("own", "type='substation'") +
                        block("set", "type='generator'") + text::links("in>a>own>out in>b>own in>set>own")),
              ElementsAre(NodeId("a"), NodeId("b")));
  EXPECT_THAT(utilities(text::standby("g", {block("grid") + block("cable"), block("diesel")}) +
                        block("cells", "autonomy='1 h' charged-from='g'") + block("set", "standby-for='g'") +
                        text::links("in>g>out in>cells>out in>set>out")),
              ElementsAre(NodeId("grid")));
  EXPECT_THAT(utilities(block("cells", "type='battery'") + text::links("in>cells>out")), ElementsAre());
  EXPECT_THAT(refusalOf([&] { askAboutBlackout(session); }), mentions("Select"));
  select({"cells"});
  askAboutBlackout(session);
  EXPECT_THAT(session.diagram().blackout->members, ElementsAre(NodeId("cells")));
}

TEST_F(SiteFields, ABlackoutIsAskedChangedAndDropped) {
  open(block("grid") + block("b") + text::links("in>grid>b>out"));
  const Project before = session.project();
  select({"b"});
  askAboutBlackout(session);
  EXPECT_EQ(session.diagram().blackout, (Blackout{{NodeId("grid")}, {72, TimeUnit::Hour}}));
  choose("Blackout of", "b");
  type("Blackout lasts", "96");
  askAboutBlackout(session);
  EXPECT_EQ(session.diagram().blackout, (Blackout{{NodeId("b")}, {96, TimeUnit::Hour}}));
  EXPECT_THAT(refusal("Blackout of", ""), mentions("needs a block"));
  EXPECT_THAT(refusal("Blackout lasts", "0"), mentions("above 0"));
  type("Blackout lasts", "");
  EXPECT_TRUE(session.project() == before);
}

TEST_F(SiteFields, WorkIsProposedForTheSelectionAndShownWithItsMembers) {
  Project project =
      text::project(text::standby("g", {block("a"), block("b")}) + block("ups", "count='4'") +
                    "<block id='again' same-as='ups'/><junction id='j'/>" + text::links("in>g>ups>j>out in>again>j"));
  Diagram& diagram = project.diagrams[0];
  EXPECT_EQ(workFor(diagram, {NodeId("g"), NodeId("j"), outId}), 0U);
  EXPECT_EQ(workFor(diagram, {NodeId("again"), NodeId("ups")}), 1U);
  EXPECT_EQ(workFor(diagram, {NodeId("b"), NodeId("a")}), 0U);
  ASSERT_EQ(diagram.plannedWork.size(), 2U);
  PlannedWork& rolling = diagram.plannedWork[1];
  EXPECT_THAT(rolling.members, ElementsAre(NodeId("ups")));
  EXPECT_THAT(errorsOf(project), ElementsAre());
  session.open(project);
  select({"ups"});
  EXPECT_EQ(row("Planned work").text, "8 h every 1 y");
  EXPECT_EQ(row("Planned work").work, rolling.id);
  rolling.every = {1, TimeUnit::Day};
  EXPECT_THAT(refusalOf([&] { requireSoundWork(project, diagram.id, rolling.id); }), mentions("32 h", "24 h"));
  EXPECT_NO_THROW(requireSoundWork(project, diagram.id, diagram.plannedWork[0].id));
}

TEST(TypedTargets, TakeTheFiguresOwnUnits) {
  EXPECT_EQ(parseTypedTarget(Figure::EnergyNotSupplied, "1,5 MWh", "").amount, 1500);
  EXPECT_EQ(parseTypedTarget(Figure::TotalCost, "€ 250 000", "€").amount, 250000);
  EXPECT_EQ(parseTypedTarget(Figure::OutageCostPerYear, "900 eur", "EUR").amount, 900);
  EXPECT_EQ(parseTypedTarget(Figure::SinglePointCount, "0", "").amount, 0);
  EXPECT_EQ(parseTypedTarget(Figure::BlackoutRisk, "2 %", "").amount, 0.02);
  EXPECT_EQ(parseTypedTarget(Figure::MeanUp, "6 months", "").hours(), 4380);
  EXPECT_THROW(parseTypedTarget(Figure::TotalCost, "900 USD", "EUR"), Refusal);
  EXPECT_THROW(parseTypedTarget(Figure::EnergyNotSupplied, "5 kW", ""), Refusal);
}

TEST_F(SiteFields, ASizedBatteryKeepsItsLoads) {
  openOne("type='battery' count='2' autonomy-per-unit='1 h'");
  Project project = session.project();
  Node& battery = project.diagrams[0].nodes[0];
  BatteryDuty duty = dutyToShow(&battery);
  applySizing(battery, duty, std::nullopt);
  EXPECT_EQ(battery.as<Block>()->sizedFor, std::nullopt);
  duty.grade = 3;
  duty.loads.at(1) = {"PIR & <co>", 0.017, 0.029, 12};
  applySizing(battery, duty, inId);
  // EN 50131-1 asks 60 h of type A at grade 3, which the two strings share.
  EXPECT_EQ(battery.as<Block>()->autonomyPerUnit->hours(), 30);
  const BatteryDuty again = dutyToShow(parseProject(projectText(project), "x").diagrams[0].nodes.data());
  EXPECT_EQ(again.grade, 3);
  EXPECT_THAT(again.loads, ElementsAre(duty.loads[1]));
  EXPECT_EQ(ampsText(0.029), "29 mA");
}

TEST_F(SiteFields, AnEstimateIsAllInHoursAndKeepsTheErrorFactor) {
  using namespace std::chrono;
  const DateTime from = local_days(year(2025) / 1 / 1);
  const FailureLog log{.outages = {{"A", from + days(9), from + days(9) + minutes(30)}}, .units = 1};
  const Estimate found = estimate(log, {from, from + hours(1000)});
  const auto rows = estimateRows(found);
  // With one failure the bounds of Tn are 0.5 h over −ln 0.025 and −ln 0.975.
  EXPECT_THAT(rows.at(1), ElementsAre("Mean up time Tm", "999.5 h", testing::MatchesRegex("[0-9.]+ h to [0-9]+ h")));
  EXPECT_THAT(rows.at(2), ElementsAre("Mean outage Tn", "0.5 h", "0.1355 h to 19.75 h"));
  openOne();
  type("Life error factor", "2");
  type("Dormant rate", "hot");
  Node changed = node("a");
  applyEstimate(changed, found, "log.csv");
  EXPECT_EQ(changed.behaves<Ageing>()->lifeErrorFactor, 2);
  EXPECT_DOUBLE_EQ(changed.as<Block>()->dormantRate->perHour(), 1 / 999.5);
}

}  // namespace
}  // namespace rbd
