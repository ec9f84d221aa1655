#pragma once

#include <optional>

#include "graph/project.h"

namespace rbd {

/// The sum over all units, through counts and sub-diagrams; a mirror adds nothing. Absent if nothing has a cost.
/// The diagram may be unfinished.
std::optional<double> costOf(const Project& project, const DiagramId& diagram);

}  // namespace rbd
