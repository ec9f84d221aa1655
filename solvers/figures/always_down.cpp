#include <array>

#include "graph/words.h"
#include "solvers/figures/figures.h"
#include "solvers/model/logic.h"

namespace rbd::exact {
namespace {

bool isDoomed(const Signal& leaf) {
  if (leaf.gate == Gate::Units) {
    return leaf.unit->failedAtStart == 1 || (leaf.unit->canFail() && !leaf.unit->isRepaired());
  }
  return leaf.gate == Gate::Charge && leaf.charger == none;
}

std::string doomOf(const Circuit& circuit, SignalIndex leaf) {
  const Signal& signal = circuit[leaf];
  const std::string label = nameOf(circuit, leaf).label;
  if (signal.gate == Gate::States) return tr("\"{}\" ends in a down state that it never leaves, so Kg is 0.", label);
  if (signal.gate == Gate::Charge) return tr("The battery \"{}\" is not recharged in the long run, so Kg is 0.", label);
  if (signal.unit->failedAtStart == 1) return tr("\"{}\" is always failed, so Kg is 0.", label);
  return tr("\"{}\" is never repaired, so in the long run the load has no power and Kg is 0.", label);
}

}  // namespace

// Fails the likely culprits in turn, and names the one with which the system goes down.
std::string whyAlwaysDown(const Circuit& circuit) {
  Logic logic(circuit, std::array{circuit.root()});
  std::vector<SignalIndex> suspects;
  for (const SignalIndex index : logic.signals()) {
    const Signal& signal = circuit[index];
    if (signal.isLeaf() && (signal.gate != Gate::Units || isDoomed(signal))) suspects.push_back(index);
  }
  std::ranges::stable_partition(suspects, [&](SignalIndex leaf) { return isDoomed(circuit[leaf]); });
  const auto survives = [&](std::size_t failed) {
    for (std::size_t index = 0; index < suspects.size(); ++index) {
      logic.set(logic.slotOf(suspects[index]), index >= failed);
    }
    logic.evaluate();
    return logic[logic.slotOf(circuit.root())];
  };
  if (!survives(0)) {
    return circuit.changed.empty() ? tr("There is no path from the supply to the load, so Kg is 0.")
                                   : tr("With these blocks failed, there is no path from the supply to the load.");
  }
  if (survives(suspects.size())) return tr("In the long run the load has no power.");
  std::size_t few = 0;
  for (std::size_t many = suspects.size(); many - few > 1;) {
    const std::size_t middle = (few + many) / 2;
    (survives(middle) ? few : many) = middle;
  }
  return doomOf(circuit, suspects[few]);
}

}  // namespace rbd::exact
