#pragma once

#include <vector>

#include "graph/structure/circuit.h"

namespace rbd::reduction {

/// The decision diagram of a circuit that is not constant; its inputs are the circuit's variables. Throws TooLarge.
DecisionDiagram diagramOf(const Circuit& circuit, Effort& effort);

/// No one order suits all circuits, so there are several to try.
inline constexpr int variableOrderCount = 4;

/// The variables that the output depends on, from the root of a diagram down. It follows from the shape of the circuit;
/// numbering only settles ties between gates that look alike.
std::vector<VariableIndex> variableOrder(const Circuit& circuit, int which, Effort& effort);

}  // namespace rbd::reduction
