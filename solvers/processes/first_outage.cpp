#include <array>
#include <boost/pending/disjoint_sets.hpp>
#include <map>

#include "solvers/model/refusals.h"
#include "solvers/processes/composite.h"
#include "solvers/processes/planner.h"

// Staying up for a time couples redundant items, but parts in series stay independent and their chances multiply.
namespace rbd::exact {
namespace {

/// Its first failure is an outage, so that its repair never counts.
bool failsAtOnce(const Signal& signal) {
  if (!signal.isLeaf() || signal.branch != none || signal.charger != none) return false;
  return signal.gate != Gate::Units || signal.need == signal.count;
}

struct Module {
  std::vector<SignalIndex> factors;
  std::vector<SignalIndex> leaves;
  SignalIndex signal = none;
};

/// Gathers the factors that depend on each other, and adds a signal for each such module.
std::vector<Module> modulesOf(Circuit& circuit, const std::vector<SignalIndex>& factors, Regime regime) {
  const Coupling coupling(circuit, regime);
  boost::disjoint_sets_with_storage<> sets(circuit.size());
  for (const SignalIndex factor : factors) {
    for (const SignalIndex part : circuit.closureOf(std::array{factor})) {
      if (circuit[part].isLeaf()) sets.union_set(factor, part);
    }
  }
  for (SignalIndex leaf = 0; leaf < circuit.size(); ++leaf) {
    if (circuit[leaf].isLeaf() && coupling.clusterOf(leaf) != none) sets.union_set(leaf, coupling.clusterOf(leaf));
  }
  std::map<std::size_t, Module> bySet;
  for (const SignalIndex factor : factors) bySet[sets.find_set(factor)].factors.push_back(factor);
  for (SignalIndex leaf = 0; leaf < circuit.size(); ++leaf) {
    const auto found = circuit[leaf].isLeaf() ? bySet.find(sets.find_set(leaf)) : bySet.end();
    if (found != bySet.end()) found->second.leaves.push_back(leaf);
  }
  std::vector<Module> modules;
  for (auto& [set, module] : bySet) {
    module.signal = circuit.add({.need = static_cast<int>(module.factors.size()), .inputs = module.factors});
    modules.push_back(std::move(module));
  }
  return modules;
}

std::shared_ptr<Joint> jointOf(Planner& planner, const Module& module) {
  for (const SignalIndex leaf : module.leaves) {
    if (planner.circuit()[leaf].gate != Gate::Charge) continue;
    throw NoExactMethod(tr("The time to the first outage depends on when the battery \"{}\" runs down.",
                           nameOf(planner.circuit(), leaf).label));
  }
  return planner.joints().jointOf(module.leaves, {module.signal});
}

ProcessPointer firstOutage(const Circuit& whole, const Effort& effort) {
  Circuit circuit = whole;
  Planner lone(whole, Regime::NoRepair, effort);
  std::vector<ProcessPointer> parts;
  std::vector<SignalIndex> redundant;
  for (const SignalIndex factor : factorsOf(circuit, circuit.root())) {
    if (!failsAtOnce(circuit[factor])) {
      redundant.push_back(factor);
      continue;
    }
    parts.push_back(lone.loneLeaf(factor));
    circuit.hold(factor, Held::Up);
  }
  const std::vector<Module> modules = modulesOf(circuit, redundant, Regime::FirstOutage);
  Planner repaired(circuit, Regime::FirstOutage, effort);
  Planner unrepaired(circuit, Regime::NoRepair, effort);
  for (const Module& module : modules) {
    parts.push_back(repaired.isNeverRepaired(module.leaves) ? unrepaired.processOf(module.signal)
                                                            : repaired.joints().processOf(jointOf(repaired, module)));
  }
  return inSeries(std::move(parts), effort.progress);
}

/// All in one chain, which need only have the right mean.
ProcessPointer meanToOutage(Circuit circuit, const Effort& effort) {
  const Module all = modulesOf(circuit, {circuit.root()}, Regime::MeanToOutage).front();
  return firstOutputOf(Planner(circuit, Regime::MeanToOutage, effort).joints().jointOf(all.leaves, {all.signal}));
}

/// For a block that fails at once and on its own.
ProcessPointer lateMissionOfBlock(Planner& longRun, SignalIndex leaf) {
  const Signal& signal = longRun.circuit()[leaf];
  const Effort& effort = longRun.effort();
  ProcessPointer upAtFirst = longRun.loneLeaf(leaf);
  if (signal.gate == Gate::Charge || !signal.unit->isRepaired()) return upAtFirst;
  const Distribution& life = signal.unit->life;
  if (!life.isExponential() && signal.unit->testInterval > 0) {
    throw wearsOutUnseen(nameOf(longRun.circuit(), leaf).label);
  }
  const double lasts =
      life.isExponential() ? life.at(effort.horizon).up : life.meanBeyond(effort.horizon) / life.mean();
  return inSeries({upAtFirst, constantProcess(atLeast(signal.count, signal.count, {lasts, 1 - lasts}))},
                  effort.progress);
}

double lateChanceOf(const StateCode& code, const Rules& rules) {
  double chance = 1;
  for (const Rules::Kind& kind : rules.kinds()) {
    const double both = kind.failureRate + kind.repairRate;
    chance *= exactly(kind.count - kind.valueIn(code), kind.count, {kind.repairRate / both, kind.failureRate / both});
  }
  return chance;
}

/// For blocks that fail and are repaired on their own, the long-run chance of a state is a product, so that only the up
/// states are needed. Null if the module is not so.
ProcessPointer lateMissionOfIndependent(const Planner& planner, const Module& module) {
  const Circuit& circuit = planner.circuit();
  const auto isPlain = [&](SignalIndex leaf) {
    const Unit* unit = circuit[leaf].unit;
    return unit && planner.coupling().clusterOf(leaf) == none && unit->life.isExponential() &&
           unit->repair.isExponential() && unit->isRepaired() && unit->testInterval == 0;
  };
  if (!std::ranges::all_of(module.leaves, isPlain)) return nullptr;
  const Effort& effort = planner.effort();
  const ChainScope scope{module.leaves, {module.signal}, Regime::FirstOutage};
  Rules rules(circuit, planner.coupling(), scope);
  Exploration found = explore(rules, scope, effort.mostStates, effort.progress);
  if (!found.space.leftOut.empty()) return nullptr;
  for (std::size_t state = 0; state < found.codes.size(); ++state) {
    found.space.start[state] = found.codes[state].empty() ? 0 : lateChanceOf(found.codes[state], rules);
  }
  const auto joint = std::make_shared<Joint>(std::move(found.space), Regime::FirstOutage, 0, effort.progress);
  const double up = firstOutputOf(joint)->chanceAt(effort.horizon).up;
  return constantProcess({up, 1 - up}, 0, Method::MarkovChain);
}

ProcessPointer lateMission(const Circuit& whole, const Effort& effort) {
  Circuit circuit = whole;
  Planner longRun(whole, Regime::LongRun, effort);
  const std::vector<SignalIndex> factors = factorsOf(circuit, circuit.root());
  const auto isBlock = [&](SignalIndex factor) {
    return failsAtOnce(circuit[factor]) && circuit[factor].gate != Gate::States;
  };
  const auto failsAtRandom = [&](SignalIndex factor) {
    return isBlock(factor) && circuit[factor].unit && circuit[factor].unit->life.isExponential();
  };
  if (std::ranges::all_of(factors, failsAtRandom)) {
    double rate = 0;
    for (const SignalIndex factor : factors) rate += circuit[factor].count * circuit[factor].unit->life.rate();
    const Chance lasts = Distribution::exponential(rate).at(effort.horizon);
    return inSeries({longRun.processOf(whole.root()), constantProcess(lasts)}, effort.progress);
  }
  std::vector<ProcessPointer> parts;
  std::vector<SignalIndex> coupled;
  for (const SignalIndex factor : factors) {
    if (!isBlock(factor) || longRun.coupling().clusterOf(factor) != none) {
      coupled.push_back(factor);
      continue;
    }
    parts.push_back(lateMissionOfBlock(longRun, factor));
    circuit.hold(factor, Held::Up);
  }
  const std::vector<Module> modules = modulesOf(circuit, coupled, Regime::LateMission);
  Planner planner(circuit, Regime::LateMission, effort);
  Planner unrepaired(circuit, Regime::NoRepair, effort);
  std::map<const Joint*, ProcessPointer> known;
  for (const Module& module : modules) {
    if (planner.isNeverRepaired(module.leaves)) {
      parts.push_back(constantProcess(unrepaired.processOf(module.signal)->chanceAt(HUGE_VAL)));
    } else if (ProcessPointer independent = lateMissionOfIndependent(planner, module)) {
      parts.push_back(std::move(independent));
    } else {
      const std::shared_ptr<Joint> joint = jointOf(planner, module);
      ProcessPointer& process = known[joint.get()];
      if (!process) process = lateMissionOf(joint, effort.horizon, effort.progress);
      parts.push_back(process);
    }
  }
  return inSeries(std::move(parts), effort.progress);
}

}  // namespace

ProcessPointer systemProcess(const Circuit& circuit, Regime regime, const Effort& effort) {
  if (regime == Regime::FirstOutage) return firstOutage(circuit, effort);
  if (regime == Regime::MeanToOutage) return meanToOutage(circuit, effort);
  if (regime == Regime::LateMission) return lateMission(circuit, effort);
  return Planner(circuit, regime, effort).processOf(circuit.root());
}

}  // namespace rbd::exact
