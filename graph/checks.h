#pragma once

#include <optional>
#include <string>
#include <vector>

#include "graph/project.h"

namespace rbd {

/// An error leaves the diagram without figures (missing data, a diagram inside itself). A warning doesn't (no path
/// to the load, a loose or shorted block).
enum class Severity { Warning, Error };

struct Problem {
  Severity severity = Severity::Warning;
  DiagramId diagram;
  std::optional<NodeId> culprit;
  std::string message;
};

/// The problems of a diagram and of the sub-diagrams that it uses, errors first.
std::vector<Problem> problemsOf(const Project& project, const DiagramId& diagram);

}  // namespace rbd
