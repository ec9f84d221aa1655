#include "tests/oracle/whole_sites.h"

#include "tests/oracle/judge.h"
#include "tests/oracle/random_models.h"

// Simulated whole sites against the oracle. POWERRBD_HUNT=20 tries twenty times as many.
namespace oracle {
namespace {

/// The simulator spends its whole limit of work on what never happens.
Figures withoutCertainties(Figures figures) {
  std::erase_if(figures, [](const auto& entry) {
    const double value = entry.second.value;
    return !entry.first.starts_with("outage_causes") &&
           (!std::isfinite(value) || value < 1e-9 || std::abs(value - 1) < 1e-12);
  });
  return figures;
}

Figures allFigures(const Model& model) {
  Figures figures = byChain(model, 200);
  if (figures.empty() || hasTimers(model)) figures.merge(bySimulation(model, 1, 0.6));
  return withoutCertainties(figures);
}

Figures exactFigures(const Model& model) { return withoutCertainties(byChain(model, 200)); }
Figures birnbaum(const Model& model) { return withoutCertainties(importanceBySimulation(model, 1, 0.6)); }

/// Each run has a seed of its own, so that the intervals of one figure are independent.
class SimulatedSites : public testing::Test {
 protected:
  void simulateEach(const std::vector<Model>& models, const Judge::Engine& engine = allFigures) {
    for (const Model& model : models) {
      if (judge_.hasSeenEnough()) return;
      const rbd::Simulate simulate = ++seed_ % 3 == 0 ? rbd::Simulate::WhereNeeded : rbd::Simulate::Always;
      judge_.compareSite(model, engine, {simulate, seed_, {.margin = 0.05, .work = 0.02}});
    }
  }

  void TearDown() override {
    judge_.expectAnswered(0.9);
    judge_.expectCoverage();
  }

 private:
  Judge judge_;
  std::uint64_t seed_ = 0;
};

TEST_F(SimulatedSites, AgreeOnLoadsAndStandby) {
  simulateEach(randomWholeSites(scaled(8), {}, 5));
  simulateEach(randomWholeSites(scaled(4), {.tests = true}, 4));
}

TEST_F(SimulatedSites, AgreeOnRareOutages) {
  simulateEach(randomWholeSites(scaled(4), {.rarity = 1e-3}, 5), exactFigures);
  simulateEach(randomWholeSites(scaled(8), {.delays = true, .stores = true, .rarity = 1e-3}, 5, hasTimers),
               exactFigures);
}

// Failures are rare enough to be forced, and yet plain histories see the outages.
TEST_F(SimulatedSites, AgreeOnForcedFailuresDuringPlannedWork) {
  constexpr SiteMix mix{.delays = true, .stores = true, .work = true, .tests = true, .rarity = 0.04};
  const auto isRedundant = [](const Model& model) { return notMaintainableOf(model).empty(); };
  const auto plainFigures = [](const Model& model) { return withoutCertainties(bySimulation(model, 1, 0.6)); };
  simulateEach(randomWholeSites(scaled(2), mix, 4, isRedundant), plainFigures);
}

TEST_F(SimulatedSites, AgreeOnTransfers) { simulateEach(randomWholeSites(scaled(8), {.delays = true}, 5, hasTimers)); }

TEST_F(SimulatedSites, AgreeOnBatteriesAndFuel) {
  simulateEach(randomWholeSites(scaled(8), {.stores = true}, 5, hasTimers));
}

TEST_F(SimulatedSites, AgreeOnPlannedWork) {
  simulateEach(randomWholeSites(scaled(5), {.work = true}, 5));
  simulateEach(randomWholeSites(scaled(5), {.delays = true, .work = true}, 5, hasTimers));
}

TEST_F(SimulatedSites, AgreeOnAllAtOnce) {
  constexpr SiteMix all{.delays = true, .stores = true, .work = true, .tests = true, .otherLaws = true};
  simulateEach(randomWholeSites(scaled(8), all, 6));
}

TEST_F(SimulatedSites, AgreeOnImportance) {
  const std::vector<Model> models = randomWholeSites(scaled(2), {.delays = true, .stores = true, .work = true}, 3);
  simulateEach(models, birnbaum);
  simulateEach(models);
}

}  // namespace
}  // namespace oracle
