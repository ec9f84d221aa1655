#include <algorithm>
#include <tuple>

#include "graph/structure/mesh.h"
#include "graph/structure/synthesis.h"

namespace rbd::reduction {
namespace {

constexpr int colourRounds = 3;
/// Sharing out takes a pass for each variable, so larger circuits get two more depth-first orders instead.
constexpr GateIndex mostGatesForShares = 4000;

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

/// Minato's dynamic weights: the output's weight of 1 is shared out down the gates, the variable that gets most comes
/// next, and it is struck out. A `pull` above 1 favours gates that already have an input struck out.
std::vector<VariableIndex> orderByShares(const Circuit& circuit, double pull, Effort& effort) {
  const std::vector<int> uses = circuit.uses();
  const auto colours = coloursOf(circuit, uses, effort);
  std::vector<GateIndex> unplaced;
  std::vector<int> openInputs(circuit.size());
  for (GateIndex gate = Circuit::variable(0); gate < circuit.firstCompound(); ++gate) {
    if (uses[gate] > 0) unplaced.push_back(gate);
    openInputs[gate] = 1;
  }
  const auto isOpen = [&](GateIndex gate) { return openInputs[gate] > 0; };
  std::vector<VariableIndex> order;
  std::vector<double> shares;
  while (!unplaced.empty()) {
    effort.spend(circuit.size());
    for (GateIndex gate = circuit.firstCompound(); gate <= circuit.output; ++gate)
      openInputs[gate] = static_cast<int>(std::ranges::count_if(circuit.inputs(gate), isOpen));
    shares.assign(circuit.size(), 0);
    shares[circuit.output] = 1;
    for (GateIndex gate = circuit.output; gate >= circuit.firstCompound(); --gate) {
      if (!isOpen(gate)) continue;
      const bool begun = openInputs[gate] < std::ssize(circuit.inputs(gate));
      const double share = shares[gate] / openInputs[gate] * (begun ? pull : 1);
      for (const GateIndex input : circuit.inputs(gate)) shares[input] += share;
    }
    // As floats, sums that differ only by the order of their terms tie.
    const auto next = std::ranges::max_element(
        unplaced, {}, [&](GateIndex gate) { return std::pair(static_cast<float>(shares[gate]), colours[gate]); });
    order.push_back(Circuit::variableOf(*next));
    openInputs[*next] = 0;
    unplaced.erase(next);
  }
  return order;
}

/// Which input of a gate a walk takes first.
struct Preference {
  bool shared = false;
  bool light = false;
};

/// In the order that a walk from the output meets them.
std::vector<VariableIndex> orderDepthFirst(const Circuit& circuit, Preference first, Effort& effort) {
  const std::vector<int> uses = circuit.uses();
  const auto colours = coloursOf(circuit, uses, effort);
  const auto weights = weightsOf(circuit);
  const auto keyOf = [&](GateIndex gate) {
    effort.spend();
    return std::tuple(first.shared ? -uses[gate] : 0, first.light ? weights[gate] : -weights[gate], -uses[gate],
                      colours[gate], gate);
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

/// Sweeps the gates as if they were a mesh, which suits long chains and lattices of shared parts.
std::vector<VariableIndex> orderByFrontier(const Circuit& circuit, Effort& effort) {
  const std::vector<int> uses = circuit.uses();
  Mesh mesh{std::vector<Mesh::Vertex>(circuit.size()), {}};
  for (GateIndex gate = circuit.firstCompound(); gate <= circuit.output; ++gate)
    if (uses[gate] > 0)
      for (const GateIndex input : circuit.inputs(gate))
        mesh.arcs.push_back({input, gate == circuit.output ? Mesh::sink : gate});
  std::vector<VariableIndex> order;
  for (const GateIndex gate : sweepOrderOf(mesh, effort).vertices)
    if (gate < circuit.firstCompound() && uses[gate] > 0) order.push_back(Circuit::variableOf(gate));

  // A gate is cheap to build if what it adds lies above the diagrams of its inputs, so the deepest go to the bottom.
  std::vector<int> depth(circuit.size());
  for (GateIndex gate = circuit.output; gate >= circuit.firstCompound(); --gate)
    for (const GateIndex input : circuit.inputs(gate)) depth[input] = std::max(depth[input], depth[gate] + 1);
  double trend = 0;
  for (std::size_t place = 0; place < order.size(); ++place)
    trend += depth[Circuit::variable(order[place])] *
             (2 * static_cast<double>(place) + 1 - static_cast<double>(order.size()));
  if (trend < 0) std::reverse(order.begin(), order.end());
  return order;
}

}  // namespace

std::vector<VariableIndex> variableOrder(const Circuit& circuit, OrderRule rule, Effort& effort) {
  if (rule == OrderRule::LightestFirst) return orderDepthFirst(circuit, {.light = true}, effort);
  if (rule == OrderRule::MostSharedFirst) return orderDepthFirst(circuit, {.shared = true}, effort);
  if (rule == OrderRule::NarrowFrontier) return orderByFrontier(circuit, effort);
  const bool near = rule == OrderRule::NearestShare;
  if (circuit.size() <= mostGatesForShares) return orderByShares(circuit, near ? 2 : 1, effort);
  return orderDepthFirst(circuit, {.shared = near, .light = near}, effort);
}

}  // namespace rbd::reduction
