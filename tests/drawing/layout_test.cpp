#include <gmock/gmock.h>

#include "graph/lookup.h"
#include "gui/drawing/paper/scene.h"
#include "tests/support/sketches.h"

namespace rbd {
namespace {

using sketches::sketch;

class Drawn {
 public:
  explicit Drawn(const Diagram& diagram) : scene(buildScene({}, diagram)) {}
  Rect box(const std::string& id) const { return scene.find(NodeId(id))->box; }
  double x(const std::string& id) const { return box(id).centre().x; }
  double y(const std::string& id) const { return box(id).centre().y; }
  int overlaps() const {
    int count = 0;
    for (const Shape& one : scene.shapes) {
      for (const Shape& other : scene.shapes) {
        count += &one < &other && other.group != one.id && one.box.touches(other.box) ? 1 : 0;
      }
    }
    return count;
  }

  Scene scene;
};

Diagram pinned(Diagram diagram) {
  pinPositions(diagram, buildScene({}, diagram));
  return diagram;
}

TEST(Tidy, AnEmptyDiagramIsOneLongWire) {
  const Scene scene = buildScene({}, sketch("in>out"));
  ASSERT_EQ(scene.wires.size(), 1U);
  EXPECT_GE(scene.wires[0].to.x - scene.wires[0].from.x, 3 * blockWidth);
  EXPECT_EQ(scene.find(outId)->name, "load");
}

TEST(Tidy, ASeriesLiesOnOneLineInTheOrderOfItsLinks) {
  const Drawn drawn(sketch("c b a in>a>b>c>out"));
  for (const auto& [left, right] : {std::pair{"in", "a"}, {"a", "b"}, {"b", "c"}, {"c", "out"}}) {
    EXPECT_EQ(drawn.y(left), drawn.y(right));
    EXPECT_GE(drawn.box(right).x - drawn.box(left).right(), 30);
  }
}

TEST(Tidy, BranchesStackInTheOrderOfTheNodes) {
  const Drawn drawn(sketch("c a b in>a>out in>b>out in>c>out"));
  EXPECT_LT(drawn.y("c"), drawn.y("a"));
  EXPECT_LT(drawn.y("a"), drawn.y("b"));
  EXPECT_EQ(drawn.y("a"), drawn.y("in"));
  EXPECT_EQ(drawn.x("c"), drawn.x("b"));
}

TEST(Tidy, ABypassLeavesItsRunOnTheLine) {
  const Drawn drawn(sketch("in>a>bypass>out a>b>c>out"));
  EXPECT_EQ(drawn.y("b"), drawn.y("in"));
  EXPECT_LT(drawn.y("bypass"), drawn.y("b"));
  EXPECT_EQ(drawn.x("bypass"), (drawn.x("b") + drawn.x("c")) / 2);
}

TEST(Tidy, AUpsHasItsBatteryAndItsBypassOnOppositeSides) {
  Diagram diagram = sketch("in>g>ats>rectifier>inverter>out in>battery>inverter ats>bypass>out");
  findNode(diagram, NodeId("battery"))->type = "battery";
  const Drawn drawn(diagram);
  for (const char* id : {"g", "ats", "rectifier", "inverter", "out"}) EXPECT_EQ(drawn.y(id), drawn.y("in")) << id;
  EXPECT_GT(drawn.y("battery"), drawn.y("in"));
  EXPECT_EQ(drawn.x("battery"), drawn.x("rectifier"));
  EXPECT_LT(drawn.y("bypass"), drawn.y("in"));
}

TEST(Tidy, ABridgeIsSymmetricalWithItsTieUpright) {
  const Drawn drawn(sketch("in>a>j1>c>out in>b>j2>d>out j1=e=j2"));
  EXPECT_EQ(drawn.x("j1"), drawn.x("e"));
  EXPECT_EQ(drawn.x("j2"), drawn.x("e"));
  EXPECT_EQ(drawn.y("e"), drawn.y("in"));
  EXPECT_EQ(drawn.y("e") - drawn.y("a"), drawn.y("d") - drawn.y("e"));
}

TEST(Tidy, AGridKeepsItsRowsAndColumns) {
  for (const auto& [rows, columns] : {std::pair{2, 4}, {3, 7}, {4, 5}}) {
    const Drawn drawn(sketches::grid(rows, columns));
    for (int row = 0; row < rows; ++row) {
      for (int column = 0; column < columns; ++column) {
        const std::string id = "j" + std::to_string(row) + "-" + std::to_string(column);
        EXPECT_EQ(drawn.x(id), drawn.x("j0-" + std::to_string(column))) << id;
        EXPECT_EQ(drawn.y(id), drawn.y("j" + std::to_string(row) + "-0")) << id;
      }
    }
  }
}

TEST(Tidy, NothingOverlapsAndPinningChangesNothing) {
  for (int seed = 0; seed < 200; ++seed) {
    std::mt19937 random(seed);
    Diagram diagram = sketches::tangle(random, 1 + seed % 16, seed % 4);
    if (seed % 3 == 0) diagram.links.erase(diagram.links.begin());
    const Drawn tidy(diagram);
    const Drawn again(pinned(diagram));
    EXPECT_EQ(tidy.overlaps(), 0) << seed;
    EXPECT_TRUE(std::ranges::equal(tidy.scene.shapes, again.scene.shapes, {}, &Shape::box, &Shape::box)) << seed;
    EXPECT_TRUE(std::ranges::equal(tidy.scene.wires, again.scene.wires, {}, &WirePiece::to, &WirePiece::to)) << seed;
  }
}

TEST(Tidy, DeepNestingNeedsNoDeepStack) {
  constexpr int depth = 3000;
  Diagram diagram;
  NodeId previous = inId;
  for (int level = 0; level < depth; ++level) {
    for (const char* name : {"side", "main"}) diagram.nodes.push_back(sketches::block(name + std::to_string(level)));
    const NodeId side = diagram.nodes.end()[-2].id;
    diagram.links.insert(diagram.links.end(), {{previous, side}, {side, outId}, {previous, diagram.nodes.back().id}});
    previous = diagram.nodes.back().id;
  }
  diagram.links.push_back({previous, outId});
  const Drawn drawn(diagram);
  EXPECT_GT(drawn.x("out"), depth * blockWidth);
  EXPECT_TRUE(drawn.scene.references.empty());
}

TEST(Tidy, ALooseBlockKeepsItsPlaceUnlessItIsTaken) {
  Diagram diagram = sketch("in>a>out spare");
  diagram.nodes[1].position = Point{500, 500};
  EXPECT_FALSE(isArrangedByHand(diagram));
  EXPECT_EQ(Drawn(diagram).x("spare"), 500);
  EXPECT_TRUE(Drawn(diagram).scene.find(NodeId("spare"))->loose);
  diagram.nodes[1].position = Drawn(diagram).box("a").centre();
  EXPECT_EQ(Drawn(diagram).overlaps(), 0);
}

TEST(ByHand, NeighboursMakeRoomForABlockInSeries) {
  Diagram diagram = pinned(sketch("in>a>b>out"));
  const Drawn before(diagram);
  diagram.nodes.push_back(sketches::block("new"));
  diagram.links = sketch("in>a>new>b>out").links;
  const Drawn after(diagram);
  EXPECT_EQ(after.box("a"), before.box("a"));
  EXPECT_EQ(after.y("new"), after.y("a"));
  EXPECT_GE(after.box("new").x - after.box("a").right(), 30);
  EXPECT_GE(after.box("b").x - after.box("new").right(), 30);
}

TEST(ByHand, ABlockInParallelGoesOnItsSideOfItsTwin) {
  Diagram diagram = pinned(sketch("in>a>out"));
  diagram.nodes.insert(diagram.nodes.begin(), sketches::block("over"));
  diagram.nodes.push_back(sketches::block("under"));
  diagram.links = sketch("in>a>out in>over>out in>under>out").links;
  const Drawn drawn(diagram);
  EXPECT_LT(drawn.y("over"), drawn.y("a"));
  EXPECT_GT(drawn.y("under"), drawn.y("a"));
  EXPECT_EQ(drawn.x("under"), drawn.x("a"));
  EXPECT_EQ(drawn.overlaps(), 0);
}

TEST(Shapes, SayWhatTheyStandFor) {
  Diagram diagram = sketch("in>a>v>g>copy>out in>b>v in>c>v");
  Node& original = *findNode(diagram, NodeId("a"));
  original.name = "Busbar";
  original.type = "breaker";
  original.as<Block>()->count = 4;
  original.as<Block>()->need = 3;
  findNode(diagram, NodeId("copy"))->body = Block{Mirror{original.id}};
  const Scene scene = buildScene({}, diagram);
  EXPECT_EQ(scene.find(NodeId("v"))->data, "2/3");
  EXPECT_EQ(scene.find(NodeId("b"))->data, "750 FIT · 2 h");
  EXPECT_EQ(scene.find(NodeId("a"))->tags.at(0).text, "3 of 4");
  const Shape& copy = *scene.find(NodeId("copy"));
  EXPECT_EQ(copy.name, "Busbar");
  EXPECT_EQ(copy.symbol, "breaker");
  EXPECT_EQ(copy.tags.at(0).text, "mirror");
}

TEST(Shapes, AStandbyIsAsWarmAsItsWaitingBranches) {
  Diagram diagram = sketch("in>g>out");
  for (const auto& [fit, words] : {std::pair{0.0, "cold"}, {75.0, "warm"}, {750.0, "hot"}}) {
    findNode(diagram, NodeId("g2"))->as<Block>()->dormantRate = Rate{fit, RateUnit::Fit};
    EXPECT_THAT(buildScene({}, diagram).find(NodeId("g"))->data, testing::EndsWith(words));
  }
}

TEST(Tidy, LeavesRoomForTheNamesOfJunctions) {
  for (const char* chains :
       {"in>a>j>b>out", "in>a>j>c>out in>b>j>d>out", "in>a>j>c>out in>b>j>d>out in>e>j>f>out",
        "in>a>j1>c>out in>b>j2>d>out j1=e=j2", "in>a>j1>c>out in>b>j2>d>out j1=j2", "in>a>v>d>out in>b>v in>c>v"}) {
    for (const std::string& name : {std::string("DC"), std::string("Bus section A"), std::string(200, 'W')}) {
      Diagram diagram = sketch(chains);
      std::size_t named = 0;
      for (Node& node : diagram.nodes) {
        if (!node.as<Junction>()) continue;
        node.name = name;
        ++named;
      }
      const Scene scene = buildScene({}, diagram);
      ASSERT_EQ(scene.junctionNames.size(), named);
      for (const Caption& caption : scene.junctionNames) {
        SCOPED_TRACE(chains + (": " + name));
        EXPECT_EQ(scene.bounds.united(caption.box), scene.bounds);
        for (const Shape& shape : scene.shapes) EXPECT_FALSE(caption.box.touches(shape.box)) << shape.id.text();
        for (const WirePiece& wire : scene.wires) EXPECT_FALSE(caption.box.touches(Rect::between(wire.from, wire.to)));
      }
    }
  }
}

}  // namespace
}  // namespace rbd
