#include <utility>

#include "solvers/figures/attempts.h"
#include "solvers/figures/figures.h"
#include "solvers/figures/items.h"
#include "solvers/figures/over_time.h"
#include "solvers/model/network_builder.h"

namespace rbd::exact {
namespace {

/// Only orders the cut sets, so that it may be rough: every law exponential, and no crews, stops or batteries.
Circuit simplified(const Circuit& circuit) {
  Circuit simple = circuit;
  simple.obstacle.clear();
  for (Place& place : simple.places) place.pool = place.stopper = none;
  for (SignalIndex index = 0; index < simple.size(); ++index) {
    Signal& signal = simple.signals[index];
    if (signal.gate == Gate::Charge) simple.hold(index, Held::Up);
    if (signal.gate != Gate::Units) continue;
    Unit& unit = simple.store->units.emplace_back(*signal.unit);
    unit.life = Distribution::exponential(unit.life.rate());
    unit.repair = Distribution::exponential(1 / (unit.repair.mean() + std::exchange(unit.testInterval, 0) / 2));
    signal.unit = &unit;
  }
  return simple;
}

std::vector<Chance> chancesOf(const Circuit& circuit, const std::vector<Item>& items, const Request& request) {
  return withGrowingEffort(request.mission, request.progress, [&](const Effort& effort) {
    Planner planner(circuit, Regime::LongRun, effort);
    std::vector<Chance> chances;
    for (const Item& item : items) {
      if (item.unit > 0) {
        chances.push_back(chances.back());
        continue;
      }
      const ProcessPointer process = ownFailuresOf(planner, item.signal);
      chances.push_back(averageOf(*process).chance);
      requireNegligible(process->traits.missedShare, chances.back().down);
    }
    return chances;
  });
}

/// The sets need no chain, so one that is too large must not keep them from the user.
std::vector<Chance> roughChancesOf(const Circuit& circuit, const std::vector<Item>& items, const Request& request) {
  Circuit simple = simplified(circuit);
  try {
    return chancesOf(simple, items, request);
  } catch (const Refusal&) {
    for (Signal& signal : simple.signals) {
      if (signal.gate == Gate::Group) signal.gate = Gate::Vote;
    }
    return chancesOf(simple, items, request);
  }
}

}  // namespace

void addCutSets(const Request& request, Results& results) {
  const Circuit& circuit = request.circuit;
  auto [network, items] = itemNetworkOf(circuit);
  const Structure structure = structureOf(std::move(network), request.progress);
  std::string remark;
  std::vector<Chance> chances;
  try {
    chances = chancesOf(circuit, items, request);
  } catch (const Refusal&) {
    chances = roughChancesOf(circuit, items, request);
    remark = tr("The sets are exact, but their probabilities are estimates from the mean times alone.");
  }
  if (std::ranges::any_of(circuit.signals, [](const Signal& signal) { return signal.gate == Gate::Charge; })) {
    remark = joined(remark, tr("Batteries count as charged here: a long outage needs no battery to fail."));
  }
  const CutSetList found = structure.cutSets(chances, request.options.mostCutSets, request.progress);
  for (const std::vector<VariableIndex>& variables : found.likeliest) {
    request.progress.throwIfCancelled();
    CutSet& set = results.cutSets.emplace_back(CutSet{.probability = 1});
    for (const VariableIndex variable : variables) {
      ItemName name = nameOf(circuit, items[variable].signal, items[variable].unit);
      set.items.push_back(std::move(name.id));
      set.nodes.push_back(std::move(name.node));
      set.labels.push_back(std::move(name.label));
      set.probability *= chances[variable].down;
    }
  }
  const Method method = structure.usesDecisionDiagram() ? Method::DecisionDiagram : Method::Reduction;
  results.figures[Figure::CutSets] = {found.count, method, {}, remark};
}

}  // namespace rbd::exact
