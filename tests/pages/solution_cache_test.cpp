#include "gui/drawing/solution_cache.h"

#include <gtest/gtest.h>

#include "gui/drawing/solved_project.h"
#include "tests/pages/projects.h"

namespace rbd::pages {
namespace {

class Solutions : public testing::Test {
 protected:
  Solutions() {
    project.diagrams.push_back(diagramOf("rack", "in>fan>out"));
    nodeOf(project.diagrams[0], "first").as<Block>()->behaviour = SubDiagram{DiagramId("rack")};
  }

  std::weak_ptr<Solution> ask(const Premises& premises = {}) {
    return cache->of(project, DiagramId("single"), premises);
  }
  bool isKeptThrough(const std::function<void()>& edit) {
    const std::shared_ptr<Solution> before = ask().lock();
    edit();
    return ask().lock() == before;
  }

  Project project = singleAndTwin();
  std::shared_ptr<SolutionCache> cache = std::make_shared<SolutionCache>();
};

TEST_F(Solutions, OutliveEditsThatNoResultShows) {
  Node& first = nodeOf(project.diagrams[0], "first");
  EXPECT_TRUE(isKeptThrough([&] { first.position = Point{10, 20}; }));
  EXPECT_TRUE(isKeptThrough([&] { first.note = first.source = "Checked"; }));
  EXPECT_TRUE(isKeptThrough([&] { project.title = project.author = "New"; }));
  EXPECT_TRUE(isKeptThrough([&] { project.page.landscape = false; }));
  EXPECT_TRUE(isKeptThrough([&] { project.diagrams[0].requirements = {{Figure::Kg, Bound::AtLeast, 0.9}}; }));
  EXPECT_TRUE(isKeptThrough([&] { project.diagrams[2].notes = {{"A note"}}; }));
  EXPECT_TRUE(isKeptThrough([&] { project.diagrams[1].crews = 1; }));
}

TEST_F(Solutions, AreForTheLoadThatIsAskedAbout) {
  Diagram& twin = project.diagrams[1];
  twin.nodes.push_back({.id = NodeId("pump"), .body = Load{}, .name = "Pump"});
  twin.links.push_back({NodeId("second"), NodeId("pump")});
  const SolvedProject whole(project);
  const SolvedProject pump = whole.forLoad(NodeId("pump"));
  EXPECT_EQ(pump.solutionOf(twin.id).premises().load, NodeId("pump"));
  EXPECT_FALSE(whole.solutionOf(twin.id).premises().load);
  EXPECT_THROW(pump.solutionOf(DiagramId("single")), Refusal);
  EXPECT_EQ(&whole.forLoad(outId).solutionOf(DiagramId("single")), &whole.solutionOf(DiagramId("single")));
}

TEST_F(Solutions, NeverOutliveOneThatShows) {
  EXPECT_FALSE(isKeptThrough([&] { project.errorFactor = 3; }));
  Node& fan = nodeOf(project.diagrams[2], "fan");
  EXPECT_FALSE(isKeptThrough([&] { fan.as<Block>()->count = 2; }));
  EXPECT_FALSE(isKeptThrough([&] { fan.name = "Blower"; }));
  EXPECT_FALSE(isKeptThrough([&] { fan.cost = 5; }));
  EXPECT_FALSE(isKeptThrough([&] { project.missionTime = {5}; }));
  EXPECT_FALSE(isKeptThrough([&] { project.diagrams[0].crews = 1; }));
  EXPECT_NE(ask().lock(), ask({.seed = 2}).lock());
}

TEST_F(Solutions, AreDroppedOnceOldButNotForWhatIfs) {
  const std::weak_ptr<Solution> first = ask();
  for (std::uint64_t seed = 2; seed < 30; ++seed) ask({.seed = seed});
  project.missionTime = {1};
  ask();
  EXPECT_FALSE(first.expired()) << "an undo would solve again";
  project.missionTime = {2};
  ask();
  EXPECT_TRUE(first.expired());
}

TEST_F(Solutions, AreFewUnlessInUse) {
  const SolvedProject reader(std::make_shared<const Project>(project), cache);
  const Solution* inUse = &reader.solutionOf(DiagramId("single"));
  std::vector<std::weak_ptr<Solution>> others;
  for (int number = 0; number < 40; ++number) {
    const Project other{.diagrams = {diagramOf(fmt::format("d{}", number), "in>a>out")}};
    others.push_back(cache->of(other, other.diagrams[0].id));
  }
  EXPECT_EQ(std::ranges::count(others, false, &std::weak_ptr<Solution>::expired), SolutionCache::mostKept);
  EXPECT_EQ(ask().lock().get(), inUse);
}

}  // namespace
}  // namespace rbd::pages
