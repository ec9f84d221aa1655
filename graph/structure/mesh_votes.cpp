#include <algorithm>

#include "graph/structure/mesh.h"

namespace rbd::reduction {
namespace {

constexpr std::size_t mostSweeps = 256;
constexpr std::size_t mostArcsSwept = 2'000'000;

/// The mesh is cut at its votes. To the rest, a vote is one more source, which feeds while its own gate is true.
class VotingMesh {
 public:
  VotingMesh(const Mesh& mesh, const SweepOrder& order, Circuit& circuit, Effort& effort)
      : mesh_(mesh), order_(order), circuit_(circuit), effort_(effort), entering_(mesh.size()), live_(mesh.size()) {
    for (const auto& arc : mesh.arcs) entering_[arc.to].push_back(arc);
    live_[Mesh::source] = alwaysGate;
  }

  std::optional<GateIndex> gateOfSink() {
    std::size_t sweeps = 0;
    for (int vertex = Mesh::sink; vertex < mesh_.size(); ++vertex)
      if (isCut(vertex)) sweeps += entering_[vertex].size();
    if (!isAffordable(sweeps)) return std::nullopt;
    visited_.assign(mesh_.size(), false);
    sortVotesFrom(Mesh::sink);
    votes_.pop_back();
    // Where votes feed each other, each round wakes at least one more of those that can be live.
    const std::size_t rounds = votesFormLoop_ ? votes_.size() : 1;
    if (!isAffordable(sweeps * rounds)) return std::nullopt;
    for (std::size_t round = 0; round < rounds; ++round)
      for (const int vote : votes_) update(vote);
    update(Mesh::sink);
    return live_[Mesh::sink];
  }

 private:
  bool isCut(int vertex) const { return vertex < Mesh::firstInner || mesh_.vertices[vertex].need > 1; }
  bool isAffordable(std::size_t sweeps) const {
    return sweeps <= mostSweeps && sweeps * mesh_.arcs.size() <= mostArcsSwept;
  }

  /// The vertex, and all that feeds it without passing a cut; then the arcs into those.
  std::vector<Mesh::Arc> arcsUpstreamOf(int vertex, std::vector<bool>& inside) {
    inside.assign(mesh_.size(), false);
    inside[vertex] = true;
    std::vector<Mesh::Arc> arcs = entering_[vertex];
    for (std::size_t next = 0; next < arcs.size(); ++next, effort_.spend()) {
      const int from = arcs[next].from;
      if (inside[from] || isCut(from)) continue;
      inside[from] = true;
      arcs.insert(arcs.end(), entering_[from].begin(), entering_[from].end());
    }
    return arcs;
  }

  void sortVotesFrom(int vote) {
    visited_[vote] = true;
    std::vector<bool> inside;
    for (const auto& arc : arcsUpstreamOf(vote, inside)) {
      if (arc.from == Mesh::source || arc.from == vote || !isCut(arc.from)) continue;
      if (!visited_[arc.from]) sortVotesFrom(arc.from);
      if (std::ranges::find(votes_, arc.from) == votes_.end()) votesFormLoop_ = true;
    }
    votes_.push_back(vote);
  }

  void update(int vote) {
    live_[vote] = neverGate;
    std::vector<GateIndex> inputs;
    for (const auto& arc : entering_[vote]) inputs.push_back(circuit_.both(liveGate(arc.from), arc.gate));
    const Mesh::Vertex& vertex = mesh_.vertices[vote];
    live_[vote] = circuit_.both(vertex.gate, circuit_.atLeast(vertex.need, std::move(inputs)));
  }

  GateIndex liveGate(int vertex) {
    if (isCut(vertex)) return live_[vertex];
    Mesh part{mesh_.vertices, {{vertex, Mesh::sink, alwaysGate}}};
    part.vertices[Mesh::sink].need = 1;
    std::vector<bool> inside;
    for (Mesh::Arc arc : arcsUpstreamOf(vertex, inside)) {
      if (isCut(arc.from)) arc = {Mesh::source, arc.to, circuit_.both(live_[arc.from], arc.gate)};
      if (arc.gate != neverGate) part.arcs.push_back(arc);
    }
    if (const auto constant = constantOf(part)) return *constant;
    SweepOrder order = order_;
    std::erase_if(order.vertices, [&](int other) { return !inside[other]; });
    return sweep(part, order, circuit_, effort_);
  }

  const Mesh& mesh_;
  const SweepOrder& order_;
  Circuit& circuit_;
  Effort& effort_;
  std::vector<std::vector<Mesh::Arc>> entering_;
  /// Of the cuts.
  std::vector<GateIndex> live_;
  /// Each after those that feed it, unless they form a loop.
  std::vector<int> votes_;
  std::vector<bool> visited_;
  bool votesFormLoop_ = false;
};

}  // namespace

std::optional<GateIndex> sweepBetweenVotes(const Mesh& mesh, const SweepOrder& order, Circuit& circuit,
                                           Effort& effort) {
  return VotingMesh(mesh, order, circuit, effort).gateOfSink();
}

}  // namespace rbd::reduction
