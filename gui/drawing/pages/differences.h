#pragma once

#include <set>
#include <string>
#include <vector>

#include "graph/project.h"

namespace rbd {

/// How a diagram differs from a baseline, in what bears on its figures or cost. Nodes are matched by id; where they
/// stand, what they are called and the units that their data was typed in don't count. A block's sub-diagram counts by
/// what is in it.
struct Differences {
  std::vector<NodeId> added;
  std::vector<NodeId> changed;
  /// Fed from somewhere else, and not just through a node that was added or removed.
  std::vector<NodeId> rewired;
  /// Nodes of the baseline.
  std::vector<NodeId> removed;
  bool inRepair = false;
  bool inCommonCauses = false;
  bool inPlannedWork = false;
  bool inBlackout = false;

  std::set<NodeId> marked() const;
  bool operator==(const Differences&) const = default;
};

Differences differencesOf(const Project& project, const Diagram& diagram, const Diagram& baseline);

/// Whether what their costs leave out is the same, in data and number, so that the costs can be set against each other.
bool haveSameUnpriced(const Project& project, const DiagramId& one, const DiagramId& other);

/// "Adds Generator. Lacks Battery."
std::string differencesText(const Differences& differences, const Diagram& diagram, const Diagram& baseline);

}  // namespace rbd
