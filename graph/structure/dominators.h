#pragma once

#include <utility>
#include <vector>

namespace rbd::reduction {

/// Which vertices lie on every path from a root to each vertex.
class Dominators {
 public:
  /// Boost's algorithm recurses along paths, so a graph must not have more vertices than this.
  static constexpr int mostVertices = 20'000;

  /// Each vertex must be reachable from the root.
  Dominators(int vertexCount, const std::vector<std::pair<int, int>>& arcs, int root);

  /// The root gives itself.
  int nearest(int vertex) const { return nearest_[vertex]; }
  bool dominates(int upper, int lower) const {
    return place_[upper] <= place_[lower] && place_[lower] < place_[upper] + dominated_[upper];
  }
  /// Each vertex comes after those that dominate it.
  const std::vector<int>& fromRootDown() const { return order_; }

 private:
  std::vector<int> nearest_;
  std::vector<int> order_;
  std::vector<int> place_;
  std::vector<int> dominated_;
};

}  // namespace rbd::reduction
