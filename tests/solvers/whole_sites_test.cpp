#include "tests/oracle/whole_sites.h"

#include "tests/oracle/judge.h"
#include "tests/oracle/random_models.h"

// Whole sites against the oracle, for the whole and for single loads. POWERRBD_HUNT=20 tries twenty times as many.
namespace oracle {
namespace {

Figures chain(const Model& model) { return byChain(model, 200); }
Figures importance(const Model& model) { return importanceByChain(model, 100); }
Figures simulation(const Model& model) { return bySimulation(model, 1, 0.6); }

bool hasChain(const Model& model) { return !chain(model).empty(); }
bool hasTimersAndChain(const Model& model) { return hasTimers(model) && hasChain(model); }

/// What the methods that don't simulate make of the models.
void expectAgreement(const std::vector<Model>& models, const Judge::Engine& engine, double leastAnswered) {
  Judge judge;
  for (const Model& model : models) {
    judge.compareSite(model, engine);
    if (judge.hasSeenEnough()) return;
  }
  judge.expectAnswered(leastAnswered);
}

TEST(WholeSites, AgreeWithTheChainOnLoadsAndRatings) {
  expectAgreement(randomWholeSites(scaled(60), {.standby = false, .theRest = false}, 6), chain, 0.8);
  expectAgreement(randomWholeSites(scaled(60), {.standby = false}, 6), chain, 0.8);
}

TEST(WholeSites, AgreeWithTheChainOnStandby) {
  for (const double rarity : {1.0, 1e-3})
    expectAgreement(randomWholeSites(scaled(100), {.rarity = rarity}, 6), chain, 0.8);
}

TEST(WholeSites, AgreeWithTheChainOnFailuresFoundInUse) {
  expectAgreement(randomWholeSites(scaled(40), {.tests = true}, 4), chain, 0.6);
}

TEST(WholeSites, AgreeWithTheChainOnTimers) {
  for (const SiteMix& mix :
       {SiteMix{.delays = true}, SiteMix{.stores = true}, SiteMix{.delays = true, .stores = true, .rarity = 1e-3}}) {
    expectAgreement(randomWholeSites(scaled(40), mix, 5, hasTimersAndChain), chain, 0.3);
  }
}

// Some figures are exact even so, such as those without repair, which planned work leaves alone.
TEST(WholeSites, AgreeWithPlainHistoriesWhereNoChainFollows) {
  for (const SiteMix& mix :
       {SiteMix{.delays = true, .stores = true}, SiteMix{.work = true}, SiteMix{.otherLaws = true}}) {
    expectAgreement(randomWholeSites(scaled(4), mix, 4, std::not_fn(hasChain)), simulation, 0);
  }
}

TEST(WholeSites, HaveTheImportanceThatHoldingEachItemGives) {
  expectAgreement(randomWholeSites(scaled(100), {}, 5), importance, 0.9);
  expectAgreement(randomWholeSites(scaled(40), {.delays = true, .stores = true}, 4, hasTimersAndChain), importance,
                  0.3);
}

/// For an answer that is a list, and takes no rates.
template <class List>
void expectSameList(const std::vector<Model>& models, List (*product)(const Model&), List (*plain)(const Model&)) {
  const auto differs = [&](const Model& model) { return isSensible(model) && product(model) != plain(model); };
  int faults = 0;
  for (const Model& model : models) {
    if (!differs(model)) continue;
    const Model small = shrunk(model, differs);
    EXPECT_EQ(product(small), plain(small)) << "for the load '" << small.load << "' of\n" << textOf(small);
    if (++faults == 3) return;
  }
}

constexpr SiteMix withAllTimers{.delays = true, .stores = true, .work = true};

TEST(WholeSites, HaveTheCutSetsThatEnumerationFinds) {
  expectSameList(randomWholeSites(scaled(200), withAllTimers, 8, hasOnlySelfContainedItems), productCutSets, cutSetsOf);
}

/// By unit.
using Milliseconds = std::map<std::string, long>;

Milliseconds plainSinglePoints(const Model& model) {
  Milliseconds found;
  for (const auto& [id, hours] : singlePointsOf(model)) found[id] = std::lround(hours * 3.6e6);
  return found;
}

Milliseconds productSinglePoints(const Model& model) {
  Milliseconds found;
  for (const rbd::SinglePoint& point : solved(model, {rbd::Figure::SinglePoints}).singlePoints) {
    found[point.item.text()] = std::lround(point.hoursToOutage * 3.6e6);
  }
  return found;
}

std::set<std::string> productNotMaintainable(const Model& model) {
  std::set<std::string> found;
  for (const rbd::SinglePoint& point : solved(model, {rbd::Figure::NotMaintainable}).notMaintainable)
    found.insert(point.item.text());
  return found;
}

TEST(WholeSites, HaveTheSinglePointsThatFailingEachUnitFinds) {
  expectSameList(randomWholeSites(scaled(300), withAllTimers, 9), productSinglePoints, plainSinglePoints);
}

TEST(WholeSites, CanBeMaintainedWhereTakingEachUnitOutSaysSo) {
  expectSameList(randomWholeSites(scaled(300), withAllTimers, 9), productNotMaintainable, notMaintainableOf);
}

}  // namespace
}  // namespace oracle
