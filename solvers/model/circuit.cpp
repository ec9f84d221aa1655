#include "solvers/model/circuit.h"

#include <algorithm>
#include <unordered_set>

#include "graph/lookup.h"

namespace rbd::exact {
namespace {

std::string unitSuffix(const Node& node, int unit) {
  const auto* block = node.as<Block>();
  return block && block->count > 1 && unit != none ? "#" + std::to_string(unit + 1) : "";
}

}  // namespace

SignalIndex Circuit::add(Signal signal, SignalIndex first) {
  signal.first = first == none ? size() : first;
  signals.push_back(std::move(signal));
  return size() - 1;
}

void Circuit::hold(SignalIndex index, Held held) {
  if (index <= always) return;
  for (SignalIndex part = signals[index].first; part <= index; ++part) {
    Signal& signal = signals[part];
    signal.gate = Gate::Vote;
    signal.inputs.clear();
    signal.charger = none;
    signal.need = held == Held::Up ? 0 : 1;
  }
  changed.push_back(index);
}

void Circuit::holdDown(std::span<const NodeId> nodes) {
  if (nodes.empty()) return;
  const std::unordered_set<NodeId> wanted(nodes.begin(), nodes.end());
  for (const TopNode& top : topNodes) {
    if (wanted.contains(top.node->id)) hold(top.works, Held::Down);
  }
}

std::vector<SignalIndex> Circuit::closureOf(std::span<const SignalIndex> roots) const {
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

ItemName nameOf(const Circuit& circuit, SignalIndex index, int unit) {
  const Signal& signal = circuit[index];
  NodeId node = signal.cause ? signal.cause->id : signal.node->id;
  std::string id = node.text();
  std::string label;
  if (signal.cause) {
    label = signal.cause->name.empty() ? id : signal.cause->name;
  } else {
    id += unitSuffix(*signal.node, unit);
    label = labelOf(*signal.node) + unitSuffix(*signal.node, unit);
  }
  for (const Place* place = &circuit.places[signal.place]; place->block; place = &circuit.places[place->parent]) {
    const std::string suffix = unitSuffix(*place->block, place->copy);
    node = place->block->id;
    id.insert(0, node.text() + suffix + "/");
    label.insert(0, labelOf(*place->block) + suffix + " / ");
  }
  return {ItemId(std::move(id)), std::move(node), std::move(label)};
}

}  // namespace rbd::exact
