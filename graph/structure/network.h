#pragma once

#include <cstdint>
#include <vector>

namespace rbd {

using VertexIndex = std::int32_t;
using VariableIndex = std::int32_t;
inline constexpr VariableIndex alwaysWorks = -1;

/// A structure with the names and numbers taken out. A vertex is live when its variable is up and at least `need` of
/// its incoming arcs come from live vertices. The source is live, and a loop can't keep itself live. Vertices may
/// share a variable, and a two-way link is two arcs.
struct Network {
  struct Vertex {
    VariableIndex variable = alwaysWorks;
    int need = 1;
    bool operator==(const Vertex&) const = default;
  };
  struct Arc {
    VertexIndex from = 0;
    VertexIndex to = 0;
    bool operator==(const Arc&) const = default;
  };

  std::vector<Vertex> vertices;
  std::vector<Arc> arcs;
  VertexIndex source = 0;
  VertexIndex sink = 1;
  VariableIndex variableCount = 0;
  bool operator==(const Network&) const = default;
};

}  // namespace rbd
