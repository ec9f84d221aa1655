#include "solvers/model/coupling.h"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <set>
#include <unordered_set>
#include <utility>

#include "solvers/model/outlook.h"
#include "solvers/model/refusals.h"

namespace rbd::solver {
namespace {

/// Those whose ties to other leaves are known here. The exact methods all rest on that.
constexpr AttributeSet acceptedByChains{Attribute::Count,        Attribute::Need,         Attribute::DormantRate,
                                        Attribute::StartFailure, Attribute::TestInterval, Attribute::Autonomy,
                                        Attribute::ChargedFrom,  Attribute::Rating,       Attribute::RideThrough,
                                        Attribute::StandbyFor,   Attribute::TransferTime, Attribute::AutonomyPerUnit};

constexpr SignalIndex constantLabel = -2;

/// Whether it makes no difference to the leaf that `group` switches its branch on and off.
bool isIndifferent(const Site& site, SignalIndex leaf, SignalIndex group) {
  const Signal& signal = site[leaf];
  if (signal.kind == SignalKind::Timer) return true;
  BranchIndex index = signal.branch;
  while (site.branches[index].group != group) index = site.branches[index].outer;
  const StandbyBranch& branch = site.branches[index];
  const bool isNeverCalled = branch.position < site[group].need;
  if (signal.kind == SignalKind::States) return false;
  const Unit& unit = *signal.unit;
  if (isNeverCalled && signal.count == 1 && site[branch.sound].inputs == std::vector{leaf}) return true;
  return unit.life.isExponential() && unit.life.rate() == unit.dormantRate && (isNeverCalled || unit.startFailure == 0);
}

std::vector<SignalIndex> partsOf(const Site& site, SignalIndex whole) {
  std::vector<SignalIndex> parts(whole - site[whole].first + 1);
  std::iota(parts.begin(), parts.end(), site[whole].first);
  return parts;
}

bool isTrueWhileAllWorks(const Site& site, SignalIndex signal) {
  const Logic logic(site, {{signal}});
  return outlookOf(site, logic)[logic.gateOf(signal)];
}

/// For the signals that are wired straight into the place, and used nowhere else in it.
std::unordered_map<SignalIndex, int> twinsIn(const Site& site, const Place& place) {
  const Signal& out = site[place.out];
  std::unordered_map<SignalIndex, int> twins;
  if (out.kind != SignalKind::Reach) return twins;
  const std::vector<int> classes = out.wiring->twinClasses();
  for (std::size_t variable = 0; variable < classes.size(); ++variable) twins[out.inputs[variable]] = classes[variable];
  for (SignalIndex part = place.first; part < place.out; ++part) {
    for (const SignalIndex input : site[part].inputs) twins.erase(input);
  }
  return twins;
}

}  // namespace

Coupling::Coupling(const Site& site, Regime regime)
    : site_(site),
      parent_(site.size(), none),
      uses_(site.size()),
      module_(site.size()),
      switches_(site.size()),
      shortOfCrews_(site.places.size()),
      stops_(site.places.size()) {
  if (!site.obstacle.empty()) throw NoExactMethod(site.obstacle);
  const AttributeSet known =
      regime == Regime::NoRepair ? acceptedByChains | AttributeSet{Attribute::FoundInUse} : acceptedByChains;
  for (SignalIndex index = 0; index < site.size(); ++index) {
    if (!site[index].statesOnly(known))
      throw NoExactMethod(tr("\"{}\" has data that only a simulation can use.", nameOf(site, index).label));
  }
  if (regime != Regime::NoRepair && site.hasPlannedWork()) throw NoExactMethod(tr("Planned work is only simulated."));
  const bool stopsForOtherLoads = site.askedLoad != none && site.loads.size() > 1 && site.places[0].stopper == 0;
  if (stopsForOtherLoads && regime != Regime::FromNew && regime != Regime::LongRun)
    throw NoExactMethod(tr("Ageing stops while another load is down, so the first outage of this one is simulated."));
  joinGroups();
  if (site.hasDerived()) joinDerived();
  joinStoppers(regime);
  if (regime != Regime::NoRepair) {
    joinPools();
    for (SignalIndex index = 0; index < site.size(); ++index) {
      if (site[index].reset != none) join(site.closureOf(std::array{index, site[index].reset}));
    }
  }
  label();
  findModules();
}

SignalIndex Coupling::clusterOf(SignalIndex signal) const { return std::max(labels_[signal], none); }

int Coupling::twinClassOf(SignalIndex leaf) const {
  const Signal& signal = site_[leaf];
  if (signal.kind != SignalKind::Units || signal.count != 1 || signal.need != 1 || signal.rating < forever) return none;
  const auto [twins, isNew] = twins_.try_emplace(signal.place);
  if (isNew) twins->second = twinsIn(site_, site_.places[signal.place]);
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
    if (!site_[signal].isLeaf()) continue;
    const SignalIndex own = find(signal);
    if (cluster == none) cluster = own;
    parent_[own] = cluster;
  }
}

