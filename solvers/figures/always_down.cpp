#include <array>

#include "graph/words.h"
#include "solvers/figures/figures.h"
#include "solvers/model/outlook.h"
#include "solvers/model/variants.h"

namespace rbd::solver {
namespace {

bool isDoomed(const Signal& leaf) {
  if (leaf.kind == SignalKind::Units) {
    return leaf.unit->failedAtStart == 1 || (leaf.unit->canFail() && !leaf.unit->isRepaired());
  }
  return leaf.kind == SignalKind::Timer && (leaf.reset == none || !leaf.isCharge());
}

std::string doomOf(const Site& site, SignalIndex leaf) {
  const Signal& signal = site[leaf];
  const std::string label = nameOf(site, leaf).label;
  if (signal.kind == SignalKind::States)
    return tr("\"{}\" ends in a down state that it never leaves, so Kg is 0.", label);
  if (signal.kind == SignalKind::Timer && !signal.isCharge()) return tr("\"{}\" is never served, so Kg is 0.", label);
  if (signal.isCharge() && signal.branch != none)
    return tr("\"{}\" runs out of fuel or charge for good, so Kg is 0.", label);
  if (signal.kind == SignalKind::Timer)
    return tr("The battery \"{}\" is not recharged in the long run, so Kg is 0.", label);
  if (signal.unit->failedAtStart == 1) return tr("\"{}\" is always failed, so Kg is 0.", label);
  return tr("\"{}\" is never repaired, so in the long run the load has no power and Kg is 0.", label);
}

}  // namespace

bool hasPath(const Site& site) {
  if (site.hasDerived()) return hasPath(unhindered(site));
  const Logic logic(site, {{site.root()}});
  return outlookOf(site, logic)[logic.gateOf(site.root())];
}

// Fails the likely culprits in turn, and names the one with which the system goes down.
std::string whyAlwaysDown(const Site& site) {
  const Logic logic(site, wholeOf(site));
  std::vector<SignalIndex> suspects;
  for (const SignalIndex index : logic.signals()) {
    const Signal& signal = site[index];
    if (signal.isLeaf() && (signal.kind != SignalKind::Units || isDoomed(signal))) suspects.push_back(index);
  }
  std::ranges::stable_partition(suspects, [&](SignalIndex leaf) { return isDoomed(site[leaf]); });
  const auto survives = [&](std::size_t failed) {
    const Situation out(suspects.begin(), suspects.begin() + static_cast<std::ptrdiff_t>(failed));
    return outlookOf(site, logic, out)[logic.gateOf(site.root())];
  };
  if (!survives(0)) {
    if (site.supply != none && hasPath(site)) return tr("A load doesn't get its demand, so Kg is 0.");
    return site.changed.empty() ? tr("There is no path from the supply to the load, so Kg is 0.")
                                : tr("With these blocks failed, there is no path from the supply to the load.");
  }
  if (survives(suspects.size())) return tr("In the long run the load has no power.");
  std::size_t few = 0;
  for (std::size_t many = suspects.size(); many - few > 1;) {
    const std::size_t middle = (few + many) / 2;
    (survives(middle) ? few : many) = middle;
  }
  return doomOf(site, suspects[few]);
}

}  // namespace rbd::solver
