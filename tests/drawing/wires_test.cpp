#include <gmock/gmock.h>

#include "tests/support/sketches.h"
#include "tests/support/wire_rules.h"

namespace rbd {
namespace {

using sketches::sketch;
using sketches::tangle;
using testing::Contains;
using testing::HasSubstr;
using testing::IsEmpty;

/// In cells of a coarse grid, in any order, and up to `jitter` off it.
void scatter(Diagram& diagram, std::mt19937& random, unsigned jitter) {
  std::vector<Point> cells(36);
  for (int cell = 0; cell < 36; ++cell) cells[cell] = {cell % 6 * 280.0, (cell - cell % 6) * 60.0};
  std::ranges::shuffle(cells, random);
  const auto next = [&] {
    const Point off{static_cast<double>(random() % jitter), static_cast<double>(random() % jitter)};
    const Point cell = cells.back();
    cells.pop_back();
    return cell + off;
  };
  diagram.inPosition = next();
  diagram.outPosition = next();
  for (Node& node : diagram.nodes) node.position = next();
}

TEST(Wires, TidyDiagramsShowExactlyTheirLinks) {
  for (int seed = 0; seed < 400; ++seed) {
    std::mt19937 random(seed);
    const Diagram diagram = tangle(random, 1 + seed % 14, seed % 5);
    const Scene scene = buildScene({}, diagram);
    EXPECT_THAT(wireFaults(scene, diagram), IsEmpty()) << "seed " << seed;
    if (seed % 5 == 0) {
      EXPECT_TRUE(scene.references.empty()) << "seed " << seed;
    }
  }
}

TEST(Wires, ScatteredDiagramsShowExactlyTheirLinks) {
  int withReferences = 0;
  for (int seed = 0; seed < 300; ++seed) {
    std::mt19937 random(seed);
    Diagram diagram = tangle(random, 1 + seed % 11, seed % 4);
    scatter(diagram, random, seed % 2 == 0 ? 1 : 50);
    const Scene scene = buildScene({}, diagram);
    EXPECT_THAT(wireFaults(scene, diagram), IsEmpty()) << "seed " << seed;
    withReferences += scene.references.empty() ? 0 : 1;
  }
  EXPECT_LE(withReferences, 6);
}

TEST(Wires, APathThatGrazesItsOwnTreeJoinsItWithADot) {
  std::mt19937 random(2730);
  Diagram diagram = tangle(random, 15, 0);
  scatter(diagram, random, 50);
  EXPECT_THAT(wireFaults(buildScene({}, diagram), diagram), IsEmpty());
}

TEST(Wires, CrowdedAndOverlappingBlocksStillMisleadNobody) {
  for (int seed = 0; seed < 200; ++seed) {
    std::mt19937 random(seed);
    Diagram diagram = tangle(random, 2 + seed % 7, seed % 3);
    for (Node& node : diagram.nodes) {
      node.position = Point{static_cast<double>(random() % 70) * 10, static_cast<double>(random() % 50) * 10};
    }
    EXPECT_THAT(wireFaults(buildScene({}, diagram), diagram), IsEmpty()) << "seed " << seed;
  }
}

TEST(Wires, ACoveredPortNamesItsOtherEnd) {
  Diagram diagram = sketch("in>a>b>out");
  diagram.nodes[0].position = Point{200, 0};
  diagram.nodes[1].position = Point{240, 20};
  const Scene scene = buildScene({}, diagram);
  ASSERT_EQ(scene.references.size(), 2U);
  EXPECT_EQ(scene.references[0].text, "to b");
  EXPECT_EQ(scene.references[1].text, "from a");
}

TEST(Wires, NeighboursAreWiredHoweverClose) {
  for (const double gap : {10, 20, 30}) {
    for (const double offset : {0, 10, 60}) {
      Diagram diagram = sketch("in>a>b>out");
      diagram.nodes[0].position = Point{200, 0};
      diagram.nodes[1].position = Point{200 + blockWidth + gap, gap > 10 ? offset : 0};
      const Scene scene = buildScene({}, diagram);
      EXPECT_TRUE(scene.references.empty()) << gap << " " << offset;
      EXPECT_THAT(wireFaults(scene, diagram), IsEmpty());
    }
  }
}

TEST(Wires, ArrowsStandOnlyWhereDirectionIsNotPlain) {
  EXPECT_TRUE(buildScene({}, sketch("in>a>b>out in>c>out")).arrows.empty());
  EXPECT_EQ(buildScene({}, sketch("in>a>c>out in>b>d>out a>d")).arrows.size(), 1U);
  Diagram backwards = sketch("in>a>b>out");
  backwards.nodes[0].position = Point{400, 0};
  backwards.nodes[1].position = Point{100, 200};
  EXPECT_GE(std::ranges::count(buildScene({}, backwards).arrows, Point{-1, 0}, &Arrow::direction), 1);
  EXPECT_EQ(std::ranges::count(buildScene({}, sketch("in>j1=a=j2>out")).arrows, true, &Arrow::bothWays), 2);
}

TEST(Wires, ACompleteSetOfLinksIsOneBus) {
  const Scene scene = buildScene({}, sketch("in>a>c>out in>b>d>out a>d b>c"));
  EXPECT_TRUE(scene.arrows.empty());
  EXPECT_TRUE(std::ranges::any_of(scene.wires, [](const WirePiece& piece) { return piece.links.size() == 4; }));
}

TEST(Wires, NoneCrossInAHalfDrawnBridge) {
  const auto cross = [](const WirePiece& level, const WirePiece& upright) {
    const Rect across = Rect::between(level.from, level.to);
    const Rect down = Rect::between(upright.from, upright.to);
    return across.x < down.x && down.x < across.right() && down.y < across.y && across.y < down.bottom();
  };
  for (const std::string half : {"j1=e", "e=j1", "j2=e", "j1>e", "e>j2", "j1=e=f", "f=e=j2", "j1=e>f", "b=e"}) {
    const Diagram diagram = sketch("in>a>j1>c>out in>b>j2>d>out " + half);
    const Scene scene = buildScene({}, diagram);
    EXPECT_THAT(wireFaults(scene, diagram), IsEmpty()) << half;
    EXPECT_TRUE(scene.references.empty()) << half;
    for (const WirePiece& one : scene.wires) {
      for (const WirePiece& other : scene.wires) EXPECT_FALSE(cross(one, other)) << half;
    }
  }
}

TEST(Wires, FollowADragInALargeDiagram) {
  for (const Diagram& diagram : {sketches::pairs(60), sketches::grid(5, 6)}) {
    const Scene scene = buildScene({}, diagram);
    std::mt19937 random(1);
    for (int drag = 0; drag < 20; ++drag) {
      const NodeId id = diagram.nodes[random() % diagram.nodes.size()].id;
      const Point shift{static_cast<double>(random() % 60) * 10 - 300, static_cast<double>(random() % 60) * 10 - 300};
      const Scene moved = withNodesMoved(scene, diagram, {id}, shift);
      EXPECT_EQ(moved.find(id)->inPort, scene.find(id)->inPort + shift);
      EXPECT_THAT(wireFaults(moved, diagram), IsEmpty()) << id.text();
    }
  }
}

TEST(WireRules, NoticeEachKindOfFault) {
  const Diagram diagram = sketch("in>a>c>out in>b>d>out a>d");
  const auto faultsAfter = [&](const auto& damage) {
    Scene scene = buildScene({}, diagram);
    damage(scene);
    return wireFaults(scene, diagram);
  };
  EXPECT_THAT(faultsAfter([](Scene& scene) { scene.arrows.clear(); }), Contains(HasSubstr("b feeds c")));
  EXPECT_THAT(faultsAfter([](Scene& scene) { scene.joints.clear(); }), Contains(HasSubstr("without a dot")));
  EXPECT_THAT(faultsAfter([](Scene& scene) { scene.wires.pop_back(); }), Contains(HasSubstr("no wire leads")));
  EXPECT_THAT(faultsAfter([](Scene& scene) { scene.wires.push_back(scene.wires[0]); }), Contains(HasSubstr("along")));
  EXPECT_THAT(faultsAfter([](Scene& scene) { scene.shapes[2].moveBy({20, 0}); }), Contains(HasSubstr("through a")));
}

}  // namespace
}  // namespace rbd
