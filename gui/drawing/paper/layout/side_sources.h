#pragma once

#include <vector>

#include "gui/drawing/paper/layout/patches.h"

namespace rbd::paper {

/// Takes out each stretch that leads from `in` to a point far down the line, such as a battery, and hangs it below
/// another that arrives there. What is left is often series and parallel. Says whether there was any.
bool hangSideSources(Patches& patches, const std::vector<int>& vertices, std::vector<Stretch>& stretches);

}  // namespace rbd::paper
