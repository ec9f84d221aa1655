#include "solvers/independent_items.h"

#include "solvers/figures/attempts.h"
#include "solvers/figures/items.h"
#include "solvers/figures/over_time.h"
#include "solvers/solve.h"

namespace rbd {
namespace exact {
namespace {

void requireIndependence(const Circuit& circuit, const Coupling& coupling) {
  const auto refuse = [&](SignalIndex signal, const char* reason) {
    throw Refusal(tr(reason, nameOf(circuit, signal).label));
  };
  for (SignalIndex index = 0; index < circuit.size(); ++index) {
    const Signal& signal = circuit[index];
    if (signal.branch != none) continue;
    if (signal.gate == Gate::Charge) {
      refuse(index, forTranslation("The items depend on each other, since the battery \"{}\" runs down."));
    }
    if (signal.gate == Gate::Group && !coupling.isModule(index)) {
      refuse(index,
             forTranslation("The items depend on each other, since the standby group \"{}\" is tied to others."));
    }
  }
  for (SignalIndex index = 0; index < circuit.size(); ++index) {
    if (circuit[index].branch == none && circuit[index].isLeaf() && coupling.clusterOf(index) != none) {
      refuse(index, forTranslation("The items depend on each other, since \"{}\" shares crews or stops with others."));
    }
  }
}

}  // namespace

WeighedItems weighedItemsOf(Circuit circuit, Regime regime, const Effort& effort) {
  for (SignalIndex index = 0; regime == Regime::LongRun && index < circuit.size(); ++index) {
    const Signal& signal = circuit[index];
    const bool standsAlone = signal.branch == none && circuit.places[signal.place].stopper == none;
    if (signal.gate == Gate::Charge && signal.charger == none && standsAlone) circuit.hold(index, false);
  }
  Planner planner(circuit, regime, effort);
  requireIndependence(circuit, planner.coupling());
  auto [network, items] = itemNetworkOf(circuit);
  WeighedItems found{std::move(network), std::move(items), {}};
  const Item* tested = nullptr;
  for (const Item& item : found.items) {
    const ProcessPointer process = ownFailuresOf(planner, item.signal);
    if (!process->traits.testIntervals.empty()) {
      if (tested) {
        throw Refusal(tr("The items depend on each other, since the tests of \"{}\" and \"{}\" keep in step.",
                         nameOf(circuit, tested->signal, tested->unit).label,
                         nameOf(circuit, item.signal, item.unit).label));
      }
      tested = &item;
    }
    found.chances.push_back(regime == Regime::LongRun ? averageOf(*process).chance : process->chanceAt(effort.horizon));
    requireNegligible(process->traits.missedShare, found.chances.back().down);
  }
  return found;
}

}  // namespace exact

IndependentItems independentItemsOf(const Project& project, const DiagramId& diagram, const Progress& progress) {
  using namespace exact;
  requireSolvable(project, diagram);
  const Circuit circuit = circuitOf(project, diagram);
  auto [network, items, chances] = withGrowingEffort(
      0, progress, [&](const Effort& effort) { return weighedItemsOf(circuit, Regime::LongRun, effort); });
  IndependentItems found{std::move(network), {}};
  for (std::size_t index = 0; index < items.size(); ++index) {
    ItemName name = nameOf(circuit, items[index].signal, items[index].unit);
    found.items.push_back({std::move(name.id), std::move(name.label), chances[index]});
  }
  return found;
}

}  // namespace rbd
