#pragma once

#include <optional>
#include <utility>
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
    /// Of any block, rated or not.
    const Block* block = nullptr;
    /// What it passes whatever the stages do, as a tie or a standby group does.
    std::optional<double> limit;
    std::vector<int> before;
    std::vector<int> after;

    const Block* rated() const { return node && !limit ? node->as<Block>() : nullptr; }
    const Load* load() const { return node ? node->as<Load>() : nullptr; }
    double demand() const { return load() && load()->demand ? load()->demand->kilowatts() : 0; }
  };

  /// A node that a block stands by for, or the running branches of a group that has spare ones.
  struct Watch {
    const Diagram* diagram = nullptr;
    /// The block, or the group.
    const Node* watcher = nullptr;
    NodeId watched;
    /// Where the power leaves what is watched.
    int exit = 0;
    /// The vertices of that copy of the diagram, or of each running branch, from the first to past the last.
    std::vector<std::pair<int, int>> spans;
  };

  static constexpr int source = 0;
  std::vector<Watch> watches;
  std::vector<Vertex> vertices;

  /// With those themselves, in the order in which they are reached.
  std::vector<int> downstreamOf(std::vector<int> some) const;
};

/// Nothing for a diagram that is too large, or that refers to what doesn't exist.
std::optional<CapacityMap> capacityMapOf(const Project& project, const Diagram& diagram);

}  // namespace rbd::solver
