#include "solvers/processes/joint_maker.h"

#include "solvers/chains/clocks.h"
#include "solvers/model/refusals.h"
#include "solvers/processes/lone_charger.h"
#include "solvers/processes/semi_markov.h"

namespace rbd::exact {
namespace {

/// A circuit of one unit that is not told to wait or stop.
Circuit circuitOfOne(const Circuit& circuit, SignalIndex leaf) {
  Circuit one{.store = circuit.store};
  Signal signal = circuit[leaf];
  signal.count = signal.need = 1;
  signal.place = 0;
  signal.branch = none;
  one.places.push_back({circuit.places[circuit[leaf].place].diagram});
  one.add(std::move(signal));
  return one;
}

/// A generous guess at how long the chain stays among unlikely states, or a battery shows that it was there.
double longestAbsenceOf(const Rules& rules) {
  constexpr double repairsInARow = 10;
  double longest = 0;
  for (const Rules::Kind& kind : rules.kinds()) {
    if (kind.repairRate > 0) longest = std::max(longest, repairsInARow / kind.repairRate);
  }
  for (const Rules::Battery& battery : rules.batteries()) longest += battery.autonomy;
  return longest;
}

/// Whether it might be left for good in one of several states.
bool mayEndEitherWay(const Rules::Kind& kind) {
  if (kind.model) return std::ranges::any_of(kind.moves, [](const auto& moves) { return moves.empty(); });
  const bool mayBeSpared = kind.branch != none || !kind.stoppers.empty();
  return mayBeSpared && kind.unit->canFail() && !kind.unit->isRepaired() &&
         (kind.count > 1 || kind.unit->life.isEndless());
}

}  // namespace

SignalIndex firstWithMemory(const Circuit& circuit, const std::vector<SignalIndex>& leaves, Regime regime) {
  const auto found = std::ranges::find_if(leaves, [&](SignalIndex leaf) {
    const Unit* unit = circuit[leaf].unit;
    if (!unit || !unit->canFail()) return false;
    return !unit->life.isExponential() || (regime != Regime::NoRepair && !unit->repair.isExponential());
  });
  return found == leaves.end() ? none : *found;
}

JointMaker::Observed JointMaker::observe(const Circuit& circuit, const Coupling& coupling, const ChainScope& scope) {
  const auto isCharge = [&](SignalIndex leaf) { return circuit[leaf].gate == Gate::Charge; };
  const bool hasTimes =
      firstWithMemory(circuit, scope.leaves, regime_) != none || std::ranges::any_of(scope.leaves, isCharge);
  if (hasTimes && regime_ == Regime::MeanToOutage) return withClocks(circuit, coupling, scope);
  try {
    return withoutClocks(circuit, coupling, scope);
  } catch (const NoExactMethod&) {
    // Clocks get only means right, and not the course over time.
    if (!hasTimes || regime_ != Regime::LongRun) throw;
    return withClocks(circuit, coupling, scope);
  }
}

JointMaker::Observed JointMaker::withoutClocks(const Circuit& circuit, const Coupling& coupling,
                                               const ChainScope& scope) {
  Rules rules(circuit, coupling, scope);
  const SignalIndex withMemory = firstWithMemory(circuit, scope.leaves, regime_);
  const auto refuse = [&] {
    throw NoExactMethod(
        tr("\"{}\" has a life or a repair that is not exponential, and its failures can't be taken on their own.",
           nameOf(circuit, withMemory).label));
  };
  if (withMemory != none && (regime_ != Regime::LongRun || !mayDependOnlyOnMeans(rules))) refuse();
  Exploration found = explore(rules, scope, effort_.mostStates, effort_.progress);
  if (withMemory != none && !everyRepairRestores(rules, found)) refuse();
  return observedOf(rules, std::move(found));
}

JointMaker::Observed JointMaker::withClocks(const Circuit& circuit, const Coupling& coupling, ChainScope scope) {
  scope.usesClocks = true;
  Rules rules(circuit, coupling, scope);
  if (!rules.testIntervals().empty()) {
    throw NoExactMethod(tr("Hidden failures are coupled with a time that is not exponential."));
  }
  if (regime_ == Regime::LongRun && std::ranges::any_of(rules.kinds(), mayEndEitherWay)) {
    throw NoExactMethod(tr("The long run depends on the order of early events, whose times are not exponential."));
  }
  Exploration found = explore(rules, scope, effort_.mostStates, effort_.progress);
  replaceClocksByRates(found, effort_.progress);
  Observed observed = observedOf(rules, std::move(found));
  observed.joint->nameMethod(Method::SemiMarkov);
  return observed;
}

JointMaker::Observed JointMaker::observedOf(const Rules& rules, Exploration found) {
  return {rules.kinds(), std::move(found.codes), share(std::move(found.space), longestAbsenceOf(rules))};
}

std::shared_ptr<Joint> JointMaker::share(StateSpace space, double longestAbsence) {
  double fingerprint = 0;
  for (StateIndex state = 0; state < space.chain.size(); ++state) fingerprint += space.chain.exitRate(state);
  for (auto [like, end] = joints_.equal_range(fingerprint); like != end; ++like) {
    if (like->second->space() == space) return like->second;
  }
  auto joint = std::make_shared<Joint>(std::move(space), regime_, longestAbsence, effort_.progress);
  joints_.emplace(fingerprint, joint);
  return joint;
}

std::shared_ptr<Joint> JointMaker::jointOf(std::vector<SignalIndex> leaves, std::vector<SignalIndex> outputs) {
  const ChainScope scope{std::move(leaves), std::move(outputs), regime_};
  const SignalIndex charger = chargerWithMemory(scope.leaves);
  if (charger == none) return observe(circuit_, coupling_, scope).joint;
  auto joint = share(stagesOfRepair(circuit_, charger, scope));
  joint->nameMethod(Method::SemiMarkov);
  return joint;
}

ProcessPointer JointMaker::processOf(std::shared_ptr<Joint> joint) {
  ProcessPointer& known = processes_[joint.get()];
  if (!known) known = firstOutputOf(std::move(joint));
  return known;
}

ProcessPointer JointMaker::processOfLone(SignalIndex leaf) {
  const Circuit one = circuitOfOne(circuit_, leaf);
  return processOf(observe(one, Coupling(one, regime_), {{0}, {0}, regime_}).joint);
}

SignalIndex JointMaker::chargerWithMemory(const std::vector<SignalIndex>& leaves) const {
  if (regime_ != Regime::LongRun || firstWithMemory(circuit_, leaves, regime_) == none) return none;
  return loneChargerOf(circuit_, coupling_, leaves);
}

std::vector<ProcessPointer> JointMaker::marginalsOf(SignalIndex leaf) {
  const SignalIndex cluster = coupling_.clusterOf(leaf);
  const SignalIndex key = cluster == none ? leaf : cluster;
  if (!observed_.contains(key)) {
    const ChainScope scope{cluster == none ? std::vector{leaf} : coupling_.leavesOf(cluster), {}, regime_};
    observed_.emplace(key, observe(circuit_, coupling_, scope));
  }
  const Observed& observed = observed_.at(key);
  const Rules::Kind& kind = *std::ranges::find_if(
      observed.kinds, [&](const Rules::Kind& one) { return std::ranges::binary_search(one.leaves, leaf); });
  std::vector<ProcessPointer> marginals;
  for (int state = 0; state < (kind.model ? std::ssize(kind.model->states) : 1); ++state) {
    std::vector<Chance> chances;
    for (const StateCode& code : observed.codes) {
      const double down = kind.model ? kind.valueIn(code) == state : kind.valueIn(code);
      chances.push_back({(kind.count - down) / kind.count, down / kind.count});
    }
    marginals.push_back(weighedStates(observed.joint, std::move(chances)));
  }
  return marginals;
}

}  // namespace rbd::exact
