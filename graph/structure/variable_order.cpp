#include <algorithm>
#include <tuple>

#include "graph/structure/synthesis.h"

namespace rbd::reduction {
namespace {

constexpr int colourRounds = 3;

/// Colour refinement, up from the variables and down from the output in turn.
std::vector<std::uint64_t> coloursOf(const Circuit& circuit, const std::vector<int>& uses, Effort& effort) {
  std::vector<std::uint64_t> colours(circuit.size());
  for (int round = 0; round < colourRounds; ++round) {
    for (GateIndex gate = circuit.firstCompound(); gate <= circuit.output; ++gate) {
      std::uint64_t sum = circuit.isSymmetric(gate) ? circuit.need(gate) : 0;
      for (const GateIndex input : circuit.inputs(gate)) sum += hashOfPair(colours[input], 1);
      colours[gate] = hashOfPair(colours[gate], sum);
    }
    for (GateIndex gate = circuit.output; gate >= circuit.firstCompound(); --gate)
      if (uses[gate] > 0)
        for (const GateIndex input : circuit.inputs(gate)) colours[input] += hashOfPair(colours[gate], 2);
    effort.spend(circuit.size());
  }
  return colours;
}

/// How many variables each gate would have if nothing were shared.
std::vector<double> weightsOf(const Circuit& circuit) {
  std::vector<double> weights(circuit.size(), 1);
  for (GateIndex gate = circuit.firstCompound(); gate <= circuit.output; ++gate) {
    weights[gate] = 0;
    for (const GateIndex input : circuit.inputs(gate)) weights[gate] += weights[input];
  }
  return weights;
}

}  // namespace

std::vector<VariableIndex> variableOrder(const Circuit& circuit, int which, Effort& effort) {
  const std::vector<int> uses = circuit.uses();
  const auto colours = coloursOf(circuit, uses, effort);
  const auto weights = weightsOf(circuit);
  const auto keyOf = [&](GateIndex gate) {
    const double first = which < 2 ? 0 : -uses[gate];
    return std::tuple(first, which % 2 == 0 ? weights[gate] : -weights[gate], -uses[gate], colours[gate], gate);
  };
  std::vector<VariableIndex> order;
  std::vector<bool> visited(circuit.size());
  for (std::vector<GateIndex> unvisited{circuit.output}; !unvisited.empty();) {
    effort.spend();
    const GateIndex gate = unvisited.back();
    unvisited.pop_back();
    if (visited[gate]) continue;
    visited[gate] = true;
    if (circuit.kind(gate) == GateKind::Variable) order.push_back(Circuit::variableOf(gate));
    const auto inputs = circuit.inputs(gate);
    const auto added = unvisited.insert(unvisited.end(), inputs.rbegin(), inputs.rend());
    if (circuit.isSymmetric(gate))
      std::sort(added, unvisited.end(), [&](GateIndex left, GateIndex right) { return keyOf(right) < keyOf(left); });
  }
  return order;
}

}  // namespace rbd::reduction
