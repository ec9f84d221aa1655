#include "solvers/processes/chain_maker.h"

#include "solvers/chains/clocks.h"
#include "solvers/chains/observation.h"
#include "solvers/closed/lone_charger.h"
#include "solvers/closed/semi_markov.h"
#include "solvers/model/refusals.h"

namespace rbd::solver {
namespace {

/// A site of one unit that is not told to wait or stop.
Site siteOfOne(const Site& site, SignalIndex leaf) {
  Site one{.store = site.store};
  Signal signal = site[leaf];
  signal.count = signal.need = 1;
  signal.place = 0;
  signal.branch = none;
  one.places.push_back({site.places[site[leaf].place].diagram});
  one.add(std::move(signal));
  return one;
}

/// Whether it might be left for good in one of several states.
bool mayEndEitherWay(const Rules::Kind& kind) {
  for (int state = 0; kind.model && state < kind.model->size(); ++state) {
    if (kind.model->movesFrom(state).empty()) return true;
  }
  const bool mayBeSpared = kind.unit && (kind.seat.branch != none || kind.seat.stop != none);
  return mayBeSpared && kind.unit->canFail() && !kind.unit->isRepaired() &&
         (kind.count > 1 || kind.unit->life.isEndless());
}

}  // namespace

SignalIndex firstWithMemory(const Site& site, const std::vector<SignalIndex>& leaves, Regime regime) {
  const auto found = std::ranges::find_if(leaves, [&](SignalIndex leaf) {
    const Unit* unit = site[leaf].unit;
    if (!unit || !unit->canFail()) return false;
    return !unit->life.isExponential() || (regime != Regime::NoRepair && !unit->repair.isExponential());
  });
  return found == leaves.end() ? none : *found;
}

void refuseTimersBeforeOutage(const Site& site, const std::vector<SignalIndex>& leaves) {
  for (const SignalIndex leaf : leaves) {
    if (site[leaf].kind != SignalKind::Timer) continue;
    throw NoExactMethod(tr("The time to the first outage depends on {}.", timerText(site, leaf)));
  }
}

ChainMaker::Observed ChainMaker::observe(const Site& site, const Coupling& coupling, const ChainScope& scope) {
  const auto isTimer = [&](SignalIndex leaf) { return site[leaf].kind == SignalKind::Timer; };
  const bool hasTimes =
      firstWithMemory(site, scope.leaves, regime_) != none || std::ranges::any_of(scope.leaves, isTimer);
  if (hasTimes && regime_ == Regime::MeanToOutage) return withClocks(site, coupling, scope);
  try {
    return withoutClocks(site, coupling, scope);
  } catch (const NoExactMethod&) {
    // Clocks get only means right, and not the course over time.
    if (!hasTimes || regime_ != Regime::LongRun) throw;
    return withClocks(site, coupling, scope);
  }
}

std::shared_ptr<ExploredChains::Entry> ChainMaker::explorerOf(const Site& site, const Coupling& coupling,
                                                              const ChainScope& scope) {
  constexpr std::size_t leavesWorthKeeping = 6;
  ExploredChains* kept = effort_.explored;
  if (!kept || &kept->site_ != &site || scope.leaves.size() < leavesWorthKeeping) {
    return std::make_shared<ExploredChains::Entry>(site, coupling, scope);
  }
  for (const auto& entry : kept->entries_) {
    if (entry->rules.scope() == scope) return entry;
  }
  return kept->entries_.emplace_back(std::make_shared<ExploredChains::Entry>(site, coupling, scope));
}

ChainMaker::Observed ChainMaker::withoutClocks(const Site& site, const Coupling& coupling, const ChainScope& scope) {
  const auto entry = explorerOf(site, coupling, scope);
  Rules& rules = entry->rules;
  const SignalIndex withMemory = firstWithMemory(site, scope.leaves, regime_);
  const auto refuse = [&] {
    throw NoExactMethod(
        tr("\"{}\" has a life or a repair that is not exponential, and its failures can't be taken on their own.",
           nameOf(site, withMemory).label));
  };
  if (withMemory != none && (regime_ != Regime::LongRun || !mayDependOnlyOnMeans(site, rules))) refuse();
  Depth depth = effort_.depth;
  if (withMemory != none && std::ranges::any_of(rules.kinds(), &Rules::Kind::isCoupled)) depth.mostMissed = 0;
  Exploration found = entry->explorer.reach(depth, effort_.progress);
  if (withMemory != none && !everyRepairRestores(rules, found)) refuse();
  return observedOf(rules, std::move(found));
}

ChainMaker::Observed ChainMaker::withClocks(const Site& site, const Coupling& coupling, ChainScope scope) {
  scope.usesClocks = true;
  const auto entry = explorerOf(site, coupling, scope);
  Rules& rules = entry->rules;
  if (!rules.testIntervals().empty()) {
    throw NoExactMethod(tr("Hidden failures are coupled with a time that is not exponential."));
  }
  if (regime_ == Regime::LongRun && std::ranges::any_of(rules.kinds(), mayEndEitherWay)) {
    throw NoExactMethod(tr("The long run depends on the order of early events, whose times are not exponential."));
  }
  Exploration found = entry->explorer.reach(effort_.depth, effort_.progress);
  replaceClocksByRates(found, effort_.progress);
  Observed observed = observedOf(rules, std::move(found));
  observed.chain->nameMethod(Method::SemiMarkov);
  return observed;
}

ChainMaker::Observed ChainMaker::observedOf(Rules& rules, Exploration found) {
  solver::observe(found, rules, effort_.depth.mostStates, effort_.progress);
  return {rules.kinds(), std::move(found.codes), share(std::move(found.space))};
}

std::shared_ptr<ClusterChain> ChainMaker::share(StateSpace space) {
  double fingerprint = 0;
  for (StateIndex state = 0; state < space.chain.size(); ++state) fingerprint += space.chain.exitRate(state);
  for (auto [like, end] = chains_.equal_range(fingerprint); like != end; ++like) {
    if (like->second->space() == space) return like->second;
  }
  auto chain = std::make_shared<ClusterChain>(std::move(space), regime_, effort_.progress);
  chains_.emplace(fingerprint, chain);
  return chain;
}

std::shared_ptr<ClusterChain> ChainMaker::chainOf(std::vector<SignalIndex> leaves, std::vector<SignalIndex> outputs) {
  const ChainScope scope{std::move(leaves), std::move(outputs), regime_};
  const SignalIndex charger = chargerWithMemory(scope.leaves);
  if (charger == none) return observe(site_, coupling_, scope).chain;
  auto chain = share(stagesOfRepair(site_, charger, scope));
  chain->nameMethod(Method::SemiMarkov);
  return chain;
}

ProcessPointer ChainMaker::processOf(std::shared_ptr<ClusterChain> chain) {
  ProcessPointer& known = processes_[chain.get()];
  if (!known) known = firstOutputOf(std::move(chain));
  return known;
}

ProcessPointer ChainMaker::processOfLone(SignalIndex leaf) {
  const Site one = siteOfOne(site_, leaf);
  return processOf(observe(one, Coupling(one, regime_), {{0}, {0}, regime_}).chain);
}

SignalIndex ChainMaker::chargerWithMemory(const std::vector<SignalIndex>& leaves) const {
  if (regime_ != Regime::LongRun || firstWithMemory(site_, leaves, regime_) == none) return none;
  return loneChargerOf(site_, coupling_, leaves);
}

const Rules::Kind& ChainMaker::Observed::kindOf(SignalIndex leaf) const {
  return *std::ranges::find_if(kinds,
                               [&](const Rules::Kind& one) { return std::ranges::binary_search(one.leaves, leaf); });
}

std::vector<ProcessPointer> ChainMaker::marginalsOf(SignalIndex leaf) {
  const SignalIndex cluster = coupling_.clusterOf(leaf);
  const SignalIndex key = cluster == none ? leaf : cluster;
  if (!observed_.contains(key)) {
    const ChainScope scope{cluster == none ? std::vector{leaf} : coupling_.leavesOf(cluster), {}, regime_};
    observed_.emplace(key, observe(site_, coupling_, scope));
  }
  const Observed& observed = observed_.at(key);
  const Rules::Kind& kind = observed.kindOf(leaf);
  std::vector<ProcessPointer> marginals;
  for (int state = 0; state < (kind.model ? kind.model->size() : 1); ++state) {
    std::vector<Chance> chances;
    for (const StateCode& code : observed.codes) {
      const double down = kind.model ? kind.valueIn(code) == state : kind.valueIn(code);
      chances.push_back({(kind.count - down) / kind.count, down / kind.count});
    }
    marginals.push_back(weighedStates(observed.chain, std::move(chances)));
  }
  return marginals;
}

}  // namespace rbd::solver
