#include <gmock/gmock.h>

#include <algorithm>
#include <string>
#include <utility>

#include "graph/edits/opening.h"
#include "graph/lookup.h"
#include "gui/editing/commands/clipboard.h"
#include "gui/editing/commands/navigation.h"
#include "gui/editing/commands/positioning.h"
#include "gui/editing/commands/routes.h"
#include "gui/editing/commands/site.h"
#include "gui/editing/commands/structure.h"
#include "gui/editing/commands/wires.h"
#include "gui/editing/gestures/drop_preview.h"
#include "gui/editing/gestures/gesture.h"
#include "gui/editing/gestures/viewport.h"
#include "solvers/solve.h"
#include "tests/drawing/pixels.h"
#include "tests/support/link_text.h"
#include "tests/support/refusals.h"
#include "tests/support/typed_sketch.h"

namespace rbd {
namespace {

using testing::ElementsAre;

class SiteGestures : public testing::Test {
 protected:
  void open(const std::string& chains) { session.open({.diagrams = {sketches::typedSketch(chains)}}); }
  Shape shape(const char* id) const { return *session.scene().find(NodeId(id)); }
  Point centre(const char* id) const { return shape(id).box.centre(); }
  Point under(const char* id) const { return centre(id) + Point{0, 90}; }
  const Block& block(const char* id) const { return *findNode(session.diagram(), NodeId(id))->as<Block>(); }
  void select(std::initializer_list<const char*> ids) {
    Selection selection;
    for (const char* id : ids) selection.nodes.emplace_back(id);
    session.select(selection);
  }
  void expectWired(const std::string& chains) const {
    EXPECT_EQ(linkText(session.diagram()), linkText(sketches::sketch(chains)));
  }

  /// Gives what the preview said.
  std::string drop(const char* id, Point at) {
    const auto gesture = dragPart(session, fragmentOf(sketches::typed(id)));
    gesture->moveTo({at});
    std::string hint = gesture->hint();
    gesture->finish();
    return hint;
  }
  void drag(Point from, Point to) {
    const auto gesture = pressAt(session, {from});
    gesture->moveTo({to});
    gesture->finish();
  }

