#pragma once

#include "graph/project.h"

namespace rbd {

/// Whether a block's autonomy is spoken of as fuel, and not as a battery's charge.
inline bool holdsFuel(const Block& block) { return !block.standbyFor.empty() || block.transferTime; }

}  // namespace rbd
