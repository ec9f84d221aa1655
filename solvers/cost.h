#pragma once

#include <optional>
#include <vector>

#include "graph/project.h"

namespace rbd {

/// The sum over all units, through counts and sub-diagrams; a mirror adds nothing. Absent if nothing has a cost.
/// The diagram may be unfinished.
std::optional<double> costOf(const Project& project, const DiagramId& diagram);

struct Unpriced {
  /// A block or a state model of the project.
  const Node* node = nullptr;
  double units = 0;
};

/// What costOf() leaves out, each node once. A block's cost covers its sub-diagram if nothing in there has one.
std::vector<Unpriced> unpricedIn(const Project& project, const DiagramId& diagram);

}  // namespace rbd
