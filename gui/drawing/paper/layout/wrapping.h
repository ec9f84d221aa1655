#pragma once

#include <optional>
#include <vector>

#include "gui/drawing/paper/layout/patches.h"

namespace rbd::paper {

/// How large the patch can be shown in the room, or on a screen: 1 at most.
double scaleOf(const Patch& whole, std::optional<Room> room);

/// The measured series from `in` to `out`, broken into rows if it is then much larger in the room, or on a screen.
int wrapped(Patches& patches, int series, std::optional<Room> room);

/// A measured series in rows of like length, each about `longest` at most.
int wrappedBranch(Patches& patches, int series, double longest);

/// The lengths at which wrapping the branches might make the whole larger, the longest first.
std::vector<double> branchLengthsToTry(const Patches& patches, int whole, std::optional<Room> room);

/// By what factor it must then be larger. On the screen a wire back must be worth more.
inline double leastGainOfWrapping(std::optional<Room> room) { return room ? 1.05 : 1.3; }

}  // namespace rbd::paper
