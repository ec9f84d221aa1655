#pragma once

#include "solvers/simulation/draft.h"

namespace rbd::simulation {

/// One copy of a diagram, while it is being expanded.
struct Scope {
  const Diagram& diagram;
  std::unordered_map<NodeId, const Node*> nodes;
  /// Of all but junctions and mirrors.
  std::unordered_map<NodeId, Piece> pieces;
  std::unordered_map<NodeId, std::vector<GateIndex>> causesOf;
  std::unordered_map<NodeId, double> rateInCauses;
  /// With the gate that is on while the branch is sound.
  std::vector<std::pair<GateIndex, const Branch*>> branches;
  /// With the battery's number in the plant.
  std::vector<std::pair<int, const Block*>> batteries;

  const Node& original(const NodeId& id) const {
    const Node* node = nodes.at(id);
    while (const auto* mirror = node->behaves<Mirror>()) node = nodes.at(mirror->original);
    return *node;
  }
  const Piece& pieceOf(const NodeId& id) const { return pieces.at(original(id).id); }
};

/// Once all its nodes have their pieces: joins its branches, links and chargers. Gives the gate of `out`.
GateIndex wire(const Scope& scope, Draft& draft);

}  // namespace rbd::simulation
