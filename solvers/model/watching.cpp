#include <algorithm>
#include <array>

#include "solvers/model/charging.h"
#include "solvers/model/expansion.h"

// The part of the expansion that asks whether a node is live: for a charger, for fuel, and to call standby.
namespace rbd::solver {

SignalIndex Expansion::reach(const Copy& copy, VertexIndex target, const std::vector<bool>& matters,
                             SignalIndex first) {
  Signal signal{.kind = SignalKind::Reach, .target = target, .wiring = copy.blueprint.wiring};
  signal.inputs.reserve(matters.size());
  for (std::size_t variable = 0; variable < matters.size(); ++variable) {
    signal.inputs.push_back(matters[variable] ? copy.conductsAt(copy.blueprint.slotOfVariable[variable]) : alwaysFalse);
  }
  return add(copy, copy.branch, std::move(signal), first);
}

// A block of a branch is live while its group is fed, and it and the blocks before it work.
SignalIndex Expansion::liveAt(const Copy& copy, const Blueprint::Spot& spot) {
  const SignalIndex live = reach(copy, spot.vertex, spot.supply);
  if (spot.way.empty()) return live;
  const auto& slots = copy.blueprint.slots;
  site_.signals[live].inputs[slots[slots[spot.way[0]].group].variable] = alwaysTrue;
  std::vector<SignalIndex> all{live};
  for (const int slot : spot.way) all.push_back(copy.works[slots[slot].original]);
  return allOf(copy, copy.branch, std::move(all));
}

Replacements Expansion::withoutStores(const Copy& copy) const {
  Replacements without;
  for (auto store = stores_.rbegin(); store != stores_.rend() && store->works >= copy.firstCause; ++store) {
    without[store->works] = alwaysFalse;
  }
  return without;
}

SignalIndex Expansion::addTransferTimer(const Copy& copy, const Node& node, double hours) {
  if (hours == 0) return none;
  return add(copy, copy.branch,
             {.kind = SignalKind::Timer,
              .role = TimerRole::Transfer,
              .hours = hours,
              .node = &node,
              .stated = {Attribute::TransferTime}});
}

// It is closed while it is wanted and its timer has run.
SignalIndex Expansion::addSwitch(const Copy& copy, BranchIndex branch, SignalIndex covered, SignalIndex timer) {
  const SignalIndex wanted = add(copy, copy.branch, {.kind = SignalKind::Not, .inputs = {covered}});
  if (timer == none) return transfers_.emplace_back(Transfer{wanted, wanted, 0, branch}).closed;
  site_.signals[timer].reset = covered;
  const SignalIndex open = anyOf(copy, copy.branch, {covered, timer});
  const SignalIndex closed = add(copy, copy.branch, {.kind = SignalKind::Not, .inputs = {open}});
  return transfers_.emplace_back(Transfer{closed, wanted, site_[timer].hours, branch}).closed;
}

// Without switches a group conducts while enough branches are sound. That won't do where a sound one may not conduct:
// during a transfer, or for a watcher that leaves out the branch before it.
void Expansion::addTransfers(const Copy& copy, int index, std::vector<SignalIndex>& branches) {
  const auto& slots = copy.blueprint.slots;
  const Standby& group = *slots[index].node->as<Standby>();
  std::vector<const Node*> slowest;
  bool needsSwitches = false;
  for (int position = 0, slot = index + 1; position < std::ssize(branches); ++position) {
    slowest.push_back(slots[index].node);
    for (double longest = 0; [[maybe_unused]] const Node& drawn : group.branches[position].blocks) {
      const Node& block = *slots[slots[slot++].original].node;
      if (!block.as<Block>() || position < group.need || transferHoursOf(block) <= longest) continue;
      longest = transferHoursOf(*(slowest.back() = &block));
      needsSwitches = true;
    }
  }
  if (hasWatchers_ && !needsSwitches) {
    const std::vector<SignalIndex> parts = site_.closureOf(branches);
    needsSwitches = std::ranges::any_of(parts, [&](SignalIndex part) { return site_[part].isCharge(); });
  }
  const std::vector<SignalIndex> sound = branches;
  for (int position = group.need; needsSwitches && position < std::ssize(branches); ++position) {
    const Node& node = *slowest[position];
    const SignalIndex timer = addTransferTimer(copy, node, node.as<Block>() ? transferHoursOf(node) : 0);
    const BranchIndex branch = site_[sound[position]].branch;

    const SignalIndex covered =
        add(copy, copy.branch, {.need = group.need, .inputs = {sound.begin(), sound.begin() + position}});
    branches[position] = allOf(copy, branch, {sound[position], addSwitch(copy, branch, covered, timer)});
  }
}

void Expansion::addWatch(Copy& copy, const Blueprint::Watcher& watcher) {
  const Node& node = *copy.blueprint.slots[watcher.slot].node;
  const double hours = transferHoursOf(node);
  const SignalIndex timer = addTransferTimer(copy, node, hours);
  Replacements judged = withoutStores(copy);
  for (const StandbyBranch& other : site_.branches) {
    if (other.group == none && !site_[other.sound].isInGroup) judged.erase(other.sound);
  }
  for (const Transfer& other : transfers_) {
    if (other.closed < copy.firstCause) continue;
    if (other.hours >= hours) {
      if (site_.branches[other.branch].group == none) judged[other.closed] = alwaysFalse;
    } else if (other.hours > 0) {
      judged[other.closed] = anyOf(copy, copy.branch, {other.closed, allOf(copy, copy.branch, {other.wanted, timer})});
    }
  }
  std::vector<SignalIndex> fed;
  SignalIndex supply = none;
  for (const Blueprint::Spot& spot : watcher.watched) {
    const auto load = std::ranges::find(site_.loads, spot.vertex, &SiteLoad::vertex);
    const bool mayLack = copy.depth == 0 && mayFallShort_ && load != site_.loads.end() && load->kilowatts > 0;
    if (mayLack && supply == none) supply = addFlow(copy, SignalKind::Supply);
    const SignalIndex plain =
        mayLack ? outcomeOf(copy, supply, static_cast<int>(load - site_.loads.begin())) : liveAt(copy, spot);
    fed.push_back(variantOf(site_, plain, judged));
  }
  const BranchIndex branch = copy.branches.at(watcher.slot);
  const SignalIndex covered = site_.branches[branch].covered = allOf(copy, copy.branch, std::move(fed));
  const SignalIndex closed = addSwitch(copy, branch, covered, timer);
  copy.conducts[watcher.slot] = allOf(copy, copy.branch, {copy.works[watcher.slot], closed});
  for (const SignalIndex fuel : copy.charges[watcher.slot]) site_.signals[fuel].reset = covered;
}

void Expansion::addChargers(const Copy& copy) {
  std::vector<SignalIndex> charges;
  for (const Blueprint::Battery& battery : copy.blueprint.batteries) {
    SignalIndex charger = liveAt(copy, battery.charger);
    const std::vector<SignalIndex>& own = copy.charges.at(battery.slot);
    if (copy.conducts.contains(battery.slot)) {
      Replacements mains = withoutStores(copy);
      charger = variantOf(site_, charger, mains);
    } else {
      charges.insert(charges.end(), own.begin(), own.end());
    }
    for (const SignalIndex charge : own) site_.signals[charge].reset = charger;
  }
  breakChargingRings(site_, charges, progress_);
}

}  // namespace rbd::solver
