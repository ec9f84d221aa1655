#include "solvers/site_warnings.h"

namespace rbd {

std::vector<Problem> allProblemsOf(const Project& project, const DiagramId& diagram) {
  return problemsOf(project, diagram);
}

std::vector<Problem> allProblemsOf(const Project& project) { return problemsOf(project); }

}  // namespace rbd