void Coupling::joinGroups() {
  for (SignalIndex group = 0; group < site_.size(); ++group) {
    if (site_[group].kind != SignalKind::Group) continue;
    std::vector<SignalIndex> parts = partsOf(site_, group);
    switches_[group] = std::ranges::any_of(
        parts, [&](SignalIndex part) { return site_[part].isLeaf() && !isIndifferent(site_, part, group); });
    if (switches_[group]) join(site_.closureOf(parts));
  }
}

void Coupling::joinDerived() {
  for (const StandbyBranch& branch : site_.branches) {
    if (branch.group != none) continue;
    std::vector<SignalIndex> parts = partsOf(site_, branch.sound);
    parts.push_back(branch.covered);
    join(site_.closureOf(parts));
  }
  tangled_.resize(site_.size());
  for (SignalIndex index = 0; index < site_.size(); ++index) {
    if (site_[index].isDerived() && site_[index].kind != SignalKind::Outcome) join(site_.closureOf(std::array{index}));
  }
  for (bool hasGrown = true; std::exchange(hasGrown, false);) {
    for (SignalIndex index = 0; index < site_.size(); ++index) {
      const Signal& signal = site_[index];
      const auto tangles = [&](SignalIndex other) { return other != none && tangled_[other]; };
      if (tangled_[index] ||
          !(signal.isDerived() || tangles(signal.reset) || std::ranges::any_of(signal.inputs, tangles)))
        continue;
      tangled_[index] = hasGrown = true;
    }
  }
}

std::vector<SignalIndex> Coupling::leavesBearingOn(std::span<const SignalIndex> signals) const {
  std::set<SignalIndex> leaves;
  for (const SignalIndex part : site_.closureOf(signals)) {
    if (!site_[part].isLeaf() || !leaves.insert(part).second || clusterOf(part) == none) continue;
    leaves.insert(leavesOf(clusterOf(part)).begin(), leavesOf(clusterOf(part)).end());
  }
  return {leaves.begin(), leaves.end()};
}

void Coupling::joinPools() {
  std::unordered_map<PlaceIndex, std::vector<SignalIndex>> pools;
  for (SignalIndex index = 0; index < site_.size(); ++index) {
    const Signal& signal = site_[index];
    const PlaceIndex pool = site_.places[signal.place].pool;
    if (pool != none && signal.kind == SignalKind::Units && signal.unit->isRepaired() && signal.unit->canFail()) {
      pools[pool].push_back(index);
    }
  }
  for (const auto& [pool, members] : pools) {
    long long units = 0;
    for (const SignalIndex member : members) units += site_[member].count;
    shortOfCrews_[pool] = units > *site_.places[pool].diagram->crews;
    if (shortOfCrews_[pool]) join(members);
  }
}

void Coupling::joinStoppers(Regime regime) {
  // Before its first outage the solved diagram has never stopped.
  for (PlaceIndex index = endsAtOutage(regime) ? 1 : 0; index < std::ssize(site_.places); ++index) {
    const Place& place = site_.places[index];
    if (place.stopper != index) continue;
    // Without repair, a stop matters only to a sub-diagram that could come back up.
    if (regime == Regime::NoRepair && (index == 0 || !isTangled(place.out))) continue;
    const std::vector<SignalIndex> parts = partsOf(site_, place.out);
    long long units = 0;
    for (const SignalIndex part : parts) {
      if (site_[part].isLeaf()) units += site_[part].kind == SignalKind::Units ? site_[part].count : 2;
    }
    // A stop that only a unit's own failure brings about changes nothing for it.
    stops_[index] = units > 1 || (units == 1 && !isTrueWhileAllWorks(site_, place.out));
    if (stops_[index]) join(parts);
  }
}

