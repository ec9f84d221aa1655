#include "solvers/processes/planner.h"

#include <array>
#include <cmath>

#include "solvers/closed/capacities.h"
#include "solvers/closed/convolution.h"
#include "solvers/closed/like_branches.h"
#include "solvers/closed/renewal.h"
#include "solvers/closed/semi_markov.h"
#include "solvers/model/refusals.h"

namespace rbd::solver {
namespace {

/// By the forms for a unit on its own. It never waits, and its timer is a leaf apart.
constexpr AttributeSet acceptedByPlanner{Attribute::Count,        Attribute::Need,         Attribute::DormantRate,
                                         Attribute::StartFailure, Attribute::TestInterval, Attribute::Autonomy,
                                         Attribute::ChargedFrom,  Attribute::Rating,       Attribute::StandbyFor,
                                         Attribute::TransferTime, Attribute::FoundInUse,   Attribute::AutonomyPerUnit};

bool runsLikeClockwork(const Unit& unit) { return unit.life.isFixed() && unit.repair.isFixed(); }

}  // namespace

bool Planner::isChanged(SignalIndex signal) const {
  return std::ranges::any_of(site_.changed,
                             [&](SignalIndex part) { return site_[signal].first <= part && part <= signal; });
}

bool Planner::isLikeEveryCopy(SignalIndex index) const {
  const Signal& signal = site_[index];
  const Place& place = site_.places[signal.place];
  if (index != place.out || place.parent == none || signal.branch != none || isChanged(index) ||
      coupling_.isTangled(site_.root()))
    return false;
  const Place& parent = site_.places[place.parent];
  return regime_ == Regime::NoRepair || (parent.pool == none && parent.stopper == none);
}

SignalIndex Planner::coreOf(SignalIndex cluster) const {
  SignalIndex core = none;
  const SignalIndex leaf = coupling_.leavesOf(cluster).front();
  for (BranchIndex branch = site_[leaf].branch; branch != none; branch = site_.branches[branch].outer) {
    const SignalIndex group = site_.branches[branch].group;
    if (group != none && coupling_.switches(group)) core = group;
  }
  return core != none && coupling_.isModule(core) && !coupling_.isTangled(site_.root()) ? core : none;
}

bool Planner::isVariable(SignalIndex index) const {
  const Signal& signal = site_[index];
  if (signal.isLeaf() || signal.isDerived()) return true;
  const bool isWhole = signal.kind != SignalKind::Vote && coupling_.isModule(index) && signal.first < index;
  const SignalIndex cluster = coupling_.clusterOf(index);
  return isWhole || (cluster != none && coreOf(cluster) == none);
}

bool Planner::isNeverRepaired(const std::vector<SignalIndex>& leaves) const {
  return std::ranges::none_of(leaves, [&](SignalIndex leaf) {
    const Signal& signal = site_[leaf];
    return signal.kind == SignalKind::States || (signal.kind == SignalKind::Units && signal.unit->isRepaired());
  });
}

ProcessPointer Planner::processOf(SignalIndex signal) {
  effort_.progress.throwIfCancelled();
  if (!isLikeEveryCopy(signal)) return plan(signal);
  ProcessPointer& known = diagrams_[site_.places[site_[signal].place].diagram];
  if (!known) known = plan(signal);
  return known;
}

ProcessPointer Planner::plan(SignalIndex index) {
  const Signal& signal = site_[index];
  if (signal.isConstant()) return constantProcess(atLeast(signal.need, 0, {}));
  if (coupling_.isTangled(index)) {
    if (ProcessPointer sum = sumOfCapacities(*this, index)) return sum;
    if (regime_ == Regime::NoRepair) return untilFirstOutage(index);
    if (signal.isDerived() && coupling_.clusterOf(index) == none)
      return chains_.processOf(chains_.chainOf({}, {index}));
  }
  if (const SignalIndex cluster = coupling_.clusterOf(index); cluster != none) {
    const SignalIndex core = coreOf(cluster);
    if (core == none || index <= core) return clusterProcess(index);
  }
  if (signal.isLeaf()) return loneLeaf(index);
  if (signal.kind != SignalKind::Copies || !coupling_.isModule(signal.inputs[0]) || isChanged(index)) {
    return structuredProcess(*this, index);
  }
  std::vector<SignalIndex> offsets;
  offsets.reserve(signal.inputs.size());
  for (const SignalIndex copy : signal.inputs) offsets.push_back(index - copy);
  return replicated(processOf(signal.inputs[0]), signal.need, static_cast<int>(signal.inputs.size()),
                    std::move(offsets));
}

ProcessPointer Planner::loneLeaf(SignalIndex leaf) {
  const Signal& signal = site_[leaf];
  if (signal.kind == SignalKind::Units) return replicated(loneUnit(leaf), signal.need, signal.count);
  if (signal.kind == SignalKind::States) return chains_.processOfLone(leaf);
  if (regime_ == Regime::LongRun) return constantProcess({0, 1});
  return lifetime(Distribution(Fixed{{signal.hours}}));
}

ProcessPointer Planner::loneUnit(SignalIndex leaf) {
  if (!site_[leaf].statesOnly(acceptedByPlanner)) return chains_.processOfLone(leaf);
  const Unit& unit = *site_[leaf].unit;
  if (unit.life.isEndless()) return constantProcess({1 - unit.failedAtStart, unit.failedAtStart});
  ProcessPointer& known = units_[regime_ == Regime::NoRepair ? Unit{.life = unit.life} : unit];
  if (known) return known;
  if (regime_ == Regime::NoRepair || !unit.isRepaired()) {
    return known = regime_ == Regime::LongRun ? constantProcess({0, 1}) : lifetime(unit.life);
  }
  const bool hasMemory = !unit.life.isExponential() || !unit.repair.isExponential();
  if (unit.testInterval > 0) {
    if (hasMemory || std::isinf(unit.repair.rate())) return known = testedUnit(site_, leaf, regime_, effort_);
    return known = chains_.processOfLone(leaf);
  }
  if (regime_ == Regime::LongRun) return known = longRunUnit(leaf);
  if (!hasMemory) return known = twoStates(unit.life.rate(), unit.repair.rate());
  return known = renewal(unit.life, {{unit.repair, 1}}, effort_);
}

ProcessPointer Planner::longRunUnit(SignalIndex leaf) {
  const Unit& unit = *site_[leaf].unit;
  if (runsLikeClockwork(unit)) {
    long long clocks = 0;
    for (const Signal& other : site_.signals) {
      if (other.kind == SignalKind::Units && (runsLikeClockwork(*other.unit) || other.unit->testInterval > 0)) {
        clocks += other.count;
      }
    }
    if (clocks > 1) {
      throw NoExactMethod(tr("\"{}\" has a fixed life and a fixed repair, so it keeps in step with other blocks.",
                             nameOf(site_, leaf).label));
    }
  }
  const double cycle = unit.life.mean() + unit.repair.mean();
  return constantProcess({unit.life.mean() / cycle, unit.repair.mean() / cycle}, 1 / cycle);
}

ProcessPointer Planner::unrepaired(SignalIndex signal) {
  if (!withoutRepair_) withoutRepair_ = std::make_unique<Planner>(site_, Regime::NoRepair, effort_);
  ProcessPointer process = withoutRepair_->processOf(signal);
  return regime_ == Regime::LongRun ? constantProcess(process->chanceAt(HUGE_VAL), 0, process->traits.method) : process;
}

ProcessPointer Planner::untilFirstOutage(SignalIndex signal) {
  std::vector<SignalIndex> leaves = coupling_.leavesBearingOn(std::array{signal});
  refuseTimersBeforeOutage(site_, leaves);
  return chains_.processOf(chains_.chainOf(std::move(leaves), {signal}));
}

ProcessPointer Planner::clusterProcess(SignalIndex signal) {
  const SignalIndex cluster = coupling_.clusterOf(signal);
  const std::vector<SignalIndex>& leaves = coupling_.leavesOf(cluster);
  const bool hasMemory = firstWithMemory(site_, leaves, regime_) != none;
  if (regime_ == Regime::NoRepair) {
    if (hasMemory && signal == coreOf(cluster)) return convolvedGroup(site_, signal, effort_);
  } else if (coupling_.isModule(signal) && !coupling_.isTangled(signal)) {
    if (isNeverRepaired(leaves)) return unrepaired(signal);
    if (const auto series = semiMarkovSeries(site_, coupling_, signal)) {
      if (regime_ == Regime::LongRun) return longRunOf(*series);
      if (hasMemory && series->failsAtRandom()) return fromNewOf(*series, effort_);
    }
    if (regime_ == Regime::LongRun || regime_ == Regime::FromNew) {
      if (auto space = likeBranchesOf(site_, coupling_, signal)) {
        return chains_.processOf(chains_.share(std::move(*space)));
      }
    }
  }
  return chains_.processOf(chains_.chainOf(leaves, {signal}));
}

std::vector<ProcessPointer> Planner::marginalsOf(SignalIndex leaf) {
  const SignalIndex cluster = coupling_.clusterOf(leaf);
  if (cluster == none && site_[leaf].kind == SignalKind::Units) return {loneUnit(leaf)};
  if (cluster != none && chains_.chargerWithMemory(coupling_.leavesOf(cluster)) == leaf) return {loneUnit(leaf)};
  return chains_.marginalsOf(leaf);
}

}  // namespace rbd::solver
