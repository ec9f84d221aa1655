#pragma once

#include "gui/drawing/paper/circuit.h"
#include "gui/drawing/paper/layout/parts.h"

namespace rbd::paper {

/// Lays each mesh of two-way links out in rows and columns, as one part that takes the place of one of its nodes in
/// `vertices`. Gives the vertex that stands for each node from then on.
std::vector<int> gatherMeshes(const Circuit& circuit, Parts& parts, std::vector<int>& vertices);

}  // namespace rbd::paper
