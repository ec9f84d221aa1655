#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "graph/checks.h"
#include "graph/edits/arranging.h"
#include "graph/edits/fragment.h"
#include "graph/edits/loads.h"
#include "graph/edits/reserves.h"
#include "graph/edits/second_side.h"
#include "graph/lookup.h"
#include "tests/support/link_text.h"
#include "tests/support/refusals.h"
#include "tests/support/typed_sketch.h"

namespace rbd {
namespace {

using sketches::typed;
using testing::ElementsAre;

NodeIds ids(std::initializer_list<const char*> names) {
  NodeIds all;
  for (const char* name : names) all.emplace_back(name);
  return all;
}

class SiteEdits : public testing::Test {
 protected:
  void open(const std::string& chains) { project = {.diagrams = {sketches::typedSketch(chains)}}; }
  Diagram& diagram() { return project.diagrams.front(); }
  Node& node(const char* id) { return nodeAt(diagram(), NodeId(id)); }
  Block& block(const char* id) { return *node(id).as<Block>(); }
  void put(const char* id, const Placement& where) {
    place(diagram(), suitedTo(equipmentOf(typed(id)), diagram(), where), typed(id));
  }
  void remove(const char* id) { removeNode(diagram(), NodeId(id)); }
  SecondSide copySide(const NodeIds& chosen) { return addSecondSide(project, diagram().id, chosen); }
  void expectWired(const std::string& chains) { EXPECT_EQ(linkText(diagram()), linkText(sketches::sketch(chains))); }

