#include "graph/structure/mesh.h"

#include <algorithm>
#include <optional>
#include <unordered_map>

#include "graph/structure/live.h"

namespace rbd::reduction {
namespace {

/// Without loops, a mesh this small is better left as gates, which may still factor.
constexpr int smallMesh = 24;
constexpr int widestSweepWithoutLoops = 20;
/// Iterating to the fixed point is quick up to this width, however many votes there are.
constexpr int widestEasyLoop = 3;

/// The gate of each arc moves to a vertex of its own. Variables are gates of the circuit.
Network networkOf(const Mesh& mesh) {
  Network network;
  const auto variableFor = [](GateIndex gate) { return gate == alwaysGate ? alwaysWorks : gate; };
  for (const auto& vertex : mesh.vertices) network.vertices.push_back({variableFor(vertex.gate), vertex.need});
  for (const auto& arc : mesh.arcs) {
    VertexIndex from = arc.from;
    if (arc.gate != alwaysGate) {
      from = static_cast<VertexIndex>(network.vertices.size());
      network.vertices.push_back({arc.gate, 1});
      network.arcs.push_back({arc.from, from});
    }
    network.arcs.push_back({from, arc.to});
  }
  return network;
}

/// The arcs, each after all those into its start; none if there is a loop.
std::optional<std::vector<Mesh::Arc>> arcsDownstream(const Mesh& mesh) {
  std::vector<std::vector<Mesh::Arc>> leaving(mesh.size());
  std::vector<int> waitingFor(mesh.size());
  for (const auto& arc : mesh.arcs) {
    leaving[arc.from].push_back(arc);
    ++waitingFor[arc.to];
  }
  std::vector<Mesh::Arc> sorted = leaving[Mesh::source];
  for (std::size_t next = 0; next < sorted.size(); ++next)
    if (const int to = sorted[next].to; --waitingFor[to] == 0)
      sorted.insert(sorted.end(), leaving[to].begin(), leaving[to].end());
  if (sorted.size() < mesh.arcs.size()) return std::nullopt;
  return sorted;
}

GateIndex plainGates(const Mesh& mesh, const std::vector<Mesh::Arc>& downstream, Circuit& circuit, Effort& effort) {
  std::vector<std::vector<GateIndex>> feeds(mesh.size());
  std::vector<std::optional<GateIndex>> live(mesh.size());
  live[Mesh::source] = alwaysGate;
  const auto liveGate = [&](int index) {
    const auto& vertex = mesh.vertices[index];
    if (!live[index]) live[index] = circuit.both(vertex.gate, circuit.atLeast(vertex.need, std::move(feeds[index])));
    return *live[index];
  };
  for (const auto& arc : downstream) {
    effort.spend();
    feeds[arc.to].push_back(circuit.both(liveGate(arc.from), arc.gate));
  }
  return liveGate(Mesh::sink);
}

/// Its inputs come in the order of the sweep, which is a good one for a decision diagram too.
GateIndex loopGate(const Mesh& mesh, const SweepOrder& order, Circuit& circuit) {
  const std::vector<int> rank = ranksIn(order, mesh);
  std::vector<std::tuple<int, int, GateIndex>> ranked;
  ranked.reserve(order.vertices.size() + mesh.arcs.size());
  for (const int vertex : order.vertices) ranked.emplace_back(rank[vertex], -2, mesh.vertices[vertex].gate);
  for (const auto& arc : mesh.arcs)
    ranked.emplace_back(std::max(rank[arc.from], rank[arc.to]), std::min(rank[arc.from], rank[arc.to]), arc.gate);
  std::sort(ranked.begin(), ranked.end());

  std::vector<GateIndex> inputs;
  std::unordered_map<GateIndex, VariableIndex> places;
  for (const auto& [later, earlier, gate] : ranked)
    if (gate != alwaysGate && places.emplace(gate, static_cast<VariableIndex>(inputs.size())).second)
      inputs.push_back(gate);
  auto network = std::make_shared<Network>(networkOf(mesh));
  for (auto& vertex : network->vertices)
    if (vertex.variable != alwaysWorks) vertex.variable = places.at(vertex.variable);
  network->variableCount = static_cast<VariableIndex>(inputs.size());
  return circuit.loop(std::move(network), inputs);
}

}  // namespace

std::optional<GateIndex> constantOf(const Mesh& mesh) {
  Network network = networkOf(mesh);
  // The function is monotone, so one variable for all tests its two extremes.
  for (auto& vertex : network.vertices) vertex.variable = std::min(vertex.variable, 0);
  if (liveVertices(network, {false})[Mesh::sink]) return alwaysGate;
  if (!liveVertices(network, {true})[Mesh::sink]) return neverGate;
  return std::nullopt;
}

GateIndex gateOf(const Mesh& mesh, Circuit& circuit, Effort& effort) {
  const auto downstream = arcsDownstream(mesh);
  const bool votes = std::ranges::any_of(mesh.vertices, [](const auto& vertex) { return vertex.need > 1; });
  if (downstream && (votes || mesh.size() <= smallMesh)) return plainGates(mesh, *downstream, circuit, effort);
  if (const auto constant = constantOf(mesh)) return *constant;

  const SweepOrder order = sweepOrderOf(mesh, effort);
  if (!downstream) {
    if (order.width > widestSweep || (votes && order.width <= widestEasyLoop)) return loopGate(mesh, order, circuit);
    if (!votes) return sweep(mesh, order, circuit, effort);
    const auto swept = sweepBetweenVotes(mesh, order, circuit, effort);
    return swept ? *swept : loopGate(mesh, order, circuit);
  }
  if (order.width > widestSweepWithoutLoops) return plainGates(mesh, *downstream, circuit, effort);
  try {
    return sweep(mesh, order, circuit, effort);
  } catch (const TooLarge&) {
    return plainGates(mesh, *downstream, circuit, effort);
  }
}

}  // namespace rbd::reduction
