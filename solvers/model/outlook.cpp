#include "solvers/model/outlook.h"

#include <algorithm>
#include <cassert>
#include <map>
#include <numeric>
#include <utility>

#include "solvers/model/gate_compiler.h"

namespace rbd::solver {
namespace {

int positionOf(const std::vector<std::int32_t>& rising, std::int32_t value) {
  const auto found = std::ranges::lower_bound(rising, value);
  return found != rising.end() && *found == value ? static_cast<int>(found - rising.begin()) : none;
}

int unitsOf(const Signal& leaf) { return leaf.kind == SignalKind::Units ? leaf.count : 1; }

}  // namespace

Scope wholeOf(const Site& site) {
  Scope scope{{site.root()}, std::vector<BranchIndex>(site.branches.size()), {}};
  std::iota(scope.branches.begin(), scope.branches.end(), 0);
  for (const SiteLoad& load : site.loads) scope.signals.insert(scope.signals.end(), {load.served, load.up});
  if (site.supply != none) scope.signals.push_back(site.supply);
  for (SignalIndex index = 0; index < site.size(); ++index) {
    if (site[index].isLeaf() || site[index].kind == SignalKind::Group) scope.signals.push_back(index);
  }
  for (PlaceIndex place = 0; place < std::ssize(site.places); ++place) {
    if (site.places[place].stopper == place) scope.stops.push_back(place);
  }
  return scope;
}

Logic::Logic(const Site& site, Scope scope) : scope_(std::move(scope)) {
  std::vector<SignalIndex> roots = std::move(scope_.signals);
  for (std::size_t index = 0, asked = roots.size(); index < asked; ++index) {
    const Signal& signal = site[roots[index]];
    if (signal.kind != SignalKind::Timer) continue;
    timers_.push_back({.signal = roots[index], .hours = signal.hours, .role = signal.role});
    if (signal.reset != none) roots.push_back(signal.reset);
  }
  for (const BranchIndex branch : scope_.branches) {
    roots.push_back(site.branches[branch].sound);
    if (site.branches[branch].group != none) continue;
    roots.insert(roots.end(), {site.branches[branch].covered, site.branches[branch].callable});
  }
  for (const PlaceIndex place : scope_.stops) roots.push_back(site.places[place].out);
  CompiledGates compiled = gatesOf(site, roots, scope_.traced);
  signals_ = std::move(compiled.signals);
  ofSignal_ = std::move(compiled.ofSignal);
  ofVertex_ = std::move(compiled.ofVertex);

  for (const BranchIndex index : scope_.branches) {
    const StandbyBranch& branch = site.branches[index];
    if (branch.group == none) {
      zones_.push_back({.up = gateOf(branch.sound),
                        .outer = zoneOfBranch(site, branch.outer),
                        .covered = gateOf(branch.covered),
                        .callable = gateOf(branch.callable)});
      continue;
    }
    const Signal& group = site[branch.group];
    const int first = static_cast<int>(zones_.size()) - branch.position;
    // A group that is held has no inputs, and its branches no leaves.
    zones_.push_back({gateOf(branch.sound), zoneOfBranch(site, branch.outer), first,
                      static_cast<int>(group.inputs.size()), group.need});
  }
  for (const PlaceIndex place : scope_.stops) {
    zones_.push_back({gateOf(site.places[place].out), zoneOfStop(site, site.places[place].parent)});
  }
  watchers_.resize(compiled.gates.size());
  std::vector<GateIndex> watched;
  int watcher = 0;
  for (const Zone& zone : zones_) {
    if (zone.covered != none) watchers_[watched.emplace_back(zone.covered)].push_back(watcher);
    watchers_[watched.emplace_back(zone.up)].push_back(watcher++);
  }
  for (Timer& timer : timers_) {
    timer.gate = gateOf(timer.signal);
    if (site[timer.signal].reset != none) {
      timer.reset = gateOf(site[timer.signal].reset);
      watchers_[watched.emplace_back(timer.reset)].push_back(watcher);
    }
    watchers_[watched.emplace_back(timer.gate)].push_back(watcher++);
  }

  addRules(site, watched);
  gates_ = Gates(compiled.gates, watched);
  allSound_ = GateStates(gates_);
  for (std::size_t index = 0; index < signals_.size(); ++index) {
    if (site[signals_[index]].isLeaf()) allSound_.feed(ofSignal_[index], unitsOf(site[signals_[index]]));
  }
  allSound_.spread(watched);
}

void Logic::addRules(const Site& site, std::vector<GateIndex>& watched) {
  std::map<SignalIndex, std::size_t> flows;
  for (const SignalIndex index : signals_) {
    const Signal& signal = site[index];
    if (!signal.isDerived()) continue;
    readers_.resize(watchers_.size());
    counters_.resize(watchers_.size());
    if (signal.kind == SignalKind::Outcome) {
      if (flows.contains(signal.inputs[0]))
        rules_[flows[signal.inputs[0]]].outcomes.emplace_back(gateOf(index), signal.target);
      continue;
    }
    const auto number = static_cast<int>(rules_.size());
    Rule& rule = rules_.emplace_back(Rule{signal.kind, gateOf(index)});
    if (signal.kind == SignalKind::Not) {
      readers_[watched.emplace_back(rule.input = gateOf(signal.inputs[0]))].push_back(number);
    } else if (signal.kind == SignalKind::Enough) {
      const Signal& units = site[signal.inputs[0]];
      // Units that are all held have the gate of a constant, whose surplus is 0 if it is on.
      rule.surplus = signal.need - units.spared - (units.isConstant() ? 0 : units.need);
      counters_[rule.input = gateOf(signal.inputs[0])].push_back(number);
    } else {
      flows[index] = number;
      rule.flow = std::make_shared<PowerFlow>(site, index, [this](SignalIndex part) { return gateOf(part); });
      rule.givesShortfall = index == site.supply;
      for (const GateIndex tap : rule.flow->taps()) readers_[watched.emplace_back(tap)].push_back(number);
      for (const GateIndex leaf : rule.flow->counted()) counters_[leaf].push_back(number);
    }
  }
}

GateIndex Logic::gateOf(SignalIndex signal) const {
  const int position = positionOf(signals_, signal);
  assert(position != none);
  return ofSignal_[position];
}

int Logic::zoneOfBranch(const Site& site, BranchIndex branch) const {
  for (; branch != none; branch = site.branches[branch].outer) {
    if (const int zone = positionOf(scope_.branches, branch); zone != none) return zone;
  }
  return none;
}

int Logic::zoneOfStop(const Site& site, PlaceIndex place) const {
  for (; place != none; place = site.places[place].parent) {
    const int stop = positionOf(scope_.stops, place);
    if (stop != none) return static_cast<int>(scope_.branches.size()) + stop;
  }
  return none;
}

Seat Logic::seatOf(const Site& site, SignalIndex leaf) const {
  return {zoneOfBranch(site, site[leaf].branch), zoneOfStop(site, site[leaf].place)};
}

// Before the start the first branches count as running, so that any other that is needed then is called.
void Outlook::restart(const Logic& logic) {
  logic_ = &logic;
  gates_ = logic.allSound_;
  holding_.assign(logic.timers_.size(), 0);
  duties_.clear();
  for (const Logic::Zone& zone : logic.zones_) {
    const bool isFirst = zone.first == none ? zone.covered == none : std::ssize(duties_) - zone.first < zone.need;
    duties_.push_back(isFirst ? Duty::Running : Duty::Waiting);
  }
  recounted_.clear();
  isNew_ = true;
  prepareTransfers();
}

void Outlook::prepareTransfers() {
  for (int timer = 0; timer < std::ssize(holding_); ++timer) {
    if (logic_->timers_[timer].role == TimerRole::Transfer && !holds(timer)) setRun(timer, true);
  }
}

void Outlook::setRun(int timer, bool run) {
  if (run != hasRun(timer)) gates_.feed(logic_->timers_[timer].gate, run ? -1 : 1);
}

void Outlook::followTimer(int timer, Consequences& consequences) {
  const GateIndex reset = logic_->timers_[timer].reset;
  const bool isReset = reset != none && gates_.isOn(reset);
  if (isReset && hasRun(timer)) setRun(consequences.lapsed.emplace_back(timer), false);
  if (isReset == holds(timer)) consequences.timers.push_back(timer);
  holding_[timer] = static_cast<char>(!isReset);
}

bool Outlook::mayStart(int zone) const {
  const GateIndex callable = logic_->zones_[zone].callable;
  return runs(zone) || (duties_[zone] == Duty::Lacking && callable != none && gates_.isOn(callable));
}

void Outlook::assign(int zone, Duty duty, Consequences& consequences) {
  const Duty before = std::exchange(duties_[zone], duty);
  if ((duty == Duty::Running) != (before == Duty::Running)) consequences.zones.push_back(zone);
  // One that is repaired while it is wanted takes its place without a call.
  if (mayStart(zone) && before >= Duty::Waiting) consequences.called.push_back(zone);
}

void Outlook::followZone(int zone, Consequences& consequences) {
  const auto dutyOf = [&](int any, bool isWanted) {
    const bool isSound = gates_.isOn(logic_->zones_[any].up);
    return isWanted ? (isSound ? Duty::Running : Duty::Lacking) : isSound ? Duty::Waiting : Duty::Failed;
  };
  const Logic::Zone& own = logic_->zones_[zone];
  if (own.first == none)
    return assign(zone, dutyOf(zone, own.covered == none || !gates_.isOn(own.covered)), consequences);
  int running = 0;
  for (int branch = own.first; branch < own.first + own.count; ++branch) {
    assign(branch, dutyOf(branch, running < own.need), consequences);
    running += runs(branch) ? 1 : 0;
  }
}

void Outlook::apply(std::size_t number, Consequences& consequences) {
  const auto set = [&](GateIndex gate, bool isOn) {
    if (gates_.isFed(gate) != isOn) gates_.feed(gate, isOn ? 1 : -1);
  };
  const Logic::Rule& rule = logic_->rules_[number];
  if (rule.kind == SignalKind::Not) return set(rule.gate, !gates_.isOn(rule.input));
  if (!rule.flow) return set(rule.gate, gates_.surplusOf(rule.input) >= rule.surplus);
  auto& [flow, desk] = consequences.desks[number];
  if (flow != rule.flow) {
    desk = rule.flow->borrowDesk();
    flow = rule.flow;
  }
  const PowerFlow::Result& result = flow->resultIn(gates_, *desk);
  consequences.gatesVisited += 4 + (flow->taps().size() + rule.outcomes.size()) / 4;
  for (const auto& [gate, outcome] : rule.outcomes) set(gate, result.outcomes[outcome] != 0);
  if (rule.givesShortfall) shortfall_ = result.shortfall;
}

// Each rule is applied once all before it have been, so that no signal passes through a value that it never has.
void Outlook::spread(Consequences& consequences) {
  std::vector<GateIndex>& touched = consequences.touched;
  std::size_t seen = touched.size();
  consequences.gatesVisited += gates_.spread(touched);
  const std::size_t rules = logic_->rules_.size();
  if (rules == 0) return;
  std::vector<char>& isDue = consequences.isDue;
  isDue.assign(rules, static_cast<char>(isNew_));
  consequences.desks.resize(rules);
  for (; !recounted_.empty(); recounted_.pop_back()) {
    for (const int rule : logic_->counters_[recounted_.back()]) isDue[rule] = 1;
  }
  for (std::size_t rule = 0; rule < rules; ++rule) {
    for (; seen < touched.size(); ++seen) {
      for (const int reader : logic_->readers_[touched[seen]]) isDue[reader] = 1;
    }
    if (!isDue[rule]) continue;
    apply(rule, consequences);
    if (!gates_.isSettled()) consequences.gatesVisited += gates_.spread(touched);
  }
}

// A ride-through is judged last, on what conducts once the other timers have been reset.
void Outlook::followTimers(Consequences& consequences) {
  const std::vector<GateIndex>& touched = consequences.touched;
  const auto zones = static_cast<int>(duties_.size());
  std::vector<int>& rides = consequences.open;
  for (std::size_t next = 0; next != touched.size();) {
    for (rides.clear(); next != touched.size();) {
      for (const int watcher : logic_->watchers_[touched[next++]]) {
        if (watcher < zones) continue;
        const int timer = watcher - zones;
        logic_->timers_[timer].role == TimerRole::RideThrough ? rides.push_back(timer)
                                                              : followTimer(timer, consequences);
      }
      if (next == touched.size() && !gates_.isSettled()) spread(consequences);
    }
    for (const int timer : rides) followTimer(timer, consequences);
    if (!gates_.isSettled()) spread(consequences);
  }
}

// Timers are reset first, so that duties are assigned on what conducts once the instant is over.
void Outlook::settle(Consequences& consequences) {
  std::vector<GateIndex>& touched = consequences.touched;
  consequences.zones.clear();
  consequences.called.clear();
  consequences.timers.clear();
  consequences.lapsed.clear();
  consequences.gatesVisited = 0;
  touched.clear();
  spread(consequences);
  if (std::exchange(isNew_, false)) {
    for (const Logic::Zone& zone : logic_->zones_) touched.push_back(zone.up);
    for (const Logic::Timer& timer : logic_->timers_) touched.push_back(timer.gate);
  }
  if (!holding_.empty()) followTimers(consequences);
  for (const GateIndex gate : touched) {
    for (const int watcher : logic_->watchers_[gate]) {
      if (watcher < std::ssize(duties_)) followZone(watcher, consequences);
    }
  }
}

bool Outlook::isWanted(Seat seat) const {
  int zone = seat.branch;
  while (zone != none && duties_[zone] < Duty::Waiting) zone = logic_->zones_[zone].outer;
  return zone == none;
}

bool Outlook::allRun(int zone) const {
  while (zone != none && runs(zone)) zone = logic_->zones_[zone].outer;
  return zone == none;
}

Wear Outlook::wearOf(Seat seat) const {
  assert(gates_.isSettled());
  return !allRun(seat.stop) ? Wear::Stopped : allRun(seat.branch) ? Wear::Running : Wear::Waiting;
}

bool Outlook::isCalled(Seat seat, const Consequences& consequences) const {
  int zone = seat.branch;
  while (zone != none && std::ranges::count(consequences.called, zone) == 0) zone = logic_->zones_[zone].outer;
  if (zone == none) return false;
  return mayStart(seat.branch) && allRun(logic_->zones_[seat.branch].outer);
}

Outlook outlookOf(const Site& site, const Logic& logic, const Situation& situation) {
  Outlook outlook(logic);
  for (const SignalIndex leaf : situation) {
    const bool hasRun = site[leaf].kind == SignalKind::Timer && !outlook.gates().isFed(logic.gateOf(leaf));
    if (!hasRun) outlook.takeOut(logic.gateOf(leaf), unitsOf(site[leaf]));
  }
  Consequences consequences;
  outlook.settle(consequences);
  return outlook;
}

}  // namespace rbd::solver
