#include <array>
#include <boost/pending/disjoint_sets.hpp>
#include <map>

#include "solvers/model/refusals.h"
#include "solvers/processes/composite.h"
#include "solvers/processes/planner.h"

// Staying up for a time couples redundant items, but parts in series stay independent and their chances multiply.
namespace rbd::solver {
namespace {

/// By the shortcuts for blocks that fail at once, or on their own.
constexpr AttributeSet acceptedByShortcuts{Attribute::Count,        Attribute::Need,         Attribute::DormantRate,
                                           Attribute::StartFailure, Attribute::TestInterval, Attribute::Autonomy,
                                           Attribute::ChargedFrom,  Attribute::Rating};

/// Its first failure is an outage, so that its repair never counts.
bool failsAtOnce(const Signal& signal) {
  if (!signal.isLeaf() || !signal.statesOnly(acceptedByShortcuts) || signal.branch != none || signal.reset != none)
    return false;
  return signal.kind != SignalKind::Units || signal.need == signal.count;
}

struct Module {
  std::vector<SignalIndex> factors;
  std::vector<SignalIndex> leaves;
  SignalIndex signal = none;
};

/// Gathers the factors that depend on each other, and adds a signal for each such module.
std::vector<Module> modulesOf(Site& site, const std::vector<SignalIndex>& factors, Regime regime) {
  const Coupling coupling(site, regime);
  boost::disjoint_sets_with_storage<> sets(site.size());
  for (const SignalIndex factor : factors) {
    for (const SignalIndex part : site.closureOf(std::array{factor})) {
      if (site[part].isLeaf()) sets.union_set(factor, part);
    }
  }
  for (SignalIndex leaf = 0; leaf < site.size(); ++leaf) {
    if (site[leaf].isLeaf() && coupling.clusterOf(leaf) != none) sets.union_set(leaf, coupling.clusterOf(leaf));
  }
  std::map<std::size_t, Module> bySet;
  for (const SignalIndex factor : factors) bySet[sets.find_set(factor)].factors.push_back(factor);
  for (SignalIndex leaf = 0; leaf < site.size(); ++leaf) {
    const auto found = site[leaf].isLeaf() ? bySet.find(sets.find_set(leaf)) : bySet.end();
    if (found != bySet.end()) found->second.leaves.push_back(leaf);
  }
  std::vector<Module> modules;
  for (auto& [set, module] : bySet) {
    module.signal = site.add({.need = static_cast<int>(module.factors.size()), .inputs = module.factors});
    modules.push_back(std::move(module));
  }
  return modules;
}

std::shared_ptr<ClusterChain> chainOf(Planner& planner, const Module& module) {
  refuseTimersBeforeOutage(planner.site(), module.leaves);
  return planner.chains().chainOf(module.leaves, {module.signal});
}

ProcessPointer firstOutage(const Site& whole, const Effort& effort) {
  Site site = whole;
  Planner lone(whole, Regime::NoRepair, effort);
  std::vector<ProcessPointer> parts;
  std::vector<SignalIndex> redundant;
  // Work takes a block out although it hasn't failed.
  const bool onlyFailuresCount = !whole.hasPlannedWork();
  for (const SignalIndex factor : factorsOf(site, site.root())) {
    if (!onlyFailuresCount || !failsAtOnce(site[factor])) {
      redundant.push_back(factor);
      continue;
    }
    parts.push_back(lone.loneLeaf(factor));
    site.hold(factor, Held::Up);
  }
  const std::vector<Module> modules = modulesOf(site, redundant, Regime::FirstOutage);
  Planner repaired(site, Regime::FirstOutage, effort);
  Planner unrepaired(site, Regime::NoRepair, effort);
  for (const Module& module : modules) {
    parts.push_back(repaired.isNeverRepaired(module.leaves) ? unrepaired.processOf(module.signal)
                                                            : repaired.chains().processOf(chainOf(repaired, module)));
  }
  return inSeries(std::move(parts), effort.progress);
}

/// All in one chain, which need only have the right mean.
ProcessPointer meanToOutage(Site site, const Effort& effort) {
  const Module all = modulesOf(site, {site.root()}, Regime::MeanToOutage).front();
  return firstOutputOf(Planner(site, Regime::MeanToOutage, effort).chains().chainOf(all.leaves, {all.signal}));
}

/// For a block that fails at once and on its own.
ProcessPointer lateMissionOfBlock(Planner& longRun, SignalIndex leaf) {
  const Signal& signal = longRun.site()[leaf];
  const Effort& effort = longRun.effort();
  ProcessPointer upAtFirst = longRun.loneLeaf(leaf);
  if (signal.kind == SignalKind::Timer || !signal.unit->isRepaired()) return upAtFirst;
  const Distribution& life = signal.unit->life;
  if (!life.isExponential() && signal.unit->testInterval > 0) {
    throw wearsOutUnseen(nameOf(longRun.site(), leaf).label);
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
  const Site& site = planner.site();
  const auto isPlain = [&](SignalIndex leaf) {
    const Unit* unit = site[leaf].unit;
    return unit && site[leaf].statesOnly(acceptedByShortcuts) && planner.coupling().clusterOf(leaf) == none &&
           unit->life.isExponential() && unit->repair.isExponential() && unit->isRepaired() && unit->testInterval == 0;
  };
  if (!std::ranges::all_of(module.leaves, isPlain)) return nullptr;
  const Effort& effort = planner.effort();
  Rules rules(site, planner.coupling(), {module.leaves, {module.signal}, Regime::FirstOutage});
  Exploration found;
  try {
    found = exploreWhole(rules, effort.depth.fewStates, effort.progress);
  } catch (const TooLarge&) {
    return nullptr;
  }
  for (std::size_t state = 0; state < found.codes.size(); ++state) {
    found.space.start[state] = found.codes[state].empty() ? 0 : lateChanceOf(found.codes[state], rules);
  }
  const auto chain = std::make_shared<ClusterChain>(std::move(found.space), Regime::FirstOutage, effort.progress);
  const double up = firstOutputOf(chain)->chanceAt(effort.horizon).up;
  return constantProcess({up, 1 - up}, 0, Method::MarkovChain);
}

ProcessPointer lateMission(const Site& whole, const Effort& effort) {
  Site site = whole;
  Planner longRun(whole, Regime::LongRun, effort);
  const std::vector<SignalIndex> factors = factorsOf(site, site.root());
  const auto isBlock = [&](SignalIndex factor) {
    return failsAtOnce(site[factor]) && site[factor].kind != SignalKind::States;
  };
  const auto failsAtRandom = [&](SignalIndex factor) {
    return isBlock(factor) && site[factor].unit && site[factor].unit->life.isExponential();
  };
  if (std::ranges::all_of(factors, failsAtRandom)) {
    double rate = 0;
    for (const SignalIndex factor : factors) rate += site[factor].count * site[factor].unit->life.rate();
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
    site.hold(factor, Held::Up);
  }
  const std::vector<Module> modules = modulesOf(site, coupled, Regime::LateMission);
  Planner planner(site, Regime::LateMission, effort);
  Planner unrepaired(site, Regime::NoRepair, effort);
  std::map<const ClusterChain*, ProcessPointer> known;
  for (const Module& module : modules) {
    if (planner.isNeverRepaired(module.leaves) && !planner.coupling().isTangled(module.signal)) {
      parts.push_back(constantProcess(unrepaired.processOf(module.signal)->chanceAt(HUGE_VAL)));
    } else if (ProcessPointer independent = lateMissionOfIndependent(planner, module)) {
      parts.push_back(std::move(independent));
    } else {
      const std::shared_ptr<ClusterChain> chain = chainOf(planner, module);
      ProcessPointer& process = known[chain.get()];
      if (!process) process = lateMissionOf(chain, effort.horizon, effort.progress);
      parts.push_back(process);
    }
  }
  return inSeries(std::move(parts), effort.progress);
}

}  // namespace

ProcessPointer systemProcess(const Site& site, Regime regime, const Effort& effort) {
  if (regime == Regime::FirstOutage) return firstOutage(site, effort);
  if (regime == Regime::MeanToOutage) return meanToOutage(site, effort);
  if (regime == Regime::LateMission) return lateMission(site, effort);
  return Planner(site, regime, effort).processOf(site.root());
}

}  // namespace rbd::solver