  Session session;
};

TEST_F(SiteGestures, LoadsAreDroppedMovedCopiedAndDeleted) {
  open("in>a>b>out");
  EXPECT_EQ(drop("load-1", centre("out")), "As the load, fed from b");
  EXPECT_EQ(drop("load-2", centre("a")), "Fed from a");
  expectWired("in>a>b>load-1 a>load-2");
  drag(centre("load-2"), centre("b"));
  expectWired("in>a>b>load-1 b>load-2");
  drag(shape("a").outPort, centre("load-2"));
  expectWired("in>a>b>load-1 b>load-2 a>load-2");
  select({"load-1"});
  duplicateSelection(session);
  expectWired("in>a>b>load-1 b>load-2 a>load-2 b>load-1-2");
  deleteSelection(session);
  select({"load-2"});
  EXPECT_THAT(refusalOf([&] { reverseWires(session); }), mentions("only enters a load"));
  deleteSelection(session);
  insertFragment(session, placementFor(session, Relation::After), fragmentOf(sketches::typed("c")));
  expectWired("in>a>b>c>load-1");
}

TEST_F(SiteGestures, OutIsSelectedByAClickAndCanGoIfThereIsAnotherLoad) {
  open("in>a>b>out a>load");
  pressAt(session, {centre("out")})->finish();
  EXPECT_THAT(session.selection().nodes, ElementsAre(outId));
  deleteSelection(session);
  expectWired("in>a>b a>load");
}

TEST_F(SiteGestures, APartDroppedOnALoadGoesBeforeIt) {
  open("in>a>load");
  drop("x", centre("load"));
  expectWired("in>a>x>load");
}

TEST_F(SiteGestures, AGeneratorOnABusIsOfferedAsItsStandbyInOneStep) {
  open("in>mains>switchboard>load");
  const Project before = session.project();
  EXPECT_EQ(drop("diesel", centre("switchboard")), "Stands by for switchboard, and takes over in 15 s");
  expectWired("in>mains>switchboard>load in>diesel>switchboard");
  session.undo();
  EXPECT_TRUE(session.project() == before);
}

TEST_F(SiteGestures, ATieGoesBetweenTwoBusesByMouseOrKeys) {
  const std::string buses = "in>bus-a>load-a in>bus-b>load-b";
  open(buses);
  EXPECT_EQ(drop("breaker", (centre("bus-a") + centre("bus-b")) * 0.5),
            "Stands by for bus-a and bus-b, and takes over in 1 min");
  expectWired(buses + " bus-a=breaker=bus-b");
  open(buses);
  drop("tie", centre("bus-b"));
  expectWired(buses + " bus-a=tie=bus-b");
  open(buses);
  select({"bus-a", "bus-b"});
  insertFragment(session, placementFor(session, Relation::Standby), fragmentOf(sketches::typed("x")));
  expectWired(buses + " bus-a=x=bus-b");
}

TEST_F(SiteGestures, ABreakerBetweenBusesThatFeedEachOtherIsInSeries) {
  open("in>bus-a>bus-b>out");
  drop("breaker", (centre("bus-a") + centre("bus-b")) * 0.5);
  expectWired("in>bus-a>breaker>bus-b>out");
}

TEST_F(SiteGestures, StandingByWiresALooseGenerator) {
  open("in>mains>bus>out diesel");
  select({"diesel"});
  standSelectionByFor(session, standbyChoices(session).front());
  expectWired("in>mains>bus>out in>diesel>bus");
  EXPECT_THAT(block("diesel").standbyFor, ElementsAre(NodeId("bus")));
  EXPECT_THAT(standbyChoices(session).back(), testing::IsEmpty());
}

TEST_F(SiteGestures, ASecondSideIsOneStepAndLiesClearOfBlocksPlacedByHand) {
  open("in>mains>bus>ups>load");
  select({"ups"});
  moveSelection(session, {0, 30});
  const Project before = session.project();
  select({});
  EXPECT_THAT(addSecondSideTo(session), mentions("shares mains and load"));
  EXPECT_EQ(centre("ups-b") - centre("bus-b"), centre("ups") - centre("bus"));
  EXPECT_GT(shape("bus-b").box.y, shape("ups").box.bottom());
  session.undo();
  EXPECT_TRUE(session.project() == before);
}

TEST_F(SiteGestures, AGroupThatIsOpenedForASecondSideMeansWhatItDid) {
  Project project{.diagrams = {sketches::sketch("in>g>ups>out")}};
  Diagram& diagram = project.diagrams.front();
  for (const char* id : {"g1", "g2"})
    nodeAt(diagram, NodeId(id)).body = Block{Ageing{ByMean{{100, TimeUnit::Hour}}, ByMean{{10, TimeUnit::Hour}}}};
  nodeAt(diagram, NodeId("g1")).type = "mains";
  nodeAt(diagram, NodeId("g1")).as<Block>()->rating = Power{800};
  nodeAt(diagram, NodeId("g2")).as<Block>()->startFailure = Probability{0.1};
  pinPositions(diagram, buildScene(project, diagram));
  session.open(project);
  const auto downShare = [&] { return findAnswer(solve(project, diagram.id), Figure::Unavailability)->value.value(); };
  const double before = downShare();
  ASSERT_TRUE(openGroup(diagram, NodeId("g")));
  EXPECT_NEAR(downShare(), before, 1e-6 * before);

  EXPECT_THAT(addSecondSideTo(session), testing::HasSubstr("now drawn in its place"));
  expectWired("in>g1>ups>out in>g2>ups g1>ups-b>out in>g2-b>ups-b");
}

TEST_F(SiteGestures, ASecondSideIsSuggestedOnceAndOnlyForASite) {
  for (const std::string end : {"out", "load"}) {
    open("in>mains>bus>ups>pdu>" + end);
    selectAll(session);
    EXPECT_EQ(suggestsSecondSide(session), end == "load");
  }
  addSecondSideTo(session);
  EXPECT_FALSE(suggestsSecondSide(session));
}

TEST_F(SiteGestures, ABatteryGoesBelowMainsAndRectifierThoughThereIsABypass) {
  open("in>mains>rectifier>inverter>out mains>bypass>out");
  select({"mains", "rectifier"});
  const Rect both = shape("mains").box.united(shape("rectifier").box);
  EXPECT_EQ(drop("battery", {centre("mains").x, both.bottom() + 30}), "Charged from rectifier, lasts 10 min");
  expectWired("in>mains>rectifier>inverter>out mains>bypass>out in>battery>inverter");
}

TEST_F(SiteGestures, ASeriesBatteryDraggedUnderTheSelectedStringBacksItUp) {
  open("in>transformer>charger>filter>battery>out");
  select({"transformer", "charger", "filter"});
  drag(centre("battery"), under("charger"));
  expectWired("in>transformer>charger>filter>out in>battery>out");
  EXPECT_EQ(block("battery").chargedFrom, NodeId("filter"));

  open("in>rectifier>battery>inverter>out");
  drag(centre("battery"), under("rectifier"));
  expectWired("in>rectifier>inverter>out in>battery>inverter");
}

TEST_F(SiteGestures, AnAtsOverAStandbyGroupComesAfterIt) {
  open("in>g>out");
  const Point changeover = shape("g").outPort - Point{15, 0};
  for (const auto& [part, at] : {std::pair("ats", changeover), {"x", changeover}, {"ats", centre("g2")}}) {
    open("in>g>out");
    drop(part, at);
    expectWired(std::string("in>g>") + part + ">out");
  }
}

TEST_F(SiteGestures, LooseBlocksStayWhereThePreviewShowedThemAndTheViewHoldsStill) {
  open("in>a>out");
  const Point a = centre("a");
  const Point spot = snapped(a + Point{300, 300});
  drop("x", spot);
  const Point second = dropTargetAt(session, spot + Point{70, 10}, 12, {}).ghost;
  drop("y", spot + Point{70, 10});
  EXPECT_THAT((std::vector{centre("a"), centre("x"), centre("y")}), ElementsAre(a, spot, second));
  EXPECT_FALSE(shape("x").box.grown(15).touches(shape("y").box));
  EXPECT_TRUE(holdsStill(session, Changed::Model, Rect::between(a, second + Point{5, 5})));
  EXPECT_FALSE(holdsStill(session, Changed::Model, Rect::around(a, 100, 100)));
}

TEST_F(SiteGestures, ADraggedWireKeepsItsRouteUntilTidy) {
  open("in>a>b>out");
  const Point middle = (shape("a").outPort + shape("b").inPort) * 0.5;
  const auto route = [&] { return session.diagram().links[1].route; };
  Changed most = Changed::Marks;
  session.onChange = [&](Changed change) { most = std::max(most, change); };
  drag(middle, middle + Point{0, 100});
  ASSERT_EQ(route().size(), 4U);
  EXPECT_EQ(route()[1].y, middle.y + 100);
  EXPECT_EQ(most, Changed::Drawing);
  select({"a", "b"});
  moveSelection(session, {0, 20});
  EXPECT_EQ(route().at(1).y, middle.y + 120);
  tidy(session);
  EXPECT_THAT(route(), testing::IsEmpty());
  session.undo();
  insertFragment(session, Beside{NodeId("a")}, fragmentOf(sketches::typed("x")));
  for (const Link& link : session.diagram().links) EXPECT_THAT(link.route, testing::IsEmpty());
}

TEST_F(SiteGestures, ANoteIsOneStepAndGoesWithItsText) {
  writeNote(session, {.at = {}, .text = " \n"});
  EXPECT_EQ(session.history().toUndo(), nullptr);
  writeNote(session, {.at = {41, 200}, .text = "Ask about\nthe fuse\n"});
  EXPECT_THAT(session.diagram().notes, ElementsAre(Note{"Ask about\nthe fuse", Point{40, 200}}));
  writeNote(session, {.index = 0});
  EXPECT_THAT(session.diagram().notes, testing::IsEmpty());
}

TEST(DropLabels, AreWholeInAnyCornerOfTheWindow) {
  const auto covered = [](Point at) {
    const std::string pixels = pixelsOf(300, [&](cairo_t* cairo) {
      paintCaption(cairo, lightTheme(), "Stands by for Switchboard A and Switchboard B", at, 1, lightTheme().accent);
    });
    double opacity = 0;
    for (std::size_t index = 3; index < pixels.size(); index += 4) opacity += static_cast<unsigned char>(pixels[index]);
    return opacity;
  };
  const double whole = covered({150, 150});
  for (const Point corner : {Point{0, 0}, Point{300, 0}, Point{0, 340}, Point{300, 340}})
    EXPECT_NEAR(covered(corner) / whole, 1, 0.01);
}

}  // namespace
}  // namespace rbd
