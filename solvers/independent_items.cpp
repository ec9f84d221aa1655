#include "solvers/independent_items.h"

#include "solvers/figures/attempts.h"
#include "solvers/figures/items.h"
#include "solvers/solve.h"

namespace rbd {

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
