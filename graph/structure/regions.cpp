#include <algorithm>
#include <optional>
#include <utility>

#include "graph/structure/dominators.h"
#include "graph/structure/mesh.h"
#include "graph/structure/shrinking_graph.h"

namespace rbd::reduction {
namespace {

constexpr int mostRounds = 8;
constexpr int searchesForEachVertex = 32;

/// Whether a mesh takes in the arcs that run straight from its entry to its exit.
enum class DirectArcs { Left, Taken };

constexpr auto in = ShrinkingGraph::In;
constexpr auto out = ShrinkingGraph::Out;

/// Reduces what the local rules can't see: arcs that lead back, and regions with one way in and one way out.
class RegionReducer {
 public:
  RegionReducer(ShrinkingGraph& graph, Circuit& circuit, Effort& effort)
      : graph_(graph), circuit_(circuit), effort_(effort), number_(graph.size()), mark_(graph.size()) {
    for (VertexIndex vertex = 0; vertex < graph.size(); ++vertex)
      if (graph.contains(vertex) && !graph.isEnd(vertex)) inner_.push_back(vertex);
  }

  GateIndex reduce() {
    for (int round = 0; round < mostRounds; ++round) {
      while (removeStrays()) graph_.shrink();
      if (inner_.empty() || std::ssize(inner_) > Dominators::mostVertices || !reduceByDominators()) break;
    }
    forgetRemoved();
    if (inner_.empty()) return circuit_.joined(GateKind::Any, graph_.arcGates(graph_.source(), graph_.sink()));
    return gateOf(meshOf(graph_.source(), inner_, graph_.sink(), DirectArcs::Taken), circuit_, effort_);
  }

 private:
  void forgetRemoved() {
    std::erase_if(inner_, [&](VertexIndex vertex) { return !graph_.contains(vertex); });
  }

  /// Removes the vertices that lie on no walk from the source to the sink, and says whether there were any.
  bool removeStrays() {
    forgetRemoved();
    const std::size_t before = inner_.size();
    for (const auto side : {out, in}) {
      std::vector<VertexIndex> reached{side == out ? graph_.source() : graph_.sink()};
      ++stamp_;
      for (std::size_t next = 0; next < reached.size(); ++next)
        for (const VertexIndex neighbour : graph_.neighbours(reached[next], side))
          if (std::exchange(mark_[neighbour], stamp_) != stamp_) reached.push_back(neighbour);
      for (const VertexIndex vertex : inner_)
        if (mark_[vertex] != stamp_) graph_.removeVertex(vertex);
    }
    forgetRemoved();
    return inner_.size() < before;
  }

  /// Numbers the entry 0, the exit 1, and the rest from 2.
  std::vector<VertexIndex> numbered(VertexIndex entry, const std::vector<VertexIndex>& inside, VertexIndex exit) {
    std::vector<VertexIndex> vertices{entry, exit};
    vertices.insert(vertices.end(), inside.begin(), inside.end());
    for (int place = 0; place < std::ssize(vertices); ++place) number_[vertices[place]] = place;
    return vertices;
  }

  bool reduceByDominators() {
    const std::vector<VertexIndex> vertices = numbered(graph_.source(), inner_, graph_.sink());
    std::vector<std::pair<int, int>> arcs;
    std::vector<std::pair<int, int>> reversed;
    for (const VertexIndex from : vertices) {
      for (const VertexIndex to : graph_.neighbours(from, out)) {
        arcs.emplace_back(number_[from], number_[to]);
        reversed.emplace_back(number_[to], number_[from]);
      }
    }
    const Dominators before(static_cast<int>(vertices.size()), arcs, Mesh::source);
    effort_.spend(arcs.size());
    const Dominators after(static_cast<int>(vertices.size()), reversed, Mesh::sink);

    bool changed = false;
    for (const auto& [from, to] : arcs) {
      if (!before.dominates(to, from) && !after.dominates(from, to)) continue;
      graph_.removeArcs(vertices[from], vertices[to]);
      changed = true;
    }
    graph_.shrink();
    if (changed) return true;

    searchesLeft_ = searchesForEachVertex * std::ssize(vertices);
    for (auto entry = before.fromRootDown().rbegin(); entry != before.fromRootDown().rend(); ++entry) {
      const int exit = after.nearest(*entry);
      if (exit != *entry && before.nearest(exit) == *entry) changed |= collapse(vertices[*entry], vertices[exit]);
    }
    return changed;
  }

