#pragma once

#include <optional>
#include <string>
#include <vector>

#include "graph/project.h"

namespace rbd {

/// Several changes are applied in this order, so that a copy has its original's new data.
enum class ChangeKind { FasterRepair, MoreTests, LongerAutonomy, OneMoreUnit, Twin, Standby };

/// One step towards a better diagram. Times are halved and an autonomy is doubled.
struct Change {
  ChangeKind kind = ChangeKind::Twin;
  /// A block of the diagram itself.
  NodeId node;
  /// "Inverter: add a parallel twin".
  std::string description;
  /// Unknown for repairs and tests, and for a block without a cost. A battery costs in step with its autonomy.
  std::optional<double> cost;
  bool operator==(const Change&) const = default;
};

/// Each change that can be made to a block of the diagram, in the order of their kinds.
std::vector<Change> changesOf(const Project& project, const DiagramId& diagram);

/// Throws Refusal if it can't apply.
Project withChange(Project project, const DiagramId& diagram, const Change& change);

}  // namespace rbd
