#pragma once

#include <optional>

#include "gui/drawing/paper/layout/patches.h"

namespace rbd::paper {

/// The measured series from `in` to `out`, broken into rows if it is then much larger in the room, or on a screen.
int wrapped(Patches& patches, int series, std::optional<Room> room);

}  // namespace rbd::paper
