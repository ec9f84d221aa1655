#include <gtest/gtest.h>

#include "graph/lookup.h"
#include "gui/drawing/paper/charging_line.h"
#include "tests/support/sketches.h"

namespace rbd {
namespace {

using sketches::sketch;

TEST(Notes, HideNothingWhereverTheyWerePut) {
  Diagram diagram = sketch("in>a>g>out in>b>g in>c>g");
  diagram.commonCauses = {{NodeId("heat"), "Heat", {NodeId("a"), NodeId("b")}, {}},
                          {NodeId("flood"), "Flood", {NodeId("b"), NodeId("c")}, {}}};
  const Rect area = buildScene({}, diagram).bounds.grown(60);
  std::mt19937 random(5);
  const auto anywhere = [&] {
    return Point{area.x + double(random() % unsigned(area.width)), area.y + double(random() % unsigned(area.height))};
  };
  for (int trial = 0; trial < 200; ++trial) {
    diagram.notes = {{"Unplaced"}, {"A note\nof two lines", anywhere()}, {"Another note", anywhere()}};
    const Scene scene = buildScene({}, diagram);
    std::vector<Rect> others;
    others.reserve(scene.shapes.size());
    for (const Shape& shape : scene.shapes) others.push_back(shape.box);
    for (const WirePiece& piece : scene.wires) others.push_back(Rect::between(piece.from, piece.to));
    ASSERT_EQ(scene.legend.size(), 2);
    for (const Caption& line : scene.legend) others.push_back(line.box);
    for (const Rect& note : scene.notes) {
      for (const Rect& other : others) ASSERT_FALSE(note.touches(other)) << trial;
      ASSERT_EQ(scene.bounds.grown(1).united(note), scene.bounds.grown(1)) << trial;
      others.push_back(note);
    }
  }
}

TEST(Notes, KeepAClearPlaceWhileTheLegendMakesWay) {
  Diagram diagram = sketch("in>a>out in>b>out");
  diagram.commonCauses = {{NodeId("heat"), "Heat", {NodeId("a"), NodeId("b")}, {}}};
  const Rect caption = buildScene({}, diagram).legend.at(0).box;
  diagram.notes = {{"Hello", Point{caption.x, caption.y}}};
  const Scene scene = buildScene({}, diagram);
  EXPECT_EQ(scene.notes.at(0).x, caption.x);
  EXPECT_EQ(scene.notes.at(0).y, caption.y);
  EXPECT_GT(scene.legend.at(0).box.y, scene.notes[0].bottom());
}

TEST(ChargingLines, GoRoundOtherBlocksAndGroups) {
  for (const char* chains : {"in>mains>charger>fuse>out in>battery>fuse", "in>g>charger>fuse>out in>battery>fuse",
                             "in>mains>charger>fuse>out in>other>fuse in>battery>fuse", "in>charger>g>battery>out",
                             "in>battery>out in>other>out in>charger>out"}) {
    Diagram diagram = sketch(chains);
    findNode(diagram, NodeId("battery"))->as<Block>()->chargedFrom = NodeId("charger");
    const Scene scene = buildScene({}, diagram);
    const std::vector<Point> points = paper::chargingLineOf(scene, scene.charging.at(0)).points;
    EXPECT_TRUE(scene.find(NodeId("charger"))->box.contains(points.front())) << chains;
    EXPECT_TRUE(scene.find(NodeId("battery"))->box.grown(8).contains(points.back())) << chains;
    for (const Shape& shape : scene.shapes) {
      const auto crosses = [&](Point a, Point b) { return Rect::between(a, b).touches(shape.box.grown(-1)); };
      EXPECT_TRUE(std::ranges::adjacent_find(points, crosses) == points.end()) << chains << ": " << shape.id.text();
    }
  }
}

}  // namespace
}  // namespace rbd
