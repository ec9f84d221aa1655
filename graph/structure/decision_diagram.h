#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace rbd::reduction {

using DiagramNode = std::uint32_t;
inline constexpr DiagramNode deadEnd = 0;
inline constexpr DiagramNode liveEnd = 1;

/// A reduced, ordered binary decision diagram of a function that is not constant, at eight bytes a node. Nodes lie in
/// layers from the two ends up, so each comes after its children and the root is the last.
struct DecisionDiagram {
  struct Node {
    DiagramNode low = deadEnd;
    DiagramNode high = deadEnd;
    bool operator==(const Node&) const = default;
  };
  /// The nodes from `begin` to `end` test one input, and go `high` if it is up.
  struct Layer {
    int input = 0;
    DiagramNode begin = 0;
    DiagramNode end = 0;
  };

  std::vector<Node> nodes{{deadEnd, deadEnd}, {liveEnd, liveEnd}};
  std::vector<Layer> layers;

  DiagramNode size() const { return static_cast<DiagramNode>(nodes.size()); }
  DiagramNode root() const { return size() - 1; }

  /// Of a node that is not an end.
  const Layer& layerOf(DiagramNode node) const {
    return *std::partition_point(layers.begin(), layers.end(), [&](const Layer& layer) { return layer.end <= node; });
  }

  /// Makes a layer of the nodes added since the last one, if there are any.
  void closeLayer(int input) {
    const DiagramNode begin = layers.empty() ? liveEnd + 1 : layers.back().end;
    if (begin < size()) layers.push_back({input, begin, size()});
  }
};

}  // namespace rbd::reduction
