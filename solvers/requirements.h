#pragma once

#include "graph/project.h"
#include "solvers/results.h"

namespace rbd {

/// An undefined figure, or an interval that straddles the target, does not meet it.
bool meets(const Results& results, const Requirement& requirement);

}  // namespace rbd
