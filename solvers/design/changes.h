#pragma once

#include <optional>
#include <string>
#include <vector>

#include "graph/project.h"

namespace rbd {

/// Several changes are applied in this order, so that a copy has its original's new data.
enum class ChangeKind {
  FasterRepair,
  MoreTests,
  LongerAutonomy,
  MoreFuel,
  FasterTransfer,
  HigherRating,
  WeakerCommonCause,
  StaggeredWork,
  OneMoreUnit,
  Tie,
  Twin,
  Standby
};

/// One step towards a better diagram. Times and a beta factor are halved, and an autonomy is doubled.
struct Change {
  ChangeKind kind = ChangeKind::Twin;
  /// A node of the diagram itself, or its common cause or planned work.
  NodeId node;
  /// "Inverter: add a parallel twin".
  std::string description;
  /// A battery costs in step with its autonomy, and a block with its rating. Unknown for a block without a cost, and
  /// for whatever adds no equipment that has one.
  std::optional<double> cost;
  /// The tie's other end, or the member that leaves the planned work for a date of its own.
  NodeId other;
  /// The new rating in kW, or the new transfer time in hours.
  std::optional<double> amount;
  /// It is made to each block of the diagram that has the same part as `node`.
  bool isForPart = false;
  bool operator==(const Change&) const = default;
};

/// Each change that can be made to the diagram, in the order of their kinds.
std::vector<Change> changesOf(const Project& project, const DiagramId& diagram);

/// The nodes that it bears on, to mark on the paper.
std::vector<NodeId> nodesOf(const Change& change, const Diagram& diagram);

/// No other diagram changes. Throws Refusal if it can't apply.
Project withChange(Project project, const DiagramId& diagram, const Change& change);

}  // namespace rbd
