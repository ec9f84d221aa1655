#include <gmock/gmock.h>

#include <algorithm>
#include <cctype>
#include <random>
#include <string>
#include <utility>
#include <vector>

#include "graph/lookup.h"
#include "gui/drawing/paper/charging_line.h"
#include "gui/drawing/paper/tags.h"
#include "gui/drawing/paper/wire_course.h"
#include "tests/support/sketches.h"
#include "tests/support/wire_rules.h"

namespace rbd {
namespace {

using sketches::sketch;
using testing::ElementsAre;
using testing::IsEmpty;

Point centreOf(const Scene& scene, const std::string& id) { return scene.find(NodeId(id))->box.centre(); }

std::vector<Point> crossingsOf(const Scene& scene) {
  std::vector<Point> crossings;
  for (const WirePiece& one : scene.wires) {
    const Rect level = Rect::between(one.from, one.to);
    for (const WirePiece& other : scene.wires) {
      const Rect upright = Rect::between(other.from, other.to);
      if (level.x < upright.x && upright.x < level.right() && upright.y < level.y && level.y < upright.bottom()) {
        crossings.push_back({upright.x, level.y});
      }
    }
  }
  return crossings;
}

/// Like sides, whose nodes' ids end in -A, -B and so on.
struct RandomSite {
  explicit RandomSite(int seed) {
    std::mt19937 random(seed);
    const auto toss = [&] { return random() % 2 == 0; };
    sides = 2 + static_cast<int>(random() % 3);
    const auto source = random() % 3;
    const auto ends = random() % 3;
    const auto modules = 1 + random() % 3;
    std::string side = source == 0   ? "in>g-#>ats-#"
                       : source == 1 ? "in>mains-#>ats-# in>diesel-#>ats-#"
                                     : "in>mains>ats-#";
    side += toss() ? " ats-#>board-#" : " ats-#>cable-#>board-#";
    for (std::size_t module = 1; module <= modules; ++module) {
      side += fmt::format(" board-#>rectifier{0}-#>inverter{0}-#>pdu-# in>battery{0}-#>inverter{0}-#", module);
    }
    if (toss()) side += " board-#>bypass-#>pdu-#";
    side += ends == 0 ? " pdu-#>out" : ends == 1 ? " pdu-#>v" : " pdu-#>load-it board-#>cooler-#>load-cooling";
    std::string chains = ends == 1 ? "v>out" : "";
    for (int number = 0; number < sides; ++number) {
      std::string copy = side;
      std::ranges::replace(copy, '#', static_cast<char>('A' + number));
      chains += " " + copy;
    }
    diagram = sketch(chains);
    for (Node& node : diagram.nodes) {
      const std::string& id = node.id.text();
      if (!id.starts_with("battery")) continue;
      node.as<Block>()->autonomy = Duration{10, TimeUnit::Minute};
      node.as<Block>()->chargedFrom = NodeId("rectifier" + id.substr(std::string("battery").size()));
    }
  }

