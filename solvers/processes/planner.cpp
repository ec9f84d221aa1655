#include "solvers/processes/planner.h"

#include <cmath>

#include "solvers/chains/clocks.h"
#include "solvers/model/no_exact_method.h"
#include "solvers/processes/convolution.h"
#include "solvers/processes/like_branches.h"
#include "solvers/processes/lone_charger.h"
#include "solvers/processes/renewal.h"
#include "solvers/processes/semi_markov.h"

namespace rbd::exact {
namespace {

/// The first leaf whose life or repair, as far as it matters, is not exponential.
SignalIndex firstWithMemory(const Circuit& circuit, const std::vector<SignalIndex>& leaves, Regime regime) {
  const auto found = std::ranges::find_if(leaves, [&](SignalIndex leaf) {
    const Unit* unit = circuit[leaf].unit;
    if (!unit || !unit->canFail()) return false;
    return !unit->life.isExponential() || (regime != Regime::NoRepair && !unit->repair.isExponential());
  });
  return found == leaves.end() ? none : *found;
}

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

double longestAbsence(const Rules& rules) {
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

bool runsLikeClockwork(const Unit& unit) { return unit.life.isFixed() && unit.repair.isFixed(); }

}  // namespace

bool Planner::isChanged(SignalIndex signal) const {
  return std::ranges::any_of(circuit_.changed,
                             [&](SignalIndex part) { return circuit_[signal].first <= part && part <= signal; });
}

bool Planner::isLikeEveryCopy(SignalIndex index) const {
  const Signal& signal = circuit_[index];
  const Place& place = circuit_.places[signal.place];
  if (index != place.out || place.parent == none || signal.branch != none || isChanged(index)) return false;
  const Place& parent = circuit_.places[place.parent];
  return regime_ == Regime::NoRepair || (parent.pool == none && parent.stopper == none);
}

SignalIndex Planner::coreOf(SignalIndex cluster) const {
  SignalIndex core = none;
  const SignalIndex leaf = coupling_.leavesOf(cluster).front();
  for (BranchIndex branch = circuit_[leaf].branch; branch != none; branch = circuit_.branches[branch].outer) {
    if (coupling_.switches(circuit_.branches[branch].group)) core = circuit_.branches[branch].group;
  }
  return core != none && coupling_.isModule(core) ? core : none;
}

bool Planner::isVariable(SignalIndex index) const {
  const Signal& signal = circuit_[index];
  if (signal.isLeaf()) return true;
  const bool isWhole = signal.gate != Gate::Vote && coupling_.isModule(index) && signal.first < index;
  const SignalIndex cluster = coupling_.clusterOf(index);
  return isWhole || (cluster != none && coreOf(cluster) == none);
}

bool Planner::isNeverRepaired(const std::vector<SignalIndex>& leaves) const {
  return std::ranges::none_of(leaves, [&](SignalIndex leaf) {
    const Signal& signal = circuit_[leaf];
    return signal.gate == Gate::States || (signal.gate == Gate::Units && signal.unit->isRepaired());
  });
}

ProcessPointer Planner::processOf(SignalIndex signal) {
  effort_.progress.throwIfCancelled();
  if (!isLikeEveryCopy(signal)) return plan(signal);
  ProcessPointer& known = diagrams_[circuit_.places[circuit_[signal].place].diagram];
  if (!known) known = plan(signal);
  return known;
}

ProcessPointer Planner::plan(SignalIndex index) {
  const Signal& signal = circuit_[index];
  if (signal.isConstant()) return constantProcess(atLeast(signal.need, 0, {}));
  if (const SignalIndex cluster = coupling_.clusterOf(index); cluster != none) {
    const SignalIndex core = coreOf(cluster);
    if (core == none || index <= core) return clusterProcess(index);
  }
  if (signal.isLeaf()) return loneLeaf(index);
  if (signal.gate != Gate::Copies || !coupling_.isModule(signal.inputs[0]) || isChanged(index)) {
    return structuredProcess(*this, index);
  }
  std::vector<SignalIndex> offsets;
  offsets.reserve(signal.inputs.size());
  for (const SignalIndex copy : signal.inputs) offsets.push_back(index - copy);
  return replicated(processOf(signal.inputs[0]), signal.need, static_cast<int>(signal.inputs.size()),
                    std::move(offsets));
}

ProcessPointer Planner::loneLeaf(SignalIndex leaf) {
  const Signal& signal = circuit_[leaf];
  if (signal.gate == Gate::Units) return replicated(loneUnit(leaf), signal.need, signal.count);
  if (signal.gate == Gate::States) {
    const Circuit one = circuitOfOne(circuit_, leaf);
    return exact::processOf(observe(one, Coupling(one, regime_), {{0}, {0}, regime_}).joint);
  }
  if (regime_ == Regime::LongRun) return constantProcess({0, 1});
  return lifetime(Distribution(Fixed{{signal.autonomy()}}));
}

ProcessPointer Planner::loneUnit(SignalIndex leaf) {
  const Unit& unit = *circuit_[leaf].unit;
  if (unit.life.isEndless()) return constantProcess({1 - unit.failedAtStart, unit.failedAtStart});
  ProcessPointer& known = units_[regime_ == Regime::NoRepair ? Unit{.life = unit.life} : unit];
  if (known) return known;
  if (regime_ == Regime::NoRepair || !unit.isRepaired()) {
    return known = regime_ == Regime::LongRun ? constantProcess({0, 1}) : lifetime(unit.life);
  }
  const bool hasMemory = !unit.life.isExponential() || !unit.repair.isExponential();
  if (unit.testInterval > 0) {
    if (hasMemory || std::isinf(unit.repair.rate())) return known = testedUnit(circuit_, leaf, regime_, effort_);
    const Circuit one = circuitOfOne(circuit_, leaf);
    return known = exact::processOf(observe(one, Coupling(one, regime_), {{0}, {0}, regime_}).joint);
  }
  if (regime_ == Regime::LongRun) return known = longRunUnit(leaf);
  if (!hasMemory) return known = twoStates(unit.life.rate(), unit.repair.rate());
  return known = renewal(unit.life, {{unit.repair, 1}}, effort_);
}

ProcessPointer Planner::longRunUnit(SignalIndex leaf) {
  const Unit& unit = *circuit_[leaf].unit;
  if (runsLikeClockwork(unit)) {
    long long clocks = 0;
    for (const Signal& other : circuit_.signals) {
      if (other.gate == Gate::Units && (runsLikeClockwork(*other.unit) || other.unit->testInterval > 0)) {
        clocks += other.count;
      }
    }
    if (clocks > 1) {
      throw NoExactMethod(tr("\"{}\" has a fixed life and a fixed repair, so it keeps in step with other blocks.",
                             nameOf(circuit_, leaf).label));
    }
  }
  const double cycle = unit.life.mean() + unit.repair.mean();
  return constantProcess({unit.life.mean() / cycle, unit.repair.mean() / cycle}, 1 / cycle);
}

ProcessPointer Planner::unrepaired(SignalIndex signal) {
  if (!withoutRepair_) withoutRepair_ = std::make_unique<Planner>(circuit_, Regime::NoRepair, effort_);
  ProcessPointer process = withoutRepair_->processOf(signal);
  return regime_ == Regime::LongRun ? constantProcess(process->chanceAt(HUGE_VAL), 0, process->traits.method) : process;
}

ProcessPointer Planner::clusterProcess(SignalIndex signal) {
  const SignalIndex cluster = coupling_.clusterOf(signal);
  const std::vector<SignalIndex>& leaves = coupling_.leavesOf(cluster);
  const bool hasMemory = firstWithMemory(circuit_, leaves, regime_) != none;
  if (regime_ == Regime::NoRepair) {
    if (hasMemory && signal == coreOf(cluster)) return convolvedGroup(circuit_, signal, effort_);
  } else if (coupling_.isModule(signal)) {
    if (isNeverRepaired(leaves)) return unrepaired(signal);
    if (const auto series = semiMarkovSeries(circuit_, coupling_, signal)) {
      if (regime_ == Regime::LongRun) return longRunOf(*series);
      if (hasMemory && series->failsAtRandom()) return fromNewOf(*series, effort_);
    }
    if (regime_ == Regime::LongRun || regime_ == Regime::FromNew) {
      if (auto space = likeBranchesOf(circuit_, coupling_, signal)) {
        return processOfShared(share(std::move(*space), 0));
      }
    }
  }
  return processOfShared(jointOf(leaves, {signal}));
}

ProcessPointer Planner::processOfShared(std::shared_ptr<Joint> joint) {
  ProcessPointer& known = jointProcesses_[joint.get()];
  if (!known) known = exact::processOf(std::move(joint));
  return known;
}

Planner::Observed Planner::observe(const Circuit& circuit, const Coupling& coupling, ChainScope scope) {
  const auto isCharge = [&](SignalIndex leaf) { return circuit[leaf].gate == Gate::Charge; };
  const bool hasTimes =
      firstWithMemory(circuit, scope.leaves, regime_) != none || std::ranges::any_of(scope.leaves, isCharge);
  if (!hasTimes || regime_ != Regime::MeanToOutage) {
    try {
      return observeChain(circuit, coupling, scope);
    } catch (const NoExactMethod&) {
      if (!hasTimes || regime_ != Regime::LongRun) throw;
    }
  }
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
  Observed observed = share(rules, std::move(found));
  observed.joint->nameMethod(Method::SemiMarkov);
  return observed;
}

Planner::Observed Planner::observeChain(const Circuit& circuit, const Coupling& coupling, const ChainScope& scope) {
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
  return share(rules, std::move(found));
}

Planner::Observed Planner::share(const Rules& rules, Exploration found) {
  return {rules.kinds(), std::move(found.codes), share(std::move(found.space), longestAbsence(rules))};
}

std::shared_ptr<Joint> Planner::share(StateSpace space, double longestRepair) {
  double fingerprint = 0;
  for (StateIndex state = 0; state < space.chain.size(); ++state) fingerprint += space.chain.exitRate(state);
  for (auto [like, end] = joints_.equal_range(fingerprint); like != end; ++like) {
    if (like->second->space() == space) return like->second;
  }
  auto joint = std::make_shared<Joint>(std::move(space), regime_, longestRepair, effort_.progress);
  joints_.emplace(fingerprint, joint);
  return joint;
}

std::shared_ptr<Joint> Planner::jointOf(std::vector<SignalIndex> leaves, std::vector<SignalIndex> outputs) {
  const ChainScope scope{std::move(leaves), std::move(outputs), regime_};
  const SignalIndex charger = chargerWithMemory(scope.leaves);
  if (charger == none) return observe(circuit_, coupling_, scope).joint;
  auto joint = std::make_shared<Joint>(stagesOfRepair(circuit_, charger, scope), regime_, 0, effort_.progress);
  joint->nameMethod(Method::SemiMarkov);
  return joint;
}

SignalIndex Planner::chargerWithMemory(const std::vector<SignalIndex>& leaves) const {
  if (regime_ != Regime::LongRun || firstWithMemory(circuit_, leaves, regime_) == none) return none;
  return loneChargerOf(circuit_, coupling_, leaves);
}

std::vector<ProcessPointer> Planner::marginalsOf(SignalIndex leaf) {
  const SignalIndex cluster = coupling_.clusterOf(leaf);
  if (cluster == none && circuit_[leaf].gate == Gate::Units) return {loneUnit(leaf)};
  if (cluster != none && chargerWithMemory(coupling_.leavesOf(cluster)) == leaf) return {loneUnit(leaf)};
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
