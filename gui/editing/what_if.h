#pragma once

#include <optional>
#include <string>
#include <vector>

#include "gui/editing/session.h"
#include "solvers/time_line.h"

namespace rbd {

enum class Units { OneMore, All };

/// What a click does in what-if mode. It fails one more unit of a block, all of them once the block is down anyway, and
/// after that restores it. A load can't fail: the figures turn to it, or back to the whole.
void toggleFailure(Session& session, const NodeId& id, Units units = Units::OneMore);

/// "Utility and 1 of 3 Diesels".
std::string failuresText(const Diagram& diagram, const Failures& failures);

/// Why the time line leaves this load, or else the whole, a Kg of 0. Empty if it doesn't.
std::string whyKgIsZero(const Diagram& diagram, const std::vector<Moment>& moments, const std::optional<NodeId>& load);

}  // namespace rbd
