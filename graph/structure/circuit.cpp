#include "graph/structure/circuit.h"

#include <algorithm>
#include <array>

namespace rbd::reduction {

Circuit::Circuit(VariableIndex variableCount) : variableCount_(variableCount), gates_(variable(variableCount)) {
  gates_[neverGate].kind = gates_[alwaysGate].kind = GateKind::Constant;
}

GateIndex Circuit::pair(GateKind kind, GateIndex first, GateIndex second) {
  if (first > second) std::swap(first, second);
  const bool all = kind == GateKind::All;
  if (first == second || first == (all ? alwaysGate : neverGate)) return second;
  if (first <= alwaysGate) return first;
  return unique(kind, all ? 2 : 1, std::array{first, second});
}

GateIndex Circuit::atLeast(int need, std::vector<GateIndex> inputs) {
  need -= static_cast<int>(std::ranges::count(inputs, alwaysGate));
  std::erase_if(inputs, [](GateIndex input) { return input <= alwaysGate; });
  if (need <= 0) return alwaysGate;
  if (need > std::ssize(inputs)) return neverGate;
  if (!std::is_sorted(inputs.begin(), inputs.end())) std::stable_sort(inputs.begin(), inputs.end());
  if (need > 1 && need < std::ssize(inputs)) return unique(GateKind::AtLeast, need, inputs);
  inputs.erase(std::unique(inputs.begin(), inputs.end()), inputs.end());
  if (inputs.size() == 1) return inputs.front();
  return need == 1 ? unique(GateKind::Any, 1, inputs) : unique(GateKind::All, static_cast<int>(inputs.size()), inputs);
}

GateIndex Circuit::joined(GateKind kind, std::vector<GateIndex> inputs) {
  const int need = kind == GateKind::All ? static_cast<int>(inputs.size()) : 1;
  return atLeast(need, std::move(inputs));
}

GateIndex Circuit::decision(std::shared_ptr<const DecisionDiagram> diagram, std::span<const GateIndex> inputs) {
  diagrams_.push_back(std::move(diagram));
  return append(GateKind::Decision, diagrams_.size() - 1, inputs);
}

GateIndex Circuit::loop(std::shared_ptr<const Network> network, std::span<const GateIndex> inputs) {
  networks_.push_back(std::move(network));
  return append(GateKind::Loop, networks_.size() - 1, inputs);
}

GateIndex Circuit::copy(const Circuit& other, GateIndex gate, std::vector<GateIndex> inputs) {
  switch (other.kind(gate)) {
    case GateKind::AtLeast:
      return atLeast(other.need(gate), std::move(inputs));
    case GateKind::Decision:
      return decision(other.diagram(gate), inputs);
    case GateKind::Loop:
      return loop(other.networks_[other.gates_[gate].detail], inputs);
    default:
      return joined(other.kind(gate), std::move(inputs));
  }
}

std::vector<int> Circuit::uses() const {
  std::vector<int> counts(gates_.size());
  counts[output] = 1;
  for (GateIndex gate = output; gate >= firstCompound(); --gate)
    if (counts[gate] > 0)
      for (const GateIndex input : inputs(gate)) ++counts[input];
  return counts;
}

GateIndex Circuit::unique(GateKind kind, int need, std::span<const GateIndex> inputs) {
  std::uint64_t hash = need;
  for (const GateIndex input : inputs) hash = hashOfPair(hash, input);
  const auto found = static_cast<GateIndex>(known_.findOrAdd(hash, gates_.size(), [&](GateIndex gate) {
    return gates_[gate].detail == need && std::ranges::equal(this->inputs(gate), inputs);
  }));
  return found < size() ? found : append(kind, need, inputs);
}

GateIndex Circuit::append(GateKind kind, std::size_t detail, std::span<const GateIndex> inputs) {
  gates_.push_back({kind, static_cast<int>(detail), static_cast<std::uint32_t>(inputs_.size()),
                    static_cast<std::uint32_t>(inputs.size())});
  inputs_.insert(inputs_.end(), inputs.begin(), inputs.end());
  return size() - 1;
}

}  // namespace rbd::reduction
