#include "solvers/model/site.h"

#include <algorithm>
#include <unordered_set>

#include "graph/lookup.h"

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

}  // namespace

SignalIndex Site::add(Signal signal, SignalIndex first) {
  signal.first = first == none ? size() : first;
  signals.push_back(std::move(signal));
  return size() - 1;
}

void Site::hold(SignalIndex index, Held held) {
  if (index <= alwaysTrue) return;
  for (SignalIndex part = signals[index].first; part <= index; ++part) {
    Signal& signal = signals[part];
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
    if (held == Held::Up) --signal.need;
    changed.push_back(item);
  } else if (signal.kind == SignalKind::Group && held == Held::Up) {
    for (SignalIndex part = signal.first; part < item; ++part) {
      if (signals[part].isLeaf()) hold(part, Held::Up);
    }
  } else {
    hold(item, held);
  }
}

void Site::holdTimers() {
  for (SignalIndex index = 0; index < size(); ++index) {
    if (signals[index].kind == SignalKind::Timer) hold(index, Held::Up);
  }
}

void Site::holdDown(std::span<const HeldDown> nodes) {
  for (const HeldDown& held : nodes) {
    for (const TopNode& top : topNodes) {
      if (top.node->id == held.node) hold(top.works, Held::Down);
    }
  }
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

ItemName unnumberedNameOf(const Site& site, SignalIndex index) { return nameWith(site, index, none, false); }

}  // namespace rbd::solver
