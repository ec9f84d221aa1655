#include "graph/parts.h"

#include <string>
#include <vector>

#include "graph/checks.h"
#include "graph/edits/fragment.h"
#include "graph/edits/wiring.h"
#include "graph/lookup.h"
#include "graph/references.h"
#include "tests/support/refusals.h"
#include "tests/support/sketches.h"

namespace rbd {
namespace {

NodeIds ids(std::initializer_list<const char*> texts) {
  NodeIds all;
  for (const char* text : texts) all.emplace_back(text);
  return all;
}

/// a, b and c use one part, and d has other data.
class Parts : public testing::Test {
 protected:
  Parts() {
    node("a").name = "UPS";
    node("a").cost = 100;
    block("a").count = 3;
    node("d").cost = 5;
    ups = makePart(project, node("a"));
    for (const char* id : {"b", "c"}) usePart(node(id), project.parts[0]);
  }

  Diagram& diagram() { return project.diagrams[0]; }
  Node& node(const char* id) { return *findNode(diagram(), NodeId(id)); }
  Block& block(const char* id) { return *node(id).as<Block>(); }
  Ageing& laws(const char* id) { return std::get<Ageing>(block(id).behaviour); }
  void setCostOfPart(double cost) {
    changePart(project, ups, [&](Node& part) { part.cost = cost; });
  }

  Project project{.diagrams = {sketches::sketch("in>a>b>out in>c>d>out")}};
  PartId ups;
};

TEST_F(Parts, ABlockTakesTheDataAndKeepsItsPlace) {
  EXPECT_EQ(ups.text(), "ups");
  EXPECT_TRUE(node("b").cost == 100 && node("b").name == "UPS" && block("b").count == 1 && block("a").count == 3);
  EXPECT_EQ(blocksLike(diagram(), node("b")), ids({"a", "b", "c"}));
  EXPECT_EQ(blocksLike(diagram(), node("d")), ids({"d"}));
}

TEST_F(Parts, AChangeReachesAllButWhatABlockStatesItself) {
  node("b").cost = 7;
  reconcileParts(project);
  node("b").cost = 100;
  laws("c").repair = ByMean{{9}};
  changePart(project, ups, [](Node& part) {
    part.cost = 200;
    part.as<Block>()->behaviour = Ageing{ByMean{{1000}}, ByMean{{1}}};
  });
  EXPECT_TRUE(node("a").cost == 200 && node("b").cost == 100 && node("d").cost == 5);
  EXPECT_TRUE(laws("a") == (Ageing{ByMean{{1000}}, ByMean{{1}}}) && laws("c") == (Ageing{ByMean{{1000}}, ByMean{{9}}}));
}

TEST_F(Parts, ABlockThatLacksWhatItsPartHasLeavesIt) {
  node("b").cost.reset();
  laws("c").repair.reset();
  reconcileParts(project);
  EXPECT_EQ(blocksUsing(project, ups), std::vector<const Node*>{&node("a")});
  EXPECT_TRUE(!node("b").cost && node("c").cost == 100);
}

TEST_F(Parts, AnEditForAllGoesIntoThePart) {
  node("a").cost = 7;
  reconcileParts(project);
  const Node before = node("a");
  block("a").count = 2;
  EXPECT_FALSE(couldBeForAll(before, node("a")));
  node("a").cost = 8;
  laws("a").repair.reset();
  shareEdit(project, before, node("a"));
  EXPECT_TRUE(node("c").cost == 8 && !laws("c").repair && block("c").count == 1 && block("a").count == 2);
  setCostOfPart(9);
  EXPECT_EQ(node("a").cost, 9);
}

TEST_F(Parts, AHotBlockFollowsTheLifeOfItsPart) {
  block("b").staysHot = true;
  block("b").dormantRate = Rate{750, RateUnit::Fit};
  changePart(project, ups, [](Node& part) { part.as<Block>()->behaviour = Ageing{ByRate{{3}}}; });
  EXPECT_TRUE(block("b").dormantRate == Rate{3} && !block("c").dormantRate);
}

TEST_F(Parts, AnUnusedPartStays) {
  makePart(project, node("d"), "UPS");
  EXPECT_EQ(project.parts.at(1).id.text(), "ups-2");
  removeNode(diagram(), NodeId("d"));
  reconcileParts(project);
  EXPECT_NE(findPart(project, PartId("ups-2")), nullptr);
  EXPECT_NE(findPart(project, ups), nullptr);
}

TEST_F(Parts, TheyTravelWithTheirBlocksAndNeverChangeAnothersData) {
  const Fragment copy = fragmentOf(project, diagram(), ids({"b"}));
  const auto pasted = [&] { return *findNode(diagram(), splice(project, diagram().id, Loose{}, copy).at(0)); };
  EXPECT_EQ(pasted().as<Block>()->part->id, ups);
  setCostOfPart(200);
  for (int time = 0; time < 2; ++time) {
    const Node block = pasted();
    EXPECT_TRUE(block.cost == 100 && partOf(project, block)->cost == 100 && node("b").cost == 200);
    EXPECT_EQ(project.parts.size(), 2U);
  }
}

TEST_F(Parts, APartThatIsASubDiagramBringsItAlong) {
  project.diagrams.push_back(sketches::sketch("in>x>out"));
  project.diagrams[1].id = DiagramId("inner");
  changePart(project, ups, [](Node& part) { part.as<Block>()->behaviour = SubDiagram{DiagramId("inner")}; });
  Project other{.diagrams = {sketches::sketch("in>y>out")}};
  other.diagrams[0].id = DiagramId("inner");
  splice(other, DiagramId("inner"), Loose{}, fragmentOf(project, diagram(), ids({"b"})));
  EXPECT_EQ(other.parts.at(0).behaves<SubDiagram>()->diagram, other.diagrams.at(1).id);
  EXPECT_THAT(errorsOf(other), testing::IsEmpty());
}

class Calendar : public Parts {
 protected:
  Calendar() {
    diagram().plannedWork = {{NodeId("work"), "", ids({"a", "b"}), {100}, {2}}};
    diagram().blackout = Blackout{ids({"a"}), {72}};
    block("c").standbyFor = ids({"a", "b"});
  }
};

TEST_F(Calendar, ItFollowsRenamedAndDeletedBlocks) {
  EXPECT_EQ(freshNodeId(diagram(), "work").text(), "work-2");
  renameNodes(diagram(), {{NodeId("a"), NodeId("x")}});
  EXPECT_TRUE(diagram().plannedWork[0].members == ids({"x", "b"}) && diagram().blackout->members == ids({"x"}));
  removeNode(diagram(), NodeId("b"));
  EXPECT_TRUE(diagram().plannedWork[0].members == ids({"x"}) && block("c").standbyFor == ids({"x"}));
  removeNode(diagram(), NodeId("x"));
  EXPECT_TRUE(diagram().plannedWork.empty() && !diagram().blackout && block("c").standbyFor.empty());
}

TEST_F(Calendar, ACopyIsServicedTooButAfterItsOriginal) {
  const Fragment copy = fragmentOf(project, diagram(), ids({"a"}));
  for (const double first : {106, 112}) {
    const NodeIds added = splice(project, diagram().id, InParallel{ids({"a"})}, copy);
    EXPECT_EQ(diagram().plannedWork.back().members, added);
    EXPECT_TRUE(diagram().plannedWork.back().first == Duration{first});
  }
  EXPECT_EQ(diagram().blackout->members, ids({"a"}));
  EXPECT_THAT(errorsOf(project), testing::IsEmpty());
}

}  // namespace
}  // namespace rbd
