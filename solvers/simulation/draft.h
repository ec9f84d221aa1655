#pragma once

#include <unordered_map>

#include "solvers/simulation/plant.h"

namespace rbd::simulation {

/// The gates that were made for one node or part: from `first` up to `end`.
struct Piece {
  GateIndex first = 0;
  GateIndex end = 0;
  GateIndex works = none;

  bool contains(GateIndex gate) const { return first <= gate && gate < end; }
};

/// A plant whose gates can still be changed.
struct Draft {
  Plant plant;
  std::vector<Gate> gates;
  /// One for each of the plant's parts.
  std::vector<Piece> parts;
  /// Of the simulated diagram's blocks, groups and state models. A mirror has its original's.
  std::unordered_map<NodeId, Piece> nodes;
  /// The gates of the common causes.
  std::vector<GateIndex> causes;
  /// The batteries of each copy of a diagram that has any.
  std::vector<std::vector<int>> batteriesTogether;

  GateIndex gateCount() const { return static_cast<GateIndex>(gates.size()); }
  GateIndex addGate(int need, std::vector<GateIndex> inputs = {}) {
    gates.push_back({need, std::move(inputs)});
    return gateCount() - 1;
  }
  /// The same, but a lone input that is needed serves as it is.
  GateIndex atLeast(std::size_t need, const std::vector<GateIndex>& inputs) {
    return need == 1 && inputs.size() == 1 ? inputs.front() : addGate(static_cast<int>(need), inputs);
  }
};

/// Expands counts and sub-diagrams. Nothing is held yet, and batteries may still charge themselves.
Draft draftOf(const Project& project, const DiagramId& diagram, const Progress& progress);

}  // namespace rbd::simulation