  Project project;
};

TEST_F(SiteEdits, ALoadIsTappedOffWhereverItIsPut) {
  const NodeId a("a");
  for (const Placement& where : std::vector<Placement>{OnWire{{1}}, Beside{a}, Beside{NodeId("b"), Side::Before},
                                                       InParallel{{a}}, AsStandby{a}}) {
    open("in>a>b>out");
    place(diagram(), where, typed("load"));
    expectWired("in>a>b>out a>load");
  }
}

TEST_F(SiteEdits, ALoadTakesThePlaceOfAPlainOutAndGivesItBack) {
  open("in>a>out in>b>out");
  put("load-1", OnWire{{1, 3}});
  expectWired("in>a>load-1 in>b>load-1");
  EXPECT_FALSE(hasOut(diagram()));
  put("load-2", Beside{NodeId("a")});
  remove("load-2");
  expectWired("in>a>load-1 in>b>load-1");
  remove("load-1");
  expectWired("in>a>out in>b>out");
}

TEST_F(SiteEdits, AnOutThatStatesSomethingStays) {
  open("in>a>out");
  diagram().out.as<Load>()->demand = Power{40};
  put("load", Beside{outId});
  expectWired("in>a>out a>load");
}

TEST_F(SiteEdits, ALoadNeverFeedsAnything) {
  open("in>a>load-1 in>b>load-2");
  connect(diagram(), {NodeId("load-1"), NodeId("b"), true});
  put("x", Beside{NodeId("load-2"), Side::After});
  expectWired("in>a>load-1 in>b>x>load-2 b>load-1");
  const NodeIds chosen = ids({"a", "load-1"});
  EXPECT_THAT(refusalOf([&] { connect(diagram(), {NodeId("load-1"), NodeId("load-2")}); }), mentions("feeds nothing"));
  EXPECT_THAT(refusalOf([&] { put("y", InParallel{{chosen[1]}}); }), mentions("feeds nothing"));
  EXPECT_THAT(refusalOf([&] { put("y", AsStandby{chosen[1]}); }), mentions("feeds nothing"));
  EXPECT_THAT(refusalOf([&] { arrange(diagram(), chosen, Arrangement::Series); }), mentions("feeds nothing"));
  EXPECT_THAT(refusalOf([&] { makeSubDiagram(project, diagram().id, chosen, "Sub"); }), mentions("feeds nothing"));
  EXPECT_THROW(mirrorOf(diagram(), chosen[1]), Refusal);
}

TEST_F(SiteEdits, NoLoadGetsIntoASubDiagram) {
  open("in>a>b>load");
  makeSubDiagram(project, diagram().id, ids({"a"}), "Inner");
  EXPECT_THAT(refusalOf([&] { splice(project, DiagramId("inner"), OnWire{{1}}, fragmentOf(typed("load"))); }),
              mentions("Inner", "used as a block"));
  project.diagrams.push_back({.id = DiagramId("other"), .links = {{inId, outId}}});
  const Node hall{NodeId("hall"), Block{SubDiagram{diagram().id}}};
  EXPECT_THAT(refusalOf([&] { splice(project, DiagramId("other"), OnWire{{0}}, fragmentOf(hall)); }),
              mentions("loads of its own"));
}

TEST_F(SiteEdits, APieceThatEndsInALoadIsTappedOff) {
  open("in>a>b>out a>cooling>load");
  const NodeIds chosen = ids({"cooling", "load"});
  splice(project, diagram().id, InParallel{chosen}, fragmentOf(project, diagram(), chosen));
  expectWired("in>a>b>out a>cooling>load a>cooling-2>load-2");
  splice(project, diagram().id, OnWire{{0}}, fragmentOf(project, diagram(), chosen));
  expectWired("in>a>b>out a>cooling>load a>cooling-2>load-2 in>cooling-3>load-3");
}

TEST_F(SiteEdits, AGeneratorOnABusStandsByForItAndASecondWaitsLonger) {
  open("in>mains>switchboard>load");
  put("diesel-1", AsStandby{NodeId("switchboard")});
  put("diesel-2", AsStandby{NodeId("switchboard")});
  put("diesel-3", InParallel{ids({"diesel-1"})});
  expectWired("in>mains>switchboard>load in>diesel-1>switchboard in>diesel-2>switchboard in>diesel-3>switchboard");
  for (const auto& [id, seconds] : {std::pair("diesel-1", 15.0), {"diesel-2", 30.0}, {"diesel-3", 15.0}}) {
    EXPECT_EQ(block(id).standbyFor, ids({"switchboard"}));
    EXPECT_EQ(block(id).transferTime, (Duration{seconds, TimeUnit::Second}));
  }
}

TEST_F(SiteEdits, AGeneratorOnAGeneratorBusIsCalledWithTheOthers) {
  open("in>mains>ats>load in>diesel-1>busbar>ats");
  standByFor(diagram(), NodeId("diesel-1"), ids({"mains"}));
  put("diesel-2", AsStandby{NodeId("busbar")});
  EXPECT_EQ(block("diesel-2").standbyFor, ids({"mains"}));
  EXPECT_EQ(block("diesel-2").transferTime, block("diesel-1").transferTime);
}

TEST_F(SiteEdits, NothingStandsByForWhatOnlyItFeeds) {
  open("in>mains>ats>load in>diesel>busbar>ats");
  EXPECT_THAT(thingsToStandByFor(diagram(), NodeId("diesel")),
              ElementsAre(ids({"mains"}), ids({"ats"}), ids({"load"})));
  for (const char* watched : {"busbar", "diesel"})
    EXPECT_THAT(refusalOf([&] { standByFor(diagram(), NodeId("diesel"), ids({watched})); }), mentions(watched));
}

TEST_F(SiteEdits, AGeneratorMovedBesideItsStandbyDoesNotWatchItself) {
  open("in>diesel-1>load in>diesel-2>load");
  standByFor(diagram(), NodeId("diesel-2"), ids({"diesel-1"}));
  moveInStructure(diagram(), NodeId("diesel-1"), InParallel{ids({"diesel-2"})});
  EXPECT_THAT(block("diesel-1").standbyFor, testing::IsEmpty());
}

TEST_F(SiteEdits, ATieIsTwoWayAndNoPathWhenSomethingIsDeleted) {
  open("in>a>bus-a>load-a in>b>bus-b>load-b");
  put("tie", AsTie{NodeId("bus-a"), NodeId("bus-b")});
  EXPECT_EQ(block("tie").standbyFor, ids({"bus-a", "bus-b"}));
  remove("a");
  expectWired("in>bus-a>load-a in>b>bus-b>load-b bus-a=tie=bus-b");
  remove("tie");
  expectWired("in>bus-a>load-a in>b>bus-b>load-b");
}

TEST_F(SiteEdits, ABreakerWiredByHandBecomesATieAndBack) {
  open("in>bus-a>load-a in>bus-b>load-b bus-a>breaker>bus-b");
  standByFor(diagram(), NodeId("breaker"), thingsToStandByFor(diagram(), NodeId("breaker")).front());
  expectWired("in>bus-a>load-a in>bus-b>load-b bus-a=breaker=bus-b");
  EXPECT_EQ(block("breaker").transferTime, (Duration{1, TimeUnit::Minute}));
  standByFor(diagram(), NodeId("breaker"), {});
  EXPECT_EQ(node("breaker"), typed("breaker"));
}

TEST_F(SiteEdits, AGeneratorWhoseBusIsDeletedWatchesTheMains) {
  open("in>mains>bus>load");
  put("diesel", AsStandby{NodeId("bus")});
  remove("bus");
  expectWired("in>mains>load in>diesel>load");
  EXPECT_EQ(block("diesel").standbyFor, ids({"mains"}));
}

TEST_F(SiteEdits, ABatteryFindsTheDcLinkOfAUpsWithABypass) {
  const std::string ups = "in>mains>rectifier>inverter>out mains>bypass>out";
  for (const NodeIds& below : {ids({"rectifier"}), ids({"inverter"}), ids({"mains", "rectifier"}),
                               ids({"rectifier", "inverter"}), ids({"mains", "rectifier", "inverter"})}) {
    open(ups);
    put("battery", InParallel{below});
    expectWired(ups + " in>battery>inverter");
    EXPECT_EQ(block("battery").chargedFrom, NodeId("rectifier"));
    EXPECT_EQ(block("battery").autonomy, (Duration{10, TimeUnit::Minute}));
  }
}

TEST_F(SiteEdits, TheBatteryOfAUpsFeedsNothingElseOnItsBus) {
  open("in>bus>ups>load-1 bus>load-2");
  put("battery", InParallel{ids({"ups"})});
  expectWired("in>bus>ups>load-1 bus>load-2 in>battery>ups");
  EXPECT_EQ(block("battery").chargedFrom, NodeId("bus"));
}

TEST_F(SiteEdits, EitherOfTwoRectifiersChargesTheBattery) {
  open("in>rectifier-1>out in>rectifier-2>out");
  put("battery", InParallel{ids({"rectifier-2"})});
  expectWired("in>rectifier-1>junction>out in>rectifier-2>junction in>battery>out");
  EXPECT_EQ(block("battery").chargedFrom, NodeId("junction"));
  EXPECT_EQ(block("battery").autonomy, (Duration{4, TimeUnit::Hour}));
}

TEST_F(SiteEdits, AnyPartGoesRoundAStringThatIsTappedInItsMiddle) {
  open("in>a>b>c>out a>d>out");
  put("x", InParallel{ids({"a", "b"})});
  expectWired("in>a>b>c>out a>d>out in>x>c");
}

TEST_F(SiteEdits, ASecondSideSharesTheUtilityAndTheLoads) {
  open("in>mains>bus>ups>load-1 bus>load-2");
  put("diesel", AsStandby{NodeId("bus")});
  put("battery", InParallel{ids({"ups"})});
  node("ups").name = "UPS";
  const SecondSide side = copySide(ids({"mains", "diesel", "bus", "ups", "load-1", "load-2"}));
  expectWired(
      "in>mains>bus>ups>load-1 bus>load-2 in>diesel>bus in>battery>ups "
      "mains>bus-b>ups-b>load-1 bus-b>load-2 in>diesel-b>bus-b in>battery-b>ups-b");
  EXPECT_THAT(side.shared, testing::UnorderedElementsAreArray(ids({"mains", "load-1", "load-2"})));
  EXPECT_EQ(block("diesel-b").standbyFor, ids({"bus-b"}));
  EXPECT_EQ(block("battery-b").chargedFrom, NodeId("bus-b"));
  EXPECT_EQ(block("battery").chargedFrom, NodeId("bus"));
  EXPECT_EQ(block("ups-b").part.value().id, block("ups").part.value().id);
  copySide(side.copies);
  EXPECT_THAT((std::vector{node("ups").name, node("ups-b").name, node("ups-c").name}),
              ElementsAre("UPS A", "UPS B", "UPS C"));
  EXPECT_THAT(errorsOf(project), testing::IsEmpty());
}

class SidesFromAGroup : public SiteEdits {
 protected:
  SidesFromAGroup() {
    open("in>mains>ups>out");
    put("diesel", AsStandby{NodeId("mains")});
  }
};

TEST_F(SidesFromAGroup, MirrorItsUtility) {
  copySide(ids({"standby", "ups"}));
  expectWired("in>standby>ups>out in>standby-b>ups-b>out");
  EXPECT_EQ(block("mains-b").behaviour, Behaviour(Mirror{NodeId("mains")}));
  EXPECT_TRUE(node("diesel-b").behaves<Ageing>());
}

TEST_F(SidesFromAGroup, ShareARatedUtilityAndEachGeneratorStandsByForIt) {
  block("mains").rating = Power{800};
  EXPECT_THAT(copySide(ids({"standby", "ups"})).opened, testing::SizeIs(1));
  expectWired("in>mains>ups>out in>diesel>ups mains>ups-b>out in>diesel-b>ups-b");
  for (const char* id : {"diesel", "diesel-b"}) EXPECT_EQ(block(id).standbyFor, ids({"mains"}));
  EXPECT_THAT(errorsOf(project), testing::IsEmpty());
}

TEST_F(SidesFromAGroup, ShareAUtilityInsideASubDiagram) {
  const NodeId source = makeSubDiagram(project, diagram().id, ids({"standby"}), "Source");
  EXPECT_THAT(copySide({source, NodeId("ups")}).opened, ElementsAre("Source"));
  expectWired("in>standby>ups>out in>standby-b>ups-b>out");
  EXPECT_EQ(block("mains-b").behaviour, Behaviour(Mirror{NodeId("mains")}));
  EXPECT_EQ(project.diagrams.size(), 1U);
  EXPECT_THAT(errorsOf(project), testing::IsEmpty());
}

TEST_F(SidesFromAGroup, AreRefusedWhereOpeningWouldChangeTheMeaning) {
  const Project plain = project;
  put("diesel-2", AsStandby{NodeId("mains")});
  block("mains").rating = Power{800};
  EXPECT_THAT(refusalOf([&] { copySide(ids({"standby", "ups"})); }), mentions("mains", "rating"));
  project = plain;
  const NodeId source = makeSubDiagram(project, diagram().id, ids({"standby"}), "Source");
  project.diagrams.back().crews = 1;
  EXPECT_THAT(refusalOf([&] { copySide({source}); }), mentions("Source", "mains"));
}

TEST_F(SiteEdits, ASecondSideCopiesWhatFollowsTheUtilityInASubDiagram) {
  open("in>mains>transformer>ups>out");
  const NodeId source = makeSubDiagram(project, diagram().id, ids({"mains", "transformer"}), "Source");
  copySide({source, NodeId("ups")});
  expectWired("in>mains>transformer>ups>out mains>transformer-b>ups-b>out");
}

TEST_F(SiteEdits, AGeneratorLeftOutOfASideServesBoth) {
  open("in>mains>bus>load");
  put("diesel", AsStandby{NodeId("bus")});
  copySide(ids({"bus"}));
  expectWired("in>mains>bus>load mains>bus-b>load in>diesel>bus diesel>bus-b");
  EXPECT_EQ(block("diesel").standbyFor, ids({"bus", "bus-b"}));
}

TEST_F(SiteEdits, ASecondSideAddsNoInputToAVote) {
  open("in>a>v>out in>b>v");
  copySide(ids({"a"}));
  expectWired("in>a>junction>v>out in>a-b>junction in>b>v");
}

TEST_F(SiteEdits, EachSideHasItsWorkAtAnotherTime) {
  open("in>mains>ups>load");
  diagram().plannedWork.push_back({NodeId("service"), "Service", ids({"mains", "ups"}), {1, TimeUnit::Year}, {8}});
  copySide(copySide(ids({"ups"})).copies);
  std::vector<double> starts;
  for (const PlannedWork& work : diagram().plannedWork) starts.push_back(work.first.value_or(work.every).hours());
  EXPECT_THAT(starts, ElementsAre(8760, 4380, 6570));
  EXPECT_EQ(diagram().plannedWork[1].members, ids({"ups-b"}));
}

TEST_F(SiteEdits, WorkFollowsItsBlocksIntoASubDiagram) {
  open("in>a>b>load");
  diagram().plannedWork.push_back({NodeId("service"), "", ids({"a", "b"}), {1, TimeUnit::Year}, {8}});
  makeSubDiagram(project, diagram().id, ids({"a"}), "Inner");
  EXPECT_EQ(project.diagrams[0].plannedWork.at(0).members, ids({"b"}));
  EXPECT_EQ(project.diagrams[1].plannedWork.at(0).members, ids({"a"}));
}

}  // namespace
}  // namespace rbd
