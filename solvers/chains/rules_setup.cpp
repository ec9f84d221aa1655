#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <tuple>

#include "graph/words.h"
#include "solvers/chains/rules.h"
#include "solvers/model/refusals.h"

namespace rbd::solver {
namespace {

std::vector<BranchIndex> switchedBranches(const Site& site, const Coupling& coupling, const ChainScope& scope) {
  std::set<BranchIndex> found;
  for (const SignalIndex leaf : scope.leaves) {
    for (BranchIndex index = site[leaf].branch; index != none; index = site.branches[index].outer) {
      const StandbyBranch& branch = site.branches[index];
      if (branch.group == none) found.insert(index);
      if (branch.group == none || !coupling.switches(branch.group) || found.contains(index)) continue;
      for (int position = 0; position < std::ssize(site[branch.group].inputs); ++position) {
        found.insert(index - branch.position + position);
      }
    }
  }
  return {found.begin(), found.end()};
}

void refuseTimers(const Site& site, std::span<const SignalIndex> roots, const char* reason) {
  for (const SignalIndex signal : site.closureOf(roots)) {
    if (site[signal].kind == SignalKind::Timer) throw NoExactMethod(tr(reason, timerText(site, signal)));
  }
}

Scope scopeOf(const Site& site, const Coupling& coupling, const ChainScope& chain) {
  Scope scope{chain.leaves, switchedBranches(site, coupling, chain), {}};
  scope.signals.insert(scope.signals.end(), chain.outputs.begin(), chain.outputs.end());
  if (chain.weighsShortfall) scope.signals.push_back(site.supply);
  std::set<PlaceIndex> stops;
  for (const SignalIndex leaf : chain.leaves) {
    for (PlaceIndex place = site[leaf].place; place != none; place = site.places[place].parent) {
      if (coupling.stops(place)) stops.insert(place);
    }
  }
  scope.stops.assign(stops.begin(), stops.end());
  std::sort(scope.signals.begin(), scope.signals.end());
  scope.signals.erase(std::unique(scope.signals.begin(), scope.signals.end()), scope.signals.end());
  return scope;
}

/// The signals that decide which branches run and which places stop.
std::vector<SignalIndex> controlsOf(const Site& site, const Scope& scope) {
  std::vector<SignalIndex> controls;
  controls.reserve(scope.branches.size() + scope.stops.size());
  for (const BranchIndex branch : scope.branches) {
    controls.push_back(site.branches[branch].sound);
    if (site.branches[branch].covered != none) controls.push_back(site.branches[branch].covered);
  }
  for (const PlaceIndex place : scope.stops) controls.push_back(site.places[place].out);
  return controls;
}

}  // namespace

Rules::Rules(const Site& site, const Coupling& coupling, ChainScope scope)
    : site_(site), scope_(std::move(scope)), logic_(site, scopeOf(site, coupling, scope_)) {
  outputs_.reserve(scope_.outputs.size());
  for (const SignalIndex output : scope_.outputs) outputs_.push_back(logic_.gateOf(output));
  addKinds(coupling);
  addTimers();
  // A state with no letters would be taken for the end.
  queueBegins_ = std::max<std::size_t>(queueBegins_, 1);
  out_.resize(kinds_.size());
  hasWatchers_ = std::ranges::any_of(logic_.zones(), [](const Logic::Zone& zone) { return zone.covered != none; });
  isTangled_ = std::ranges::any_of(logic_.signals(), [&](SignalIndex signal) { return site[signal].isDerived(); });
  const std::vector<SignalIndex> steering = site.closureOf(controlsOf(site, logic_.scope()));
  for (Kind& kind : kinds_) kind.steers = std::ranges::binary_search(steering, kind.leaves[0]);
}

// Without clocks a timer may bear on the outputs, but not on what happens next.
void Rules::addTimers() {
  if (logic_.timers().empty()) return;
  if (!scope_.usesClocks) {
    refuseTimers(site_, controlsOf(site_, logic_.scope()), forTranslation("Which blocks age depends on {}."));
  }
  std::map<std::pair<GateIndex, double>, std::size_t> alike;
  std::vector<SignalIndex> resets;
  for (int index = 0; index < std::ssize(logic_.timers()); ++index) {
    const Logic::Timer& timer = logic_.timers()[index];
    const auto [entry, isNew] = alike.try_emplace({timer.reset, timer.hours}, timers_.size());
    if (isNew) timers_.push_back({{}, timer.hours, scope_.usesClocks ? queueBegins_++ : 0});
    timers_[entry->second].members.push_back(index);
    if (timer.reset != none) resets.push_back(site_[timer.signal].reset);
  }
  refuseTimers(site_, resets, forTranslation("Another timer depends on {}."));
  if (timers_.size() > std::numeric_limits<TimerSet>::digits)
    throw TooLarge(tr("Too many timers depend on one supply."));
}

Rules::Kind Rules::kindOf(SignalIndex leaf, const Coupling& coupling) const {
  const Signal& signal = site_[leaf];
  Kind kind{.unit = signal.unit,
            .model = signal.chain,
            .count = signal.count,
            .seat = logic_.seatOf(site_, leaf),
            .at = queueBegins_};
  if (kind.model) return kind;
  kind.failureRate = kind.unit->life.rate();
  if (scope_.regime != Regime::NoRepair) {
    const PlaceIndex pool = site_.places[signal.place].pool;
    kind.repairRate = kind.unit->repair.rate();
    kind.testInterval = kind.unit->testInterval;
    if (kind.repairRate > 0 && coupling.isShortOfCrews(pool)) kind.pool = pool;
  } else if (kind.seat.branch != none) {
    const StandbyBranch& branch = site_.branches[logic_.scope().branches[kind.seat.branch]];
    const std::vector<SignalIndex>& blocks = site_[branch.sound].inputs;
    kind.isForgotten = branch.group != none && blocks.size() > 1 && coupling.isModule(branch.group) &&
                       std::ranges::all_of(blocks, [&](SignalIndex block) { return coupling.usesOf(block) == 1; });
  }
  if (!std::isfinite(kind.failureRate + kind.repairRate)) {
    throw NoExactMethod(tr("\"{}\" fails or is repaired in no time.", nameOf(site_, leaf).label));
  }
  return kind;
}

void Rules::addKinds(const Coupling& coupling) {
  const ChainScope& scope = scope_;
  std::map<std::tuple<PlaceIndex, int, Unit>, std::size_t> kindOfTwins;
  std::map<std::pair<PlaceIndex, Unit>, int> likeUnits;
  for (const SignalIndex leaf : scope.leaves) {
    if (site_[leaf].unit && site_[leaf].branch == none) ++likeUnits[{site_[leaf].place, *site_[leaf].unit}];
  }
  for (const SignalIndex leaf : scope.leaves) {
    const Signal& signal = site_[leaf];
    if (signal.kind == SignalKind::Timer) continue;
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
      hasStartFailures_ |= kind.unit && kind.seat.branch != none && kind.unit->startFailure > 0;
      forgetsBranches_ |= kind.isForgotten;
      if (kind.testInterval > 0 && std::ranges::count(testIntervals_, kind.testInterval) == 0) {
        testIntervals_.push_back(kind.testInterval);
      }
    }
    kinds_[index].leaves.push_back(leaf);
    kinds_[index].gates.push_back(logic_.gateOf(leaf));
  }
}

}  // namespace rbd::solver
