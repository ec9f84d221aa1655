#include <gmock/gmock.h>

#include "graph/checks.h"
#include "graph/edits/arranging.h"
#include "graph/edits/fragment.h"
#include "graph/errors.h"
#include "graph/lookup.h"
#include "tests/support/link_text.h"
#include "tests/support/sketches.h"

namespace rbd {
namespace {

using sketches::block;
using sketches::sketch;

NodeIds ids(std::initializer_list<const char*> names) {
  NodeIds all;
  for (const char* name : names) all.emplace_back(name);
  return all;
}

std::string after(const std::string& chains, const std::function<void(Diagram&)>& edit) {
  Diagram diagram = sketch(chains);
  edit(diagram);
  return linkText(diagram);
}

std::string afterPlacing(const std::string& chains, const Placement& where) {
  return after(chains, [&](Diagram& diagram) { place(diagram, where, block("x")); });
}

std::string afterRemoving(const std::string& chains, const char* id) {
  return after(chains, [&](Diagram& diagram) { removeNode(diagram, NodeId(id)); });
}

std::string afterArranging(const std::string& chains, const NodeIds& chosen, Arrangement arrangement) {
  return after(chains, [&](Diagram& diagram) { arrange(diagram, chosen, arrangement); });
}

std::string wired(const std::string& chains) { return linkText(sketch(chains)); }

TEST(Placing, InSeries) {
  EXPECT_EQ(afterPlacing("in>a>out", OnWire{{1}}), wired("in>a>x>out"));
  EXPECT_EQ(afterPlacing("in>a>out in>b>out", OnWire{{1, 3}}), wired("in>a>x>out in>b>x"));
  EXPECT_EQ(afterPlacing("in>a>out in>b>out", Beside{NodeId("a"), Side::Before}), wired("in>x>a>out in>b>out"));
  EXPECT_EQ(afterPlacing("in>j1=a=j2>out", Beside{NodeId("a")}), wired("in>j1=a=x=j2>out"));
}

TEST(Placing, NeverMergesTheInputsOfAVote) {
  EXPECT_THROW(afterPlacing("in>a>v>out in>b>v", OnWire{{1, 4}}), Refusal);
  EXPECT_THROW(afterPlacing("in>a>v>out in>b>v", Beside{NodeId("v"), Side::Before}), Refusal);
}

TEST(Placing, InParallel) {
  EXPECT_EQ(afterPlacing("in>a>b>c>out", InParallel{ids({"b", "c"})}), wired("in>a>b>c>out a>x>out"));
  EXPECT_EQ(afterPlacing("in>a>c>out in>b>c", InParallel{ids({"c"})}),
            wired("in>a>junction>c>out in>b>junction>x>out"));
  EXPECT_THROW(afterPlacing("in>a>b>c>out", InParallel{ids({"a", "c"})}), Refusal);
}

TEST(Placing, AsStandbyAndBackAgain) {
  Diagram diagram = sketch("in>a>b>out");
  place(diagram, AsStandby{NodeId("a")}, block("x"));
  place(diagram, Beside{NodeId("x")}, block("y"));
  EXPECT_EQ(linkText(diagram), wired("in>standby>b>out"));
  EXPECT_EQ(diagram.nodes.front().as<Standby>()->branches,
            (std::vector<Branch>{{{block("a")}}, {{block("x"), block("y")}}}));
  removeNode(diagram, NodeId("a"));
  EXPECT_EQ(linkText(diagram), wired("in>x>y>b>out"));
}

TEST(Placing, ANewGroupNeverTakesTheIdOfItsNewBlock) {
  Diagram diagram = sketch("in>a>out");
  place(diagram, AsStandby{NodeId("a")}, block("standby"));
  EXPECT_EQ(linkText(diagram), wired("in>standby-2>out"));
}

TEST(Removing, ACommonCauseStaysWhileItJoinsSeveralUnits) {
  Diagram diagram = sketch("in>a>b>c>d>out");
  nodeAt(diagram, NodeId("b")).as<Block>()->count = 4;
  addCommonCause(diagram, ids({"a", "b"}), {0.1});
  addCommonCause(diagram, ids({"c", "d"}), {0.1});
  removeNode(diagram, NodeId("a"));
  removeNode(diagram, NodeId("c"));
  ASSERT_EQ(diagram.commonCauses.size(), 1U);
  EXPECT_EQ(diagram.commonCauses[0].members, ids({"b"}));
}

TEST(Removing, ClosesASeriesAndDropsABranch) {
  EXPECT_EQ(afterRemoving("in>a>b>out", "a"), wired("in>b>out"));
  EXPECT_EQ(afterRemoving("in>a>out in>b>out", "a"), wired("in>b>out"));
  EXPECT_EQ(afterRemoving("in>a>b>out in>c>out", "a"), wired("in>b>out in>c>out"));
  EXPECT_EQ(afterRemoving("in>a>b>out in>c>out", "c"), wired("in>a>b>out"));
  EXPECT_EQ(afterRemoving("in>a>j>c>out in>b>j>d>out", "d"), wired("in>a>c>out in>b>c"));
}

TEST(Removing, OpensABridgeAndKeepsAVotesCount) {
  EXPECT_EQ(afterRemoving("in>a>j1>c>out in>b>j2>d>out j1=e=j2", "e"), wired("in>a>c>out in>b>d>out"));
  EXPECT_EQ(afterRemoving("in>a>c>v>out in>b>c in>d>v", "c"), wired("in>a>junction>v>out in>b>junction in>d>v"));
}

TEST(Removing, AnOriginalLivesOnInItsMirror) {
  Diagram diagram = sketch("in>a>b>out in>c>out");
  Node mirror = mirrorOf(diagram, NodeId("a"));
  place(diagram, Beside{NodeId("c")}, mirror);
  removeNode(diagram, NodeId("a"));
  EXPECT_EQ(linkText(diagram), wired("in>b>out in>c>a>out"));
  EXPECT_EQ(*findNode(diagram, NodeId("a")), block("a"));
}

TEST(Moving, ClosesTheGapItLeft) {
  const auto moved = [](const Placement& where) {
    return after("in>a>b>c>out", [&](Diagram& diagram) { moveInStructure(diagram, NodeId("a"), where); });
  };
  EXPECT_EQ(moved(OnWire{{3}}), wired("in>b>c>a>out"));
  EXPECT_EQ(moved(InParallel{ids({"b"})}), wired("in>b>c>out in>a>c"));
  EXPECT_EQ(moved(AsStandby{NodeId("c")}), wired("in>b>standby>out"));
}

TEST(Arranging, TurnsOneStructureIntoAnother) {
  EXPECT_EQ(afterArranging("in>a>b>c>out", ids({"a", "b"}), Arrangement::Parallel), wired("in>a>c>out in>b>c"));
  EXPECT_EQ(afterArranging("in>a>out in>b>out", ids({"a", "b"}), Arrangement::Series), wired("in>a>b>out"));
  EXPECT_EQ(afterArranging("in>a>b>c>out", ids({"a", "c"}), Arrangement::Parallel), wired("in>a>b>out in>c>b"));
  EXPECT_EQ(afterArranging("in>a>b>c>out", ids({"a", "b", "c"}), Arrangement::Vote),
            wired("in>a>vote>out in>b>vote in>c>vote"));
  EXPECT_EQ(afterArranging("in>a>v>out in>b>v in>c>v", ids({"a", "b", "c"}), Arrangement::Parallel),
            wired("in>a>out in>b>out in>c>out"));
  EXPECT_THROW(afterArranging("in>a>out", ids({"a"}), Arrangement::Parallel), Refusal);
}

TEST(Arranging, ParallelRunsBecomeStandbyBranchesAndBack) {
  Diagram diagram = sketch("in>a>b>out in>c>out");
  const NodeIds group = arrange(diagram, ids({"a", "b", "c"}), Arrangement::Standby);
  EXPECT_EQ(diagram.nodes.front().as<Standby>()->branches,
            (std::vector<Branch>{{{block("a"), block("b")}}, {{block("c")}}}));
  arrange(diagram, group, Arrangement::Parallel);
  EXPECT_EQ(linkText(diagram), wired("in>a>b>out in>c>out"));
}

TEST(Arranging, MakesASubDiagram) {
  Project project{.diagrams = {sketch("in>a>b>d>out a>c>d")}};
  makeSubDiagram(project, project.diagrams.front().id, ids({"b", "c"}), "Pair");
  EXPECT_EQ(linkText(project.diagrams[0]), wired("in>a>pair>d>out"));
  EXPECT_EQ(linkText(project.diagrams[1]), wired("in>b>out in>c>out"));
  const Fragment inner = fragmentOf(project, project.diagrams[0], ids({"pair"}));
  EXPECT_THROW(splice(project, DiagramId("pair"), OnWire{{0}}, inner), Refusal);
}

TEST(Splicing, GivesCopiesIdsOfTheirOwn) {
  Project project{.diagrams = {sketch("in>a>b>out")}};
  const Diagram& diagram = project.diagrams.front();
  splice(project, diagram.id, InParallel{ids({"a", "b"})}, fragmentOf(project, diagram, ids({"a", "b"})));
  EXPECT_EQ(linkText(diagram), wired("in>a>b>out in>a-2>b-2>out"));
}

TEST(Splicing, KeepsACopiedJunctionApartFromOneThatMakesRoom) {
  Project project{.diagrams = {sketch("in>a>c>out in>b>c")}};
  splice(project, project.diagrams[0].id, InParallel{ids({"c"})}, {sketch("in>x>junction>y>out")});
  EXPECT_EQ(linkText(project.diagrams[0]), wired("in>a>junction>c>out in>b>junction>x>junction-2>y>out"));
  EXPECT_TRUE(errorsOf(project).empty());
}

TEST(Copying, MirrorsOfOneItemStayOneItem) {
  Diagram diagram = sketch("in>a>m>n>o>out");
  for (const auto& [mirror, original] : {std::pair("m", "a"), {"n", "m"}, {"o", "a"}})
    nodeAt(diagram, NodeId(mirror)).body = Block{Mirror{NodeId(original)}};
  const Diagram piece = fragmentOf({}, diagram, ids({"n", "o"})).piece;
  EXPECT_EQ(piece.nodes, (std::vector{block("n"), Node{NodeId("o"), Block{Mirror{NodeId("n")}}}}));
}

TEST(Copying, ABatteryKeepsItsAutonomyWithoutItsCharger) {
  Diagram diagram = sketch("in>mains>out battery");
  chargeFrom(diagram, NodeId("battery"), NodeId("mains"), {4});
  const Block copy = *fragmentOf({}, diagram, ids({"battery"})).piece.nodes.at(0).as<Block>();
  EXPECT_EQ(copy.autonomy, Duration{4});
  EXPECT_FALSE(copy.chargedFrom);
}

TEST(Charging, MakesTheBatteryASourceBesideItsCharger) {
  Diagram diagram = sketch("in>mains>rectifier>c>out mains>battery>c");
  chargeFrom(diagram, NodeId("battery"), NodeId("rectifier"), {4});
  EXPECT_EQ(linkText(diagram), wired("in>mains>rectifier>c>out in>battery>c"));
  EXPECT_EQ(findNode(diagram, NodeId("battery"))->as<Block>()->chargedFrom, NodeId("rectifier"));
}

}  // namespace
}  // namespace rbd
