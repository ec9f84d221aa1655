#pragma once

#include <array>
#include <vector>

#include "graph/structure/circuit.h"

namespace rbd::reduction {

/// The decision diagram of a circuit that is not constant; its inputs are the circuit's variables. Throws TooLarge.
DecisionDiagram diagramOf(const Circuit& circuit, Effort& effort);

/// No one rule suits all circuits, so several are tried.
enum class OrderRule : std::uint8_t { LightestFirst, NearestShare, NarrowFrontier, MostSharedFirst, LargestShare };
inline constexpr std::array orderRules{OrderRule::LightestFirst, OrderRule::NearestShare, OrderRule::NarrowFrontier,
                                       OrderRule::MostSharedFirst, OrderRule::LargestShare};

/// The variables that the output depends on, from the root of a diagram down. It follows from the shape of the circuit;
/// numbering only settles ties between gates that look alike.
std::vector<VariableIndex> variableOrder(const Circuit& circuit, OrderRule rule, Effort& effort);

}  // namespace rbd::reduction
