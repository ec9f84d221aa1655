#pragma once

#include <algorithm>
#include <numeric>
#include <random>
#include <vector>

#include "graph/structure/network.h"

namespace rbd::networks {

/// Starts with the source, 0, and the sink, 1.
struct Builder {
  Network network{{{}, {}}, {}};

  VertexIndex add(VariableIndex variable, int need = 1) {
    network.vertices.push_back({variable, need});
    return static_cast<VertexIndex>(network.vertices.size()) - 1;
  }
  VertexIndex junction(int need = 1) { return add(alwaysWorks, need); }
  VertexIndex block() { return add(network.variableCount++); }
  void link(VertexIndex from, VertexIndex to) { network.arcs.push_back({from, to}); }
  void blockBetween(VertexIndex from, VertexIndex to, bool bothWays = false) {
    const VertexIndex middle = block();
    link(from, middle);
    link(middle, to);
    if (!bothWays) return;
    link(to, middle);
    link(middle, from);
  }
};

inline Network votes(int need, int count) {
  Builder builder;
  builder.network.vertices[1].need = need;
  for (int unit = 0; unit < count; ++unit) builder.blockBetween(0, 1);
  return builder.network;
}

/// Junctions joined through blocks, from one corner to the opposite one. The junctions are vertices 2 and up, by rows.
inline Network grid(int rows, int columns, bool bothWays = true) {
  Builder builder;
  for (int place = 0; place < rows * columns; ++place) builder.junction();
  for (int place = 0; place < rows * columns; ++place) {
    if (place % columns + 1 < columns) builder.blockBetween(2 + place, 3 + place, bothWays);
    if (place / columns + 1 < rows) builder.blockBetween(2 + place, 2 + place + columns, bothWays);
  }
  builder.link(0, 2);
  builder.link(1 + rows * columns, 1);
  return builder.network;
}

inline Network bridges(int count) {
  Builder builder;
  VertexIndex entry = 0;
  for (int bridge = 0; bridge < count; ++bridge) {
    const VertexIndex upper = builder.junction();
    const VertexIndex lower = builder.junction();
    const VertexIndex exit = builder.junction();
    for (const VertexIndex middle : {upper, lower}) {
      builder.blockBetween(entry, middle);
      builder.blockBetween(middle, exit);
    }
    builder.blockBetween(upper, lower, true);
    entry = exit;
  }
  builder.link(entry, 1);
  return builder.network;
}

/// The same network with its vertices, variables and arcs in another order.
inline Network shuffled(const Network& network, std::mt19937& random) {
  const auto permutation = [&](std::size_t size) {
    std::vector<int> places(size);
    std::iota(places.begin(), places.end(), 0);
    std::shuffle(places.begin(), places.end(), random);
    return places;
  };
  const auto vertexAt = permutation(network.vertices.size());
  const auto variableAt = permutation(network.variableCount);
  Network result = network;
  for (std::size_t index = 0; index < vertexAt.size(); ++index) {
    auto& vertex = result.vertices[vertexAt[index]] = network.vertices[index];
    if (vertex.variable != alwaysWorks) vertex.variable = variableAt[vertex.variable];
  }
  for (auto& arc : result.arcs) arc = {vertexAt[arc.from], vertexAt[arc.to]};
  std::shuffle(result.arcs.begin(), result.arcs.end(), random);
  result.source = vertexAt[network.source];
  result.sink = vertexAt[network.sink];
  return result;
}

}  // namespace rbd::networks
