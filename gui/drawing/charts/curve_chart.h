#pragma once

#include <optional>
#include <string>
#include <vector>

#include "graph/progress.h"
#include "graph/project.h"
#include "gui/drawing/charts/chart.h"

namespace rbd {

std::string curveTitle(CurveKind kind);

/// Hours over which these diagrams' curves take their shape, and on to the mission time if that is near.
double tellingSpan(const Project& project, const std::vector<DiagramId>& diagrams, CurveKind kind,
                   const Progress& progress = {});

/// One series for each diagram that has blocks, in its order; one that can't be solved has the reason instead.
/// Without `hours`, the span is tellingSpan().
Chart curveChart(const Project& project, const std::vector<DiagramId>& diagrams, CurveKind kind,
                 std::optional<double> hours = {}, const Progress& progress = {});

}  // namespace rbd