  /// All that hangs together with `seed` between the two, if it is fed only by the entry and feeds only the exit.
  std::optional<std::vector<VertexIndex>> partBetween(VertexIndex entry, VertexIndex seed, VertexIndex exit) {
    std::vector<VertexIndex> part{seed};
    mark_[seed] = stamp_;
    for (std::size_t next = 0; next < part.size(); ++next) {
      if (graph_.isEnd(part[next]) || --searchesLeft_ < 0) return std::nullopt;
      for (const auto side : {in, out}) {
        for (const VertexIndex neighbour : graph_.neighbours(part[next], side)) {
          if (neighbour == (side == in ? exit : entry)) return std::nullopt;
          if (neighbour != entry && neighbour != exit && std::exchange(mark_[neighbour], stamp_) != stamp_)
            part.push_back(neighbour);
        }
      }
    }
    return part;
  }

  bool collapse(VertexIndex entry, VertexIndex exit) {
    if (!graph_.contains(entry) || !graph_.contains(exit)) return false;
    ++stamp_;
    std::vector<std::vector<VertexIndex>> parts;
    for (const VertexIndex seed : graph_.neighbours(entry, out)) {
      if (seed == exit || mark_[seed] == stamp_) continue;
      auto part = partBetween(entry, seed, exit);
      if (!part) return false;
      parts.push_back(std::move(*part));
    }
    if (parts.empty()) return false;
    if (graph_.need(exit) == 1) {
      for (const auto& part : parts) replace(entry, part, exit, DirectArcs::Left);
    } else {
      for (const VertexIndex feeder : graph_.neighbours(exit, in))
        if (feeder != entry && mark_[feeder] != stamp_) return false;
      std::vector<VertexIndex> whole;
      for (const auto& part : parts) whole.insert(whole.end(), part.begin(), part.end());
      replace(entry, whole, exit, DirectArcs::Taken);
    }
    graph_.shrink();
    return true;
  }

  void replace(VertexIndex entry, const std::vector<VertexIndex>& inside, VertexIndex exit, DirectArcs direct) {
    const GateIndex gate = gateOf(meshOf(entry, inside, exit, direct), circuit_, effort_);
    for (const VertexIndex vertex : inside) graph_.removeVertex(vertex);
    if (direct == DirectArcs::Taken) graph_.removeArcs(entry, exit);
    graph_.setNeed(exit, 1);
    graph_.addArc(entry, exit, gate);
  }

  Mesh meshOf(VertexIndex entry, const std::vector<VertexIndex>& inside, VertexIndex exit, DirectArcs direct) {
    numbered(entry, inside, exit);
    Mesh mesh{{{}, {alwaysGate, graph_.need(exit)}}, {}};
    const auto copyArcs = [&](VertexIndex from, VertexIndex to) {
      for (const GateIndex gate : graph_.arcGates(from, to)) mesh.arcs.push_back({number_[from], number_[to], gate});
    };
    for (const VertexIndex vertex : inside) {
      mesh.vertices.push_back({graph_.gate(vertex), graph_.need(vertex)});
      for (const VertexIndex feeder : graph_.neighbours(vertex, in)) copyArcs(feeder, vertex);
      copyArcs(vertex, exit);
    }
    if (direct == DirectArcs::Taken) copyArcs(entry, exit);
    return mesh;
  }

  ShrinkingGraph& graph_;
  Circuit& circuit_;
  Effort& effort_;
  std::vector<VertexIndex> inner_;
  std::vector<int> number_;
  std::vector<int> mark_;
  int stamp_ = 0;
  std::ptrdiff_t searchesLeft_ = 0;
};

}  // namespace

Circuit circuitOf(const Network& network, Effort& effort) {
  Circuit circuit(network.variableCount);
  ShrinkingGraph graph(network, circuit, effort);
  graph.shrink();
  circuit.output = RegionReducer(graph, circuit, effort).reduce();
  return circuit;
}

}  // namespace rbd::reduction
