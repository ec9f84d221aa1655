#pragma once

#include "graph/progress.h"
#include "gui/drawing/states/paint_states.h"

namespace rbd {

struct SolvedStates {
  StateModel model;
  StateFigures figures;
};

/// What stateGraphOf() gives, ready to draw. Throws a Refusal with the reason if there is nothing to show.
SolvedStates solvedStates(const Project& project, const DiagramId& diagram, const std::optional<NodeId>& node,
                          const Progress& progress = {});

}  // namespace rbd
