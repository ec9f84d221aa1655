#pragma once

#include <optional>

#include "gui/drawing/charts/chart.h"
#include "solvers/design/sweep.h"

namespace rbd {

Plotted plottedAs(ParameterUnit unit);

/// A figure against a parameter over a range, with the parameter's present value pointed out.
Chart sweepChart(const Project& project, const Diagram& diagram, const Parameter& parameter, Interval range,
                 Figure figure, const Progress& progress = {}, const std::optional<NodeId>& load = {});

}  // namespace rbd