void Coupling::label() {
  labels_.assign(site_.size(), constantLabel);
  for (SignalIndex index = 0; index < site_.size(); ++index) {
    SignalIndex& own = labels_[index];
    if (site_[index].isLeaf()) {
      own = parent_[index] == none ? none : find(index);
      if (own != none) leaves_[own].push_back(index);
    }
    for (const SignalIndex input : site_[index].inputs) {
      ++uses_[input];
      if (labels_[input] != constantLabel) own = own == constantLabel || own == labels_[input] ? labels_[input] : none;
    }
  }
}

// A signal's parts lie just before it, so it is a module if all that they touch lies in that span too.
void Coupling::findModules() {
  std::vector<SignalIndex> lastUser(site_.size());
  for (SignalIndex index = 0; index < site_.size(); ++index) {
    for (const SignalIndex input : site_[index].inputs) lastUser[input] = index;
  }
  std::vector<std::pair<SignalIndex, SignalIndex>> spans(site_.size());
  for (SignalIndex index = 0; index < site_.size(); ++index) {
    const Signal& signal = site_[index];
    auto& span = spans[index] = {index, index};
    const auto cover = [&](SignalIndex low, SignalIndex high) {
      span = {std::min(span.first, low), std::max(span.second, high)};
    };
    if (signal.isLeaf() && labels_[index] != none) {
      cover(leavesOf(labels_[index]).front(), leavesOf(labels_[index]).back());
    }
    if (signal.reset != none) cover(site_.places[signal.place].first, site_.places[signal.place].out);
    for (const SignalIndex input : signal.inputs) {
      if (!site_[input].isConstant()) cover(spans[input].first, std::max(spans[input].second, lastUser[input]));
    }
    module_[index] = span.first >= signal.first && span.second <= index;
  }
}

std::vector<SignalIndex> factorsOf(Site& site, SignalIndex whole) {
  std::vector<SignalIndex> factors;
  std::vector<SignalIndex> open{whole};
  std::unordered_set<SignalIndex> seen;
  std::map<std::pair<const Wiring*, VertexIndex>, std::pair<Stages, std::vector<const Wiring*>>> split;
  while (!open.empty()) {
    const SignalIndex index = open.back();
    open.pop_back();
    if (!seen.insert(index).second) continue;
    const Signal signal = site[index];
    if (signal.kind != SignalKind::Reach) {
      const bool needsAll = !signal.isLeaf() && !signal.isDerived() && signal.kind != SignalKind::Group &&
                            signal.need == std::ssize(signal.inputs);
      if (needsAll) open.insert(open.end(), signal.inputs.begin(), signal.inputs.end());
      if (!needsAll) factors.push_back(index);
      continue;
    }
    const auto [entry, isNew] = split.try_emplace({signal.wiring, signal.target});
    auto& [stages, wirings] = entry->second;
    if (isNew) {
      Network network = signal.wiring->network();
      network.sink = signal.target;
      stages = stagesOf(Wiring(std::move(network)));
      for (const Stage& stage : stages.stages) wirings.push_back(&site.store->wirings.emplace_back(stage.network));
    }
    for (const VariableIndex variable : stages.essential) open.push_back(signal.inputs[variable]);
    for (std::size_t stage = 0; stage < wirings.size(); ++stage) {
      Signal part{.kind = SignalKind::Reach, .place = signal.place, .wiring = wirings[stage]};
      part.target = wirings[stage]->network().sink;
      for (const VariableIndex variable : stages.stages[stage].variables) {
        part.inputs.push_back(signal.inputs[variable]);
      }
      factors.push_back(site.add(std::move(part)));
    }
  }
  return factors;
}

}  // namespace rbd::solver
