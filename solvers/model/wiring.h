#pragma once

#include <span>
#include <vector>

#include "graph/structure/network.h"

namespace rbd::solver {

/// A Network that can be walked.
class Wiring {
 public:
  explicit Wiring(Network network);

  const Network& network() const { return network_; }
  std::span<const VertexIndex> after(VertexIndex vertex) const { return forwards_.of(vertex); }
  std::span<const VertexIndex> before(VertexIndex vertex) const { return backwards_.of(vertex); }

  /// For each variable, whether it lies on a way from the source to `target` that avoids the variable `barred`.
  std::vector<bool> variablesOnWayTo(VertexIndex target, VariableIndex barred = alwaysWorks) const;

  /// For each variable a number that it shares only with those that can take its place: side by side, or in a row.
  std::vector<int> twinClasses() const;

 private:
  struct Adjacency {
    std::vector<int> begins;
    std::vector<VertexIndex> ends;
    std::span<const VertexIndex> of(VertexIndex vertex) const {
      return {ends.data() + begins[vertex], ends.data() + begins[vertex + 1]};
    }
  };
  Adjacency adjacency(VertexIndex Network::Arc::* from, VertexIndex Network::Arc::* to) const;
  std::vector<bool> reached(const Adjacency& arcs, VertexIndex from, VertexIndex until, VariableIndex barred) const;

  Network network_;
  Adjacency forwards_;
  Adjacency backwards_;
};

/// Without the arcs that lead back to a vertex which every way to them has passed. Those can make nothing live.
Wiring withoutReturns(const Wiring& wiring);

struct Stage {
  Network network;
  /// For each of its variables, that of the whole.
  std::vector<VariableIndex> variables;
};

/// The sink is live just when all `essential` variables are up and each stage's sink is live.
struct Stages {
  std::vector<VariableIndex> essential;
  std::vector<Stage> stages;
};

/// Cuts at the vertices that every way from the source to the sink passes.
Stages stagesOf(const Wiring& wiring);

}  // namespace rbd::solver
