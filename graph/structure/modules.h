#pragma once

#include "graph/structure/circuit.h"
#include "graph/structure/compiled.h"

namespace rbd::reduction {

/// Cuts a circuit at its modules, the gates whose variables reach the output only through them. Where sharing remains
/// inside a module, that part becomes a decision diagram. Throws TooLarge.
CompiledStructure termsOf(const Circuit& circuit, Effort& effort);

}  // namespace rbd::reduction
