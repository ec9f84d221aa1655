#pragma once

#include <optional>
#include <vector>

#include "graph/structure/circuit.h"

namespace rbd::reduction {

/// A part of a network that no rule reduces. Its source and sink have no gate, no arc in and no arc out respectively.
struct Mesh {
  static constexpr int source = 0;
  static constexpr int sink = 1;
  static constexpr int firstInner = 2;

  struct Vertex {
    GateIndex gate = alwaysGate;
    int need = 1;
  };
  struct Arc {
    int from = 0;
    int to = 0;
    GateIndex gate = alwaysGate;
  };

  std::vector<Vertex> vertices;
  std::vector<Arc> arcs;

  int size() const { return static_cast<int>(vertices.size()); }
};

/// True when the sink of the mesh is live.
GateIndex gateOf(const Mesh& mesh, Circuit& circuit, Effort& effort);

struct SweepOrder {
  /// All but the source and the sink.
  std::vector<int> vertices;
  /// The most vertices that are open at once: reached, and with an arc still to come.
  int width = 0;
};

/// An order with a narrow frontier. It follows from the shape of the mesh; numbering only settles ties between
/// vertices that look alike.
SweepOrder sweepOrderOf(const Mesh& mesh, Effort& effort);

/// Each vertex's place in the order; -1 for those that it leaves out.
std::vector<int> ranksIn(const SweepOrder& order, const Mesh& mesh);

inline constexpr int widestSweep = 31;

/// A decision gate for a mesh whose vertices all need one input, and whose function is not constant. Throws TooLarge.
GateIndex sweep(const Mesh& mesh, const SweepOrder& order, Circuit& circuit, Effort& effort);

/// For a mesh with votes, vertices that need several inputs: a sweep to each input of each vote. Nothing if that would
/// take too many sweeps.
std::optional<GateIndex> sweepBetweenVotes(const Mesh& mesh, const SweepOrder& order, Circuit& circuit, Effort& effort);

/// The gate of a mesh whose sink is always live, or never.
std::optional<GateIndex> constantOf(const Mesh& mesh);

}  // namespace rbd::reduction
