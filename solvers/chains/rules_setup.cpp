#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <tuple>

#include "graph/words.h"
#include "solvers/chains/rules.h"
#include "solvers/model/refusals.h"

namespace rbd::exact {
namespace {

std::vector<SignalIndex> stoppersOf(const Circuit& circuit, const Coupling& coupling, SignalIndex leaf) {
  std::vector<SignalIndex> outs;
  for (PlaceIndex place = circuit[leaf].place; place != none; place = circuit.places[place].parent) {
    if (coupling.stops(place)) outs.push_back(circuit.places[place].out);
  }
  return outs;
}

std::vector<BranchIndex> switchedBranches(const Circuit& circuit, const Coupling& coupling, const ChainScope& scope) {
  std::set<BranchIndex> found;
  for (const SignalIndex leaf : scope.leaves) {
    for (BranchIndex index = circuit[leaf].branch; index != none; index = circuit.branches[index].outer) {
      const StandbyBranch& branch = circuit.branches[index];
      if (!coupling.switches(branch.group) || found.contains(index)) continue;
      for (int position = 0; position < std::ssize(circuit[branch.group].inputs); ++position) {
        found.insert(index - branch.position + position);
      }
    }
  }
  return {found.begin(), found.end()};
}

void refuseCharge(const Circuit& circuit, std::span<const SignalIndex> roots, const char* reason) {
  for (const SignalIndex signal : circuit.closureOf(roots)) {
    if (circuit[signal].gate == Gate::Charge) throw NoExactMethod(tr(reason, nameOf(circuit, signal).label));
  }
}

/// All that the rules must work out. Without clocks, a battery's charge may bear on the outputs, but not on what
/// happens next.
std::vector<SignalIndex> rootsOf(const Circuit& circuit, const Coupling& coupling, const ChainScope& scope) {
  std::set<SignalIndex> controls;
  std::vector<SignalIndex> chargers{never};
  for (const BranchIndex branch : switchedBranches(circuit, coupling, scope)) {
    controls.insert(circuit.branches[branch].sound);
  }
  for (const SignalIndex leaf : scope.leaves) {
    for (const SignalIndex out : stoppersOf(circuit, coupling, leaf)) controls.insert(out);
    if (circuit[leaf].charger != none) chargers.push_back(circuit[leaf].charger);
  }
  std::vector<SignalIndex> roots(controls.begin(), controls.end());
  if (!scope.usesClocks) {
    refuseCharge(circuit, roots,
                 forTranslation("When the battery \"{}\" runs down, other blocks start or stop ageing."));
  }
  refuseCharge(circuit, chargers, forTranslation("The battery \"{}\" feeds the charger of a battery."));
  for (const auto& more : {chargers, scope.outputs, scope.leaves}) roots.insert(roots.end(), more.begin(), more.end());
  return roots;
}

int indexOf(const StateModel& model, const StateId& id) {
  return static_cast<int>(std::ranges::find(model.states, id, &State::id) - model.states.begin());
}

}  // namespace

Rules::Rules(const Circuit& circuit, const Coupling& coupling, const ChainScope& scope)
    : circuit_(circuit),
      regime_(scope.regime),
      logic_(circuit, rootsOf(circuit, coupling, scope)),
      branchIndices_(switchedBranches(circuit, coupling, scope)),
      usesClocks_(scope.usesClocks) {
  for (const SignalIndex output : scope.outputs) outputs_.push_back(logic_.slotOf(output));
  addBranches(coupling);
  addKinds(coupling, scope);
  addBatteries(scope);
}

void Rules::addBatteries(const ChainScope& scope) {
  std::map<std::tuple<PlaceIndex, VertexIndex, std::vector<SignalIndex>, double>, int> leaders;
  for (const SignalIndex leaf : scope.leaves) {
    const Signal& signal = circuit_[leaf];
    if (signal.gate != Gate::Charge) continue;
    const SignalIndex charger = signal.charger == none ? never : signal.charger;
    const Signal& supply = circuit_[charger];
    const auto leader = leaders.try_emplace({supply.place, supply.target, supply.inputs, signal.autonomy()},
                                            static_cast<int>(batteries_.size()));
    batteries_.push_back(
        {logic_.slotOf(leaf), logic_.slotOf(charger), signal.autonomy(), queueBegins_++, leader.first->second});
  }
}

int Rules::branchOf(BranchIndex branch) const {
  for (; branch != none; branch = circuit_.branches[branch].outer) {
    const auto found = std::ranges::lower_bound(branchIndices_, branch);
    if (found != branchIndices_.end() && *found == branch) return static_cast<int>(found - branchIndices_.begin());
  }
  return none;
}

void Rules::addBranches(const Coupling& coupling) {
  for (const BranchIndex index : branchIndices_) {
    const StandbyBranch& branch = circuit_.branches[index];
    const auto isOwn = [&](SignalIndex block) { return coupling.usesOf(block) == 1; };
    const bool isForgotten = regime_ == Regime::NoRepair && coupling.isModule(branch.group) &&
                             std::ranges::all_of(circuit_[branch.sound].inputs, isOwn);
    forgetsBranches_ |= isForgotten && circuit_[branch.sound].inputs.size() > 1;
    branches_.push_back(
        {logic_.slotOf(branch.sound), branch.group, circuit_[branch.group].need, branchOf(branch.outer), isForgotten});
  }
}

Rules::Kind Rules::kindOf(SignalIndex leaf, const Coupling& coupling) const {
  const Signal& signal = circuit_[leaf];
  Kind kind{.unit = signal.unit, .count = signal.count, .branch = branchOf(signal.branch), .at = queueBegins_};
  for (const SignalIndex out : stoppersOf(circuit_, coupling, leaf)) kind.stoppers.push_back(logic_.slotOf(out));
  if (signal.gate == Gate::States) {
    kind.model = signal.node->as<StateModel>();
    kind.moves.resize(kind.model->states.size());
    for (const Transition& transition : kind.model->transitions) {
      kind.moves.at(indexOf(*kind.model, transition.from))
          .emplace_back(indexOf(*kind.model, transition.to), transition.rate.perHour());
    }
    return kind;
  }
  kind.failureRate = kind.unit->life.rate();
  if (regime_ != Regime::NoRepair) {
    const PlaceIndex pool = circuit_.places[signal.place].pool;
    kind.repairRate = kind.unit->repair.rate();
    kind.testInterval = kind.unit->testInterval;
    if (kind.repairRate > 0 && coupling.isShortOfCrews(pool)) kind.pool = pool;
  }
  if (!std::isfinite(kind.failureRate + kind.repairRate)) {
    throw NoExactMethod(tr("\"{}\" fails or is repaired in no time.", nameOf(circuit_, leaf).label));
  }
  return kind;
}

void Rules::addKinds(const Coupling& coupling, const ChainScope& scope) {
  std::map<std::tuple<PlaceIndex, int, Unit>, std::size_t> kindOfTwins;
  std::map<std::pair<PlaceIndex, Unit>, int> likeUnits;
  for (const SignalIndex leaf : scope.leaves) {
    if (circuit_[leaf].unit && circuit_[leaf].branch == none) ++likeUnits[{circuit_[leaf].place, *circuit_[leaf].unit}];
  }
  for (const SignalIndex leaf : scope.leaves) {
    const Signal& signal = circuit_[leaf];
    if (signal.gate == Gate::Charge) continue;
    const bool mayHaveTwins = scope.lumpsTwins && signal.unit && likeUnits[{signal.place, *signal.unit}] > 1;
    const int twinClass = mayHaveTwins ? coupling.twinClassOf(leaf) : none;
    std::size_t index = kinds_.size();
    if (twinClass != none) {
      index = kindOfTwins.try_emplace({signal.place, twinClass, *signal.unit}, index).first->second;
    }
    if (index < kinds_.size()) {
      ++kinds_[index].count;
    } else {
      const Kind& kind = kinds_.emplace_back(kindOf(leaf, coupling));
      queueBegins_ = kind.endAt();
      hasStartFailures_ |= kind.unit && kind.branch != none && kind.unit->startFailure > 0;
      if (kind.testInterval > 0 && std::ranges::count(testIntervals_, kind.testInterval) == 0) {
        testIntervals_.push_back(kind.testInterval);
      }
    }
    kinds_[index].leaves.push_back(leaf);
    kinds_[index].slots.push_back(logic_.slotOf(leaf));
  }
}

}  // namespace rbd::exact
