#pragma once

#include <map>
#include <optional>

#include "graph/progress.h"
#include "graph/project.h"

namespace rbd {

/// States to look at, with their probabilities under repair.
struct StateGraph {
  StateModel model;
  std::map<StateId, double> longRun;
  /// Empty for a semi-Markov series whose laws are not all exponential.
  std::map<StateId, double> atMission;
};

/// Of a state model or a standby group, or with no node of the diagram as a semi-Markov series: a state in which all
/// works, and for each block one in which it is under repair. Throws Refusal with the reason if there is none.
StateGraph stateGraphOf(const Project& project, const DiagramId& diagram, const std::optional<NodeId>& node,
                        const Progress& progress = {});

}  // namespace rbd
