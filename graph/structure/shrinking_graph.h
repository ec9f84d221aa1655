#pragma once

#include <array>
#include <vector>

#include "graph/structure/circuit.h"

namespace rbd::reduction {

/// A network under reduction. Vertices and arcs carry gates, and conduct while those are true. All arcs from one
/// vertex to another form one bundle, so that a degree counts neighbours.
class ShrinkingGraph {
 public:
  enum Side : std::uint8_t { In, Out };

  ShrinkingGraph(const Network& network, Circuit& circuit, Effort& effort);

  /// Applies the series, parallel and k-of-n rules wherever something has changed, until none applies.
  void shrink();

  void addArc(VertexIndex from, VertexIndex to, GateIndex gate);
  void removeArcs(VertexIndex from, VertexIndex to);
  void removeVertex(VertexIndex vertex);
  void setNeed(VertexIndex vertex, int need) { vertices_[vertex].need = need; }

  VertexIndex size() const { return static_cast<VertexIndex>(vertices_.size()); }
  /// The source has no arc in, the sink none out, and neither has a gate.
  VertexIndex source() const { return source_; }
  VertexIndex sink() const { return size() - 1; }
  bool isEnd(VertexIndex vertex) const { return vertex == source() || vertex == sink(); }
  bool contains(VertexIndex vertex) const { return !vertices_[vertex].removed; }
  GateIndex gate(VertexIndex vertex) const { return vertices_[vertex].gate; }
  int need(VertexIndex vertex) const { return vertices_[vertex].need; }
  std::vector<VertexIndex> neighbours(VertexIndex vertex, Side side) const;
  std::vector<GateIndex> arcGates(VertexIndex from, VertexIndex to) const;

 private:
  static constexpr int none = -1;

  struct Vertex {
    GateIndex gate = alwaysGate;
    int need = 1;
    int arcsIn = 0;
    std::array<int, 2> degree{};
    std::array<int, 2> firstBundle{none, none};
    bool removed = false;
    bool queued = false;
  };
  /// It is in the In list of `owner[In]`, where it ends, and in the Out list of `owner[Out]`.
  struct Bundle {
    std::array<VertexIndex, 2> owner{};
    std::array<int, 2> next{none, none};
    std::array<int, 2> previous{none, none};
    int arcCount = 0;
    int firstArc = none;
  };
  struct Arc {
    GateIndex gate = alwaysGate;
    int next = none;
  };

  int findBundle(VertexIndex from, VertexIndex to) const;
  void attach(int bundle);
  void detach(int bundle);
  void enqueue(VertexIndex vertex);
  VertexIndex firstNeighbour(VertexIndex vertex, Side side) const;
  void applyRules(VertexIndex vertex);
  void mergeVotes(VertexIndex vertex);
  void bypassOneWay(VertexIndex vertex);
  void bypassBothWays(VertexIndex vertex);
  GateIndex gateThrough(int in, int out);

  Circuit& circuit_;
  Effort& effort_;
  VertexIndex source_;
  std::vector<Vertex> vertices_;
  std::vector<Bundle> bundles_;
  std::vector<Arc> arcs_;
  IndexTable bundleIndex_;
  std::vector<VertexIndex> queue_;
};

/// "The sink is live" as a circuit: by the rules above, then by dominators, with what is left taken as meshes.
Circuit circuitOf(const Network& network, Effort& effort);

}  // namespace rbd::reduction
