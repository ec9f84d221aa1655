#pragma once

#include "gui/editing/session.h"

namespace rbd {

/// From the node that was selected first to the second.
void wireSelection(Session& session);

// These work on the selected wires, or else on those of the selected blocks.
void reverseWires(Session& session);
void toggleTwoWay(Session& session);

}  // namespace rbd
