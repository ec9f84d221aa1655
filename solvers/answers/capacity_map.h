#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "graph/project.h"

namespace rbd::solver {

/// A diagram's wires with its sub-diagrams and standby groups laid flat, and every switch closed.
struct CapacityMap {
  struct Vertex {
    /// Of a rated block or a load; null for any other.
    const Node* node = nullptr;
    /// The node of the diagram itself that is or holds it.
    const Node* top = nullptr;
    bool isOnStandby = false;
    /// What it passes whatever the stages do, as a tie or a standby group does.
    std::optional<double> limit;
    std::vector<int> before;
    std::vector<int> after;

    const Block* rated() const { return node && !limit ? node->as<Block>() : nullptr; }
    const Load* load() const { return node ? node->as<Load>() : nullptr; }
    double demand() const { return load() && load()->demand ? load()->demand->kilowatts() : 0; }
  };

  static constexpr int source = 0;
  std::vector<Vertex> vertices;

  /// With those themselves, in the order in which they are reached.
  std::vector<int> downstreamOf(std::vector<int> some) const;
};

/// Nothing for a diagram that is too large, or that refers to what doesn't exist.
std::optional<CapacityMap> capacityMapOf(const Project& project, const Diagram& diagram);

}  // namespace rbd::solver
