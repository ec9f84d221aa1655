#pragma once

#include <vector>

#include "fileformat/open_psa/definitions.h"
#include "graph/structure/circuit.h"

namespace rbd::open_psa {

/// The gates of a file turned over: each gate of the circuit is true while its event has not occurred.
struct Logic {
  struct Top {
    const Definition* definition = nullptr;
    reduction::GateIndex gate = reduction::neverGate;
  };

  reduction::Circuit circuit;
  /// For each gate of the circuit, the basic event that it is or the first gate that holds it.
  std::vector<const Definition*> origins;
  /// The gates that no other gate uses.
  std::vector<Top> tops;
  bool usesHouseEvents = false;
};

/// Refuses loops, and gates that a failure can switch off.
Logic logicOf(Definitions& definitions);

}  // namespace rbd::open_psa
