#include "solvers/model/coupling.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <unordered_set>

#include "solvers/model/logic.h"
#include "solvers/model/refusals.h"

namespace rbd::exact {
namespace {

constexpr SignalIndex constantLabel = -2;

/// Whether it makes no difference to the leaf that `group` switches its branch on and off.
bool isIndifferent(const Circuit& circuit, SignalIndex leaf, SignalIndex group) {
  const Signal& signal = circuit[leaf];
  if (signal.gate == Gate::Charge) return true;
  BranchIndex index = signal.branch;
  while (circuit.branches[index].group != group) index = circuit.branches[index].outer;
  const StandbyBranch& branch = circuit.branches[index];
  const bool isNeverCalled = branch.position < circuit[group].need;
  if (signal.gate == Gate::States) return false;
  const Unit& unit = *signal.unit;
  if (isNeverCalled && signal.count == 1 && circuit[branch.sound].inputs == std::vector{leaf}) return true;
  return unit.life.isExponential() && unit.life.rate() == unit.dormantRate && (isNeverCalled || unit.startFailure == 0);
}

std::vector<SignalIndex> partsOf(const Circuit& circuit, SignalIndex whole) {
  std::vector<SignalIndex> parts(whole - circuit[whole].first + 1);
  std::iota(parts.begin(), parts.end(), circuit[whole].first);
  return parts;
}

bool isTrueWhileAllWorks(const Circuit& circuit, SignalIndex signal) {
  Logic logic(circuit, std::array{signal});
  logic.evaluate();
  return logic[logic.slotOf(signal)];
}

/// For the signals that are wired straight into the place, and used nowhere else in it.
std::unordered_map<SignalIndex, int> twinsIn(const Circuit& circuit, const Place& place) {
  const Signal& out = circuit[place.out];
  std::unordered_map<SignalIndex, int> twins;
  if (out.gate != Gate::Reach) return twins;
  const std::vector<int> classes = out.wiring->twinClasses();
  for (std::size_t variable = 0; variable < classes.size(); ++variable) twins[out.inputs[variable]] = classes[variable];
  for (SignalIndex part = place.first; part < place.out; ++part) {
    for (const SignalIndex input : circuit[part].inputs) twins.erase(input);
  }
  return twins;
}

}  // namespace

Coupling::Coupling(const Circuit& circuit, Regime regime)
    : circuit_(circuit),
      parent_(circuit.size(), none),
      uses_(circuit.size()),
      module_(circuit.size()),
      switches_(circuit.size()),
      shortOfCrews_(circuit.places.size()),
      stops_(circuit.places.size()) {
  if (!circuit.obstacle.empty()) throw NoExactMethod(circuit.obstacle);
  joinGroups();
  if (regime != Regime::NoRepair) {
    joinPools();
    joinStoppers(regime);
    for (SignalIndex index = 0; index < circuit.size(); ++index) {
      if (circuit[index].charger != none) join(circuit.closureOf(std::array{index, circuit[index].charger}));
    }
  }
  label();
  findModules();
}

SignalIndex Coupling::clusterOf(SignalIndex signal) const { return std::max(labels_[signal], none); }

int Coupling::twinClassOf(SignalIndex leaf) const {
  const Signal& signal = circuit_[leaf];
  if (signal.gate != Gate::Units || signal.count != 1 || signal.need != 1) return none;
  const auto [twins, isNew] = twins_.try_emplace(signal.place);
  if (isNew) twins->second = twinsIn(circuit_, circuit_.places[signal.place]);
  const auto found = twins->second.find(leaf);
  return found == twins->second.end() ? none : found->second;
}

SignalIndex Coupling::find(SignalIndex leaf) {
  if (parent_[leaf] == none) parent_[leaf] = leaf;
  while (parent_[leaf] != leaf) leaf = parent_[leaf] = parent_[parent_[leaf]];
  return leaf;
}

void Coupling::join(const std::vector<SignalIndex>& signals) {
  SignalIndex cluster = none;
  for (const SignalIndex signal : signals) {
    if (!circuit_[signal].isLeaf()) continue;
    const SignalIndex own = find(signal);
    if (cluster == none) cluster = own;
    parent_[own] = cluster;
  }
}

void Coupling::joinGroups() {
  for (SignalIndex group = 0; group < circuit_.size(); ++group) {
    if (circuit_[group].gate != Gate::Group) continue;
    std::vector<SignalIndex> parts = partsOf(circuit_, group);
    switches_[group] = std::ranges::any_of(
        parts, [&](SignalIndex part) { return circuit_[part].isLeaf() && !isIndifferent(circuit_, part, group); });
    if (switches_[group]) join(circuit_.closureOf(parts));
  }
}

void Coupling::joinPools() {
  std::unordered_map<PlaceIndex, std::vector<SignalIndex>> pools;
  for (SignalIndex index = 0; index < circuit_.size(); ++index) {
    const Signal& signal = circuit_[index];
    const PlaceIndex pool = circuit_.places[signal.place].pool;
    if (pool != none && signal.gate == Gate::Units && signal.unit->isRepaired() && signal.unit->canFail()) {
      pools[pool].push_back(index);
    }
  }
  for (const auto& [pool, members] : pools) {
    long long units = 0;
    for (const SignalIndex member : members) units += circuit_[member].count;
    shortOfCrews_[pool] = units > *circuit_.places[pool].diagram->crews;
    if (shortOfCrews_[pool]) join(members);
  }
}

void Coupling::joinStoppers(Regime regime) {
  // Before its first outage the solved diagram has never stopped.
  for (PlaceIndex index = endsAtOutage(regime) ? 1 : 0; index < std::ssize(circuit_.places); ++index) {
    const Place& place = circuit_.places[index];
    if (place.stopper != index) continue;
    const std::vector<SignalIndex> parts = partsOf(circuit_, place.out);
    long long units = 0;
    for (const SignalIndex part : parts) {
      if (circuit_[part].isLeaf()) units += circuit_[part].gate == Gate::Units ? circuit_[part].count : 2;
    }
    // A stop that only a unit's own failure brings about changes nothing for it.
    stops_[index] = units > 1 || (units == 1 && !isTrueWhileAllWorks(circuit_, place.out));
    if (stops_[index]) join(parts);
  }
}

void Coupling::label() {
  labels_.assign(circuit_.size(), constantLabel);
  for (SignalIndex index = 0; index < circuit_.size(); ++index) {
    SignalIndex& own = labels_[index];
    if (circuit_[index].isLeaf()) {
      own = parent_[index] == none ? none : find(index);
      if (own != none) leaves_[own].push_back(index);
    }
    for (const SignalIndex input : circuit_[index].inputs) {
      ++uses_[input];
      if (labels_[input] != constantLabel) own = own == constantLabel || own == labels_[input] ? labels_[input] : none;
    }
  }
}

// A signal's parts lie just before it, so it is a module if all that they touch lies in that span too.
void Coupling::findModules() {
  std::vector<SignalIndex> lastUser(circuit_.size());
  for (SignalIndex index = 0; index < circuit_.size(); ++index) {
    for (const SignalIndex input : circuit_[index].inputs) lastUser[input] = index;
  }
  std::vector<std::pair<SignalIndex, SignalIndex>> spans(circuit_.size());
  for (SignalIndex index = 0; index < circuit_.size(); ++index) {
    const Signal& signal = circuit_[index];
    auto& span = spans[index] = {index, index};
    const auto cover = [&](SignalIndex low, SignalIndex high) {
      span = {std::min(span.first, low), std::max(span.second, high)};
    };
    if (signal.isLeaf() && labels_[index] != none) {
      cover(leavesOf(labels_[index]).front(), leavesOf(labels_[index]).back());
    }
    if (signal.charger != none) cover(circuit_.places[signal.place].first, circuit_.places[signal.place].out);
    for (const SignalIndex input : signal.inputs) {
      if (!circuit_[input].isConstant()) cover(spans[input].first, std::max(spans[input].second, lastUser[input]));
    }
    module_[index] = span.first >= signal.first && span.second <= index;
  }
}

std::vector<SignalIndex> factorsOf(Circuit& circuit, SignalIndex whole) {
  std::vector<SignalIndex> factors;
  std::vector<SignalIndex> open{whole};
  std::unordered_set<SignalIndex> seen;
  std::unordered_map<const Wiring*, std::pair<Stages, std::vector<const Wiring*>>> split;
  while (!open.empty()) {
    const SignalIndex index = open.back();
    open.pop_back();
    if (!seen.insert(index).second) continue;
    const Signal signal = circuit[index];
    if (signal.gate != Gate::Reach) {
      const bool needsAll = !signal.isLeaf() && signal.gate != Gate::Group && signal.need == std::ssize(signal.inputs);
      if (needsAll) open.insert(open.end(), signal.inputs.begin(), signal.inputs.end());
      if (!needsAll) factors.push_back(index);
      continue;
    }
    const auto [entry, isNew] = split.try_emplace(signal.wiring);
    auto& [stages, wirings] = entry->second;
    if (isNew) {
      stages = stagesOf(*signal.wiring);
      for (const Stage& stage : stages.stages) wirings.push_back(&circuit.store->wirings.emplace_back(stage.network));
    }
    for (const VariableIndex variable : stages.essential) open.push_back(signal.inputs[variable]);
    for (std::size_t stage = 0; stage < wirings.size(); ++stage) {
      Signal part{.gate = Gate::Reach, .place = signal.place, .wiring = wirings[stage]};
      part.target = wirings[stage]->network().sink;
      for (const VariableIndex variable : stages.stages[stage].variables) {
        part.inputs.push_back(signal.inputs[variable]);
      }
      factors.push_back(circuit.add(std::move(part)));
    }
  }
  return factors;
}

}  // namespace rbd::exact
