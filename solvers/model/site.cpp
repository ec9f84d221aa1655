#include "solvers/model/site.h"

#include <algorithm>
#include <unordered_set>

#include "graph/lookup.h"
#include "graph/words.h"
#include "solvers/model/items.h"

namespace rbd::solver {
namespace {

std::string unitSuffix(const Node& node, int unit) {
  const auto* block = node.as<Block>();
  return block && block->count > 1 && unit != none ? "#" + std::to_string(unit + 1) : "";
}

ItemName nameWith(const Site& site, SignalIndex index, int unit, bool numbersCopies) {
  const Signal& signal = site[index];
  NodeId node = signal.cause ? signal.cause->id : signal.node->id;
  std::string id = node.text();
  std::string label;
  if (signal.cause) {
    label = signal.cause->name.empty() ? id : signal.cause->name;
  } else {
    id += unitSuffix(*signal.node, unit);
    label = labelOf(*signal.node) + unitSuffix(*signal.node, unit);
  }
  for (const Place* place = &site.places[signal.place]; place->block; place = &site.places[place->parent]) {
    const std::string suffix = unitSuffix(*place->block, numbersCopies ? place->copy : none);
    node = place->block->id;
    id.insert(0, node.text() + suffix + "/");
    label.insert(0, labelOf(*place->block) + suffix + " / ");
  }
  return {ItemId(std::move(id)), std::move(node), std::move(label)};
}

/// For each unit of a block, its leaf or its copy of the sub-diagram.
std::vector<SignalIndex> unitsIn(const Site& site, SignalIndex block) {
  for (SignalIndex part = block; part >= site[block].first; --part) {
    const Signal& signal = site[part];
    if (signal.place != site[block].place || signal.isMask) continue;
    if (signal.kind == SignalKind::Units) return std::vector(signal.count, part);
    if (signal.kind == SignalKind::Copies) return signal.inputs;
  }
  return {block};
}

/// Its blocks that are also drawn elsewhere go on there.
void holdGroupDown(Site& site, SignalIndex group) {
  const std::vector<SignalIndex> shared = sharedPartsOf(site, group);
  const SignalIndex first = site[group].first;
  if (shared.empty()) return site.hold(group, Held::Down);
  for (SignalIndex part = first; part < group; ++part) {
    if (site[part].isLeaf() && !std::ranges::binary_search(shared, part)) site.hold(part, Held::Down);
  }
  site.signals[group].first = group;
  site.hold(group, Held::Down);
  site.signals[group].first = first;
}

}  // namespace

SignalIndex Site::add(Signal signal, SignalIndex first) {
  signal.first = first == none ? size() : first;
  signal.isInGroup = false;
  for (BranchIndex branch = signal.branch; branch != none && !signal.isInGroup; branch = branches[branch].outer) {
    signal.isInGroup = branches[branch].group != none;
  }
  signals.push_back(std::move(signal));
  return size() - 1;
}

void Site::hold(SignalIndex index, Held held) {
  if (index <= alwaysTrue) return;
  for (SignalIndex part = signals[index].first; part <= index; ++part) {
    Signal& signal = signals[part];
    if (signal.kind == SignalKind::Units) {
      signal.spared = held == Held::Up ? signal.spared + signal.count : 0;
      signal.rating *= std::max(signal.spared, 1);
    }
    signal.kind = SignalKind::Vote;
    signal.inputs.clear();
    signal.reset = none;
    signal.need = held == Held::Up ? 0 : 1;
  }
  changed.push_back(index);
}

void Site::holdItem(SignalIndex item, Held held) {
  Signal& signal = signals[item];
  if (signal.kind == SignalKind::Units && signal.count > 1) {
    --signal.count;
    signal.need -= held == Held::Up ? 1 : 0;
    signal.spared += held == Held::Up ? 1 : 0;
    changed.push_back(item);
  } else if (signal.kind == SignalKind::Group && held == Held::Up) {
    for (SignalIndex part = signal.first; part < item; ++part) {
      const bool isTransfer = signals[part].kind == SignalKind::Timer && !signals[part].isCharge();
      if (signals[part].isLeaf() && !isTransfer) hold(part, Held::Up);
    }
  } else {
    hold(item, held);
  }
}

void Site::holdCharges() {
  for (SignalIndex index = 0; index < size(); ++index) {
    if (signals[index].isCharge()) hold(index, Held::Up);
  }
}

void Site::holdDown(std::span<const HeldDown> nodes) {
  for (const HeldDown& held : nodes) {
    const auto top = std::ranges::find(topNodes, held.node, [](const TopNode& one) { return one.node->id; });
    if (top == topNodes.end() || top->works <= alwaysTrue) continue;
    if (signals[top->works].kind == SignalKind::Group) {
      holdGroupDown(*this, top->works);
    } else if (const std::vector<SignalIndex> units = unitsIn(*this, top->works);
               held.units && *held.units < std::ssize(units)) {
      for (const SignalIndex unit : std::span(units).last(std::max(*held.units, 0))) holdItem(unit, Held::Down);
    } else {
      hold(top->works, Held::Down);
    }
  }
}

bool Site::hasPlannedWork() const {
  for (const SiteWork& work : plannedWork) {
    for (const auto& turn : work.turns) {
      if (std::ranges::any_of(turn, [&](const SiteWork::Outing& outing) { return reaches(outing); })) return true;
    }
  }
  return false;
}

double Site::askedKilowatts() const {
  if (askedLoad != none) return loads[askedLoad].kilowatts;
  double sum = 0;
  for (const SiteLoad& load : loads) sum += load.kilowatts;
  return sum;
}

std::vector<SignalIndex> Site::closureOf(std::span<const SignalIndex> roots) const {
  std::unordered_set<SignalIndex> seen(roots.begin(), roots.end());
  std::vector<SignalIndex> found(seen.begin(), seen.end());
  for (std::size_t next = 0; next < found.size(); ++next) {
    for (const SignalIndex input : signals[found[next]].inputs) {
      if (seen.insert(input).second) found.push_back(input);
    }
  }
  std::ranges::sort(found);
  return found;
}

ItemName nameOf(const Site& site, SignalIndex index, int unit) { return nameWith(site, index, unit, true); }

std::string timerText(const Site& site, SignalIndex timer) {
  const std::string label = nameOf(site, timer).label;
  if (site[timer].role == TimerRole::Transfer) return tr("the transfer time of \"{}\"", label);
  return site[timer].isCharge() ? tr("the autonomy of \"{}\"", label) : tr("the ride-through of \"{}\"", label);
}

ItemName unnumberedNameOf(const Site& site, SignalIndex index) { return nameWith(site, index, none, false); }

}  // namespace rbd::solver
