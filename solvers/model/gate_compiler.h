#pragma once

#include "solvers/model/site.h"

namespace rbd::solver {

/// Signals as plain gates, with constants folded and like gates merged. Each leaf and each derived signal has a gate of
/// its own, with no inputs.
struct CompiledGates {
  std::vector<Gate> gates;
  /// Rising, with the gate of each.
  std::vector<SignalIndex> signals;
  std::vector<GateIndex> ofSignal;
  /// For each vertex of the traced wiring, the gate that is on while it is live.
  std::vector<GateIndex> ofVertex;
};

/// Compiles the roots and all that they depend on. `traced` is a Reach among them, or `none`.
CompiledGates gatesOf(const Site& site, std::span<const SignalIndex> roots, SignalIndex traced);

}  // namespace rbd::solver
