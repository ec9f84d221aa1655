#pragma once

#include <vector>

#include "graph/structure/circuit.h"
#include "solvers/independent_items.h"

namespace rbd {

/// "No load is down", over independent items.
struct SystemFunction {
  /// One for each variable.
  std::vector<IndependentItems::Item> items;
  reduction::Circuit circuit;
};

/// Throws a Refusal with the reason if there is no such function that has the diagram's unavailability.
SystemFunction systemFunctionOf(const Project& project, const DiagramId& diagram, const Progress& progress);

}  // namespace rbd
