#pragma once

#include "graph/edits/placement.h"

namespace rbd {

/// A library battery brings an autonomy but no charger, with which it would run flat for good. Where the nodes just
/// `added` are one such battery, this charges it from what it stands by for, or takes the autonomy off if it backs
/// nothing up.
void fitNewBattery(Diagram& diagram, const NodeIds& added, const Placement& where);

}  // namespace rbd