  Diagram diagram;
  int sides = 0;
};

TEST(RandomSites, HaveLikeStringsAlikeAndBatteriesByTheirChargers) {
  for (int seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    const RandomSite site(seed);
    const Scene scene = buildScene({}, site.diagram);
    for (const Node& node : site.diagram.nodes) {
      const std::string& id = node.id.text();
      if (id.size() < 2 || id[id.size() - 2] != '-') continue;
      const Point fromBoard = centreOf(scene, id) - centreOf(scene, std::string("board-") + id.back());
      const Point first = centreOf(scene, id.substr(0, id.size() - 1) + "A");
      EXPECT_EQ(centreOf(scene, id).x, first.x) << id;
      EXPECT_EQ(fromBoard.y, first.y - centreOf(scene, "board-A").y) << id;
    }
    for (const ShapePair& link : scene.charging) {
      const std::vector<Point> line = paper::chargingLineOf(scene, link).points;
      EXPECT_LE(manhattanDistance(line.front(), line.back()), 2 * blockHeight) << scene.shapes[link.to].name;
    }
  }
}

TEST(RandomSites, HideNothingAndShowExactlyTheirLinks) {
  for (int seed = 100; seed < 140; ++seed) {
    SCOPED_TRACE(seed);
    const RandomSite site(seed);
    const Scene scene = buildScene({}, site.diagram);
    EXPECT_THAT(wireFaults(scene, site.diagram), IsEmpty());
    EXPECT_TRUE(scene.references.empty());
    const std::vector<Rect> boxes = wholeBoxesOf(scene);
    for (const Rect& box : boxes) {
      EXPECT_EQ(std::ranges::count_if(boxes, [&](const Rect& other) { return other.touches(box); }), 1);
    }
    // Of n sides that each feed two loads, only the inner wires need cross the other load's bus.
    const bool hasTwoLoads = loadsOf(site.diagram).size() == 2;
    EXPECT_LE(std::ssize(crossingsOf(scene)), hasTwoLoads ? site.sides - 1 : 0);
  }
}

TEST(Feeds, AreClearOfOtherWires) {
  Diagram diagram = sketch("in>mains>board>ups>load-it mains>twin>ups in>battery>ups board>load-air twin>load-air");
  diagram.inPosition = Point{40, 200};
  for (const auto& [id, place] : std::vector<std::pair<std::string, Point>>{{"mains", {190, 200}},
                                                                            {"board", {390, 200}},
                                                                            {"twin", {390, 320}},
                                                                            {"battery", {550, 320}},
                                                                            {"ups", {710, 200}},
                                                                            {"load-it", {880, 200}},
                                                                            {"load-air", {880, 440}}}) {
    findNode(diagram, NodeId(id))->position = place;
  }
  findNode(diagram, NodeId("battery"))->as<Block>()->autonomy = Duration{10, TimeUnit::Minute};
  for (Link& link : diagram.links) {
    if (link.from == NodeId("board") && link.to == NodeId("load-air"))
      link.route = {{470, 200}, {470, 380}, {800, 380}, {800, 440}};
  }
  const Scene scene = buildScene({}, diagram);
  EXPECT_EQ(scene.feeds.size(), 1U);
  EXPECT_TRUE(scene.references.empty());
  EXPECT_THAT(wireFaults(scene, diagram), IsEmpty());
}

TEST(Arrows, NeverLieOnACrossing) {
  std::size_t crossings = 0;
  for (int seed = 0; seed < 150; ++seed) {
    std::mt19937 random(seed);
    const Scene scene = buildScene({}, seed % 5 == 0 ? RandomSite(seed).diagram : sketches::tangle(random, 10, 3));
    for (const Point crossing : crossingsOf(scene)) {
      ++crossings;
      for (const Arrow& arrow : scene.arrows) EXPECT_GT(distance(arrow.at, crossing), 6) << seed;
    }
  }
  EXPECT_GT(crossings, 50U);
}

TEST(Tidy, ABridgeOfOneWayLinksIsItsOwnMirrorImage) {
  for (const char* chains : {"in>a>c>out in>b>d>out a>e>c b>e>d", "e in>a>e>c>out in>b>e>d>out a>c b>d",
                             "in>mains>a>out mains>b>out in>da>a in>db>b"}) {
    const Scene scene = buildScene({}, sketch(chains));
    const double axis = centreOf(scene, "in").y;
    for (const Joint& joint : scene.joints) {
      EXPECT_EQ(std::ranges::count(scene.joints, Point{joint.at.x, 2 * axis - joint.at.y}, &Joint::at), 1) << chains;
    }
    for (const Shape& shape : scene.shapes) {
      const Point image{shape.inPort.x, 2 * axis - shape.inPort.y};
      EXPECT_EQ(std::ranges::count(scene.shapes, image, &Shape::inPort), 1) << chains << ": " << shape.name;
    }
    EXPECT_THAT(crossingsOf(scene), IsEmpty()) << chains;
  }
}

TEST(Tidy, TiedBusesShareAColumnWhateverFeedsThem) {
  for (const char* chains :
       {"in>a>busA>c>out in>b>busB>j>d>out busA=tie=j", "in>a>x>busA>load1 in>b>busB>load2 busA=tie=busB",
        "in>a>x>busA>load1 a>z>w x>w>busA in>b>busB>load2 busA=tie=busB",
        "in>a>x>busA>load1 a>z>y>busA x>w>y in>b>busB>load2 busA=tie=busB"}) {
    const Scene scene = buildScene({}, sketch(chains));
    EXPECT_EQ(centreOf(scene, "busA").x, centreOf(scene, "busB").x) << chains;
    EXPECT_EQ(centreOf(scene, "busA").x, centreOf(scene, "tie").x) << chains;
    EXPECT_THAT(crossingsOf(scene), IsEmpty()) << chains;
  }
}

TEST(Tidy, TwoTiesStandSideBySideBetweenTheirBuses) {
  for (const std::string ties : {"A>t1>B B>t2>A", "A=t1=B B=t2=A", "A>t1>u1>B B>u2>t2>A"}) {
    for (const std::string bus : {"bus", "j"}) {
      std::string chains;
      for (const char letter : "in>a>A>c>out in>b>B>d>out " + ties)
        chains += (std::isupper(letter) ? bus : "") + letter;
      SCOPED_TRACE(chains);
      const Diagram diagram = sketch(chains);
      const Scene scene = buildScene({}, diagram);
      EXPECT_EQ(centreOf(scene, bus + "A").x, centreOf(scene, bus + "B").x);
      EXPECT_EQ(centreOf(scene, "t1").x + centreOf(scene, "t2").x, 2 * centreOf(scene, bus + "A").x);
      EXPECT_EQ(centreOf(scene, "t1").y, centreOf(scene, "t2").y);
      EXPECT_THAT(wireFaults(scene, diagram), IsEmpty());
      EXPECT_THAT(crossingsOf(scene), IsEmpty());
    }
  }
}

TEST(Tidy, BlocksThatFeedEachOtherShareAColumn) {
  const Diagram diagram = sketch("in>a>busA>c>out in>b>busB>d>out busA>busB>busA");
  const Scene scene = buildScene({}, diagram);
  EXPECT_EQ(centreOf(scene, "busA").x, centreOf(scene, "busB").x);
  EXPECT_THAT(wireFaults(scene, diagram), IsEmpty());
  EXPECT_THAT(crossingsOf(scene), IsEmpty());
}

TEST(Tidy, AJoinAcrossAnotherSideWaitsUntilThatIsBareWire) {
  const Diagram diagram = sketch("in>a>a1>a2>a3>jIt>v>out a>ac>jCool>v a>ab>a3 in>b>b1>b2>b3>jIt b>bc>jCool b>bb>b3");
  const Scene scene = buildScene({}, diagram);
  EXPECT_THAT(crossingsOf(scene), testing::SizeIs(testing::Le(1)));
  for (const Point crossing : crossingsOf(scene)) EXPECT_GT(crossing.x, centreOf(scene, "b3").x);
  EXPECT_THAT(wireFaults(scene, diagram), IsEmpty());
}

TEST(Tidy, ABatteryStaysByItsChargerPastTallerSources) {
  Diagram diagram = sketch("in>g>ats>rectifier>inverter>out in>battery>inverter");
  findNode(diagram, NodeId("battery"))->type = "battery";
  const Scene scene = buildScene({}, diagram);
  EXPECT_EQ(centreOf(scene, "battery") - centreOf(scene, "rectifier"), (Point{0, 1.5 * blockHeight}));
  EXPECT_THAT(wireFaults(scene, diagram), IsEmpty());
}

TEST(SiteShapes, AChargerThatIsDrawnTwiceChargesFromTheNearer) {
  Diagram diagram = sketch("in>mains>a>out in>mirror>battery>out");
  findNode(diagram, NodeId("mirror"))->body = Block{Mirror{NodeId("mains")}};
  findNode(diagram, NodeId("battery"))->as<Block>()->chargedFrom = NodeId("mains");
  const Scene scene = buildScene({}, diagram);
  EXPECT_EQ(scene.shapes[scene.charging.at(0).from].id, NodeId("mirror"));
}

TEST(SiteShapes, TagsCoverNoWireAndNoneOfEachOther) {
  for (const char* ties : {"busA=t1=busB", "busA>t1>busB busB>t2>busA"}) {
    Diagram diagram = sketch(std::string("in>a>busA>load1 in>b>busB>load2 ") + ties);
    for (Node& node : diagram.nodes) {
      auto* block = node.as<Block>();
      if (!block) continue;
      block->count = 12;
      block->rating = Power{1250};
      block->testInterval = Duration{730};
      diagram.plannedWork.push_back({NodeId("service"), "", {node.id}, {1, TimeUnit::Year}, {8}});
    }
    const Scene scene = buildScene({}, diagram);
    std::vector<Rect> taken;
    taken.reserve(scene.wires.size());
    for (const WirePiece& piece : scene.wires) taken.push_back(Rect::between(piece.from, piece.to));
    for (const Shape& shape : scene.shapes) {
      for (const Rect& tag : paper::tagPlaces(shape, shape.tags)) {
        EXPECT_EQ(std::ranges::count_if(taken, [&](const Rect& box) { return box.touches(tag); }), 0)
            << ties << ": " << shape.name;
        taken.push_back(tag);
      }
    }
  }
}

TEST(Tidy, ATiedJunctionLiesPastTheForkThatFeedsIt) {
  const Diagram diagram = sketch("in>bus>c>out in>b>j>d>out b>e>out bus=tie=j");
  const Scene scene = buildScene({}, diagram);
  EXPECT_GT(centreOf(scene, "j").x, scene.find(NodeId("b"))->box.right());
  EXPECT_THAT(wireFaults(scene, diagram), IsEmpty());
}

TEST(Tidy, ATiedJunctionAndItsForkAreNoDoubleDot) {
  const Scene scene = buildScene({}, sketch("in>bus>c>out in>b>j>d>out j>e>out bus=tie=j"));
  for (const Joint& joint : scene.joints) EXPECT_GE(distance(joint.at, centreOf(scene, "j")), 4 * gridStep);
}

TEST(Tidy, LoadsStandInTheLastColumn) {
  for (const char* chains : {"in>a>b>c>load1 a>load2 b>d>load3", "in>a>b>out a>load2 b>c>load1",
                             "in>a>load1 in>b>load1 in>c>load2 a>load2 b>load3 c>load3"}) {
    const Diagram diagram = sketch(chains);
    const Scene scene = buildScene({}, diagram);
    for (const Shape& shape : scene.shapes) {
      EXPECT_EQ(shape.box.centre().x >= centreOf(scene, "load1").x, shape.isLoad()) << chains << ": " << shape.name;
    }
    EXPECT_THAT(wireFaults(scene, diagram), IsEmpty()) << chains;
    EXPECT_TRUE(scene.references.empty()) << chains;
  }
}

TEST(Tidy, TheInputsOfAVoteReachItApart) {
  std::string chains = "v>out in>a0>v";
  for (int inputs = 2; inputs <= 12; ++inputs) {
    chains += fmt::format(" in>a{}>v", inputs);
    const Diagram diagram = sketch(chains);
    const Scene scene = buildScene({}, diagram);
    for (const WirePiece& piece : scene.wires) {
      EXPECT_TRUE(diagram.links[piece.links.front()].to != NodeId("v") || piece.links.size() == 1) << inputs;
    }
    EXPECT_THAT(wireFaults(scene, diagram), IsEmpty()) << inputs;
    EXPECT_THAT(crossingsOf(scene), IsEmpty()) << inputs;
    EXPECT_TRUE(scene.references.empty()) << inputs;
  }
}

Diagram seriesOf(int blocks) {
  std::string chain = "in";
  for (int block = 0; block < blocks; ++block) chain += ">b" + std::to_string(block);
  return sketch(chain + ">out");
}

TEST(Wrapping, FitsALongSeriesIntoItsRoom) {
  EXPECT_LT(buildScene({}, seriesOf(8)).bounds.height, 2 * blockHeight);
  EXPECT_LT(buildScene({}, seriesOf(13)).bounds.width, 1200);
  for (const Room room : {Room{1100, 500}, Room{750, 900}}) {
    for (const Diagram& diagram : {seriesOf(13), seriesOf(24), sketches::pairs(20)}) {
      const Scene scene = buildScene({}, diagram, room);
      EXPECT_GT(std::min(room.width / scene.bounds.width, room.height / scene.bounds.height), 0.75);
      EXPECT_THAT(wireFaults(scene, diagram), IsEmpty());
      EXPECT_THAT(crossingsOf(scene), IsEmpty());
      EXPECT_TRUE(scene.references.empty());
    }
    const Scene vast = buildScene({}, seriesOf(400), room);
    EXPECT_LT(vast.bounds.width, room.width / 0.75);
    EXPECT_TRUE(vast.references.empty());
  }
}

TEST(Wrapping, ReachesIntoParallelBranchesAndKeepsThemAlike) {
  const auto run = [](const std::string& name) {
    std::string chain = " m";
    for (int block = 0; block < 14; ++block) chain += ">" + name + std::to_string(block);
    return chain + ">p";
  };
  for (const std::string& other : {std::string(" m>bypass>p"), run("b")}) {
    const Diagram diagram = sketch("in>m p>out" + run("a") + other);
    for (const Scene& scene : {buildScene({}, diagram), buildScene({}, diagram, {1100, 600})}) {
      EXPECT_LT(scene.bounds.width, 1600);
      EXPECT_THAT(wireFaults(scene, diagram), IsEmpty());
      EXPECT_THAT(crossingsOf(scene), IsEmpty());
      EXPECT_TRUE(scene.references.empty());
      if (!scene.find(NodeId("b0"))) continue;
      EXPECT_EQ(centreOf(scene, "a13") - centreOf(scene, "a0"), centreOf(scene, "b13") - centreOf(scene, "b0"));
    }
  }
}

TEST(GivenRoutes, ADraggedSegmentStaysWhereItWasPut) {
  Diagram diagram = sketch("in>a>b>out");
  diagram.nodes[0].position = Point{200, 0};
  diagram.nodes[1].position = Point{600, 200};
  diagram.links[1].route = routeWithSegmentAt(courseOf(buildScene({}, diagram), 1), 1, {480, 90});
  EXPECT_THAT(diagram.links[1].route, ElementsAre(Point{480, 0}, Point{480, 200}));
  const Scene scene = buildScene({}, diagram);
  EXPECT_THAT(courseOf(scene, 1), ElementsAre(Point{250, 0}, Point{480, 0}, Point{480, 200}, Point{550, 200}));
  EXPECT_THAT(courseOf(withNodesMoved(scene, diagram, {NodeId("b")}, {20, -50}), 1),
              ElementsAre(Point{250, 0}, Point{480, 0}, Point{480, 150}, Point{570, 150}));
  EXPECT_EQ(courseOf(withNodesMoved(scene, diagram, {NodeId("a"), NodeId("b")}, {20, 10}), 1).at(1), (Point{500, 10}));
}

TEST(GivenRoutes, AStraightWireKeepsItsStubs) {
  EXPECT_THAT(routeWithSegmentAt({{0, 0}, {200, 0}}, 0, {70, -60}),
              ElementsAre(Point{20, 0}, Point{20, -60}, Point{180, -60}, Point{180, 0}));
  EXPECT_THAT(routeWithSegmentAt({{0, 0}, {200, 0}}, 0, {70, 0}), IsEmpty());
}

TEST(GivenRoutes, NeverMakeTheDrawingMislead) {
  for (int seed = 0; seed < 150; ++seed) {
    std::mt19937 random(seed);
    Diagram diagram = sketches::tangle(random, 2 + seed % 7, seed % 3);
    pinPositions(diagram, buildScene({}, diagram));
    for (int drag = 0; drag < 3; ++drag) {
      const std::size_t link = random() % diagram.links.size();
      const std::vector<Point> course = courseOf(buildScene({}, diagram), link);
      if (course.empty()) continue;
      const std::size_t segment = random() % (course.size() - 1);
      const Point shift = Point{gridStep, gridStep} * (static_cast<double>(random() % 21) - 10);
      diagram.links[link].route = routeWithSegmentAt(course, segment, course[segment] + shift);
    }
    diagram.links.back().route.push_back({static_cast<double>(random() % 500), static_cast<double>(random() % 400)});
    EXPECT_THAT(wireFaults(buildScene({}, diagram), diagram), IsEmpty()) << seed;
  }
}

std::vector<std::string> tagTextsOf(const Diagram& diagram, const std::string& id) {
  const Scene scene = buildScene({}, diagram);
  std::vector<std::string> texts;
  for (const Tag& tag : scene.find(NodeId(id))->tags) texts.push_back(tag.text);
  return texts;
}

TEST(SiteShapes, SayTheirRatingsTransfersAndWork) {
  Diagram diagram = sketch("in>mains>load in>diesel>load");
  Block& diesel = *findNode(diagram, NodeId("diesel"))->as<Block>();
  diesel.count = 3;
  diesel.rating = Power{400};
  diesel.standbyFor = {NodeId("mains")};
  diesel.transferTime = Duration{15, TimeUnit::Second};
  diesel.autonomy = Duration{48};
  diagram.plannedWork = {{NodeId("service"), "", {NodeId("diesel")}, {1, TimeUnit::Year}, {8}}};
  findNode(diagram, NodeId("load"))->body = Load{Power{1.5, PowerUnit::Megawatt}, 2, Duration{5, TimeUnit::Minute}};
  EXPECT_THAT(tagTextsOf(diagram, "diesel"),
              ElementsAre("3 × 400 kW", "for mains", "after 15 s", "fuel 48 h", "work every 1 y"));
  EXPECT_THAT(tagTextsOf(diagram, "load"), ElementsAre("rides through 5 min"));
  EXPECT_EQ(buildScene({}, diagram).find(NodeId("load"))->data, "1.5 MW · priority 2");
  diesel.need = 2;
  EXPECT_EQ(tagTextsOf(diagram, "diesel").front(), "2 of 3 × 400 kW");
}

TEST(SiteShapes, TheTagOfALooseBlockHidesNoName) {
  Diagram diagram = sketch("in>out upper lower");
  diagram.nodes[0].position = Point{300, 400};
  diagram.nodes[1].position = Point{300, 490};
  const Scene scene = buildScene({}, diagram);
  EXPECT_EQ(centreOf(scene, "lower"), (Point{300, 490}));
  const Shape& lower = *scene.find(NodeId("lower"));
  const Rect tag = paper::tagPlaces(lower, paper::tagsOf(lower, {})).at(0);
  EXPECT_FALSE(tag.touches(scene.find(NodeId("upper"))->box));
  EXPECT_FALSE(tag.touches(lower.box.grown(-6)));
}

TEST(SiteShapes, OutIsDrawnOnlyAsFarAsItIsALoad) {
  EXPECT_EQ(buildScene({}, sketch("in>a>load")).find(outId), nullptr);
  EXPECT_EQ(buildScene({}, sketch("in>a>load a>out")).find(outId)->kind, ShapeKind::Load);
  EXPECT_NE(buildScene({}, sketch("in>a>load out>a")).find(outId), nullptr);
  Diagram diagram = sketch("in>a>out");
  EXPECT_EQ(buildScene({}, diagram).find(outId)->kind, ShapeKind::Terminal);
  diagram.out.as<Load>()->demand = Power{60, PowerUnit::Watt};
  EXPECT_EQ(buildScene({}, diagram).find(outId)->data, "60 W");
}

}  // namespace
}  // namespace rbd
