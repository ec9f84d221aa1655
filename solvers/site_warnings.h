#pragma once

#include <vector>

#include "graph/checks.h"

namespace rbd {

/// problemsOf(), and after them the warnings that only the model can find, such as a load that isn't served when all
/// is sound. Quick enough for each edit, and no slower than problemsOf() without demands, transfers or planned work.
std::vector<Problem> allProblemsOf(const Project& project, const DiagramId& diagram);

/// Those of every diagram, each once.
std::vector<Problem> allProblemsOf(const Project& project);

}  // namespace rbd
