#pragma once

#include "solvers/solve.h"

namespace rbd {

/// Monte Carlo on the model itself, sharing no code with the exact methods. The diagram must have no errors. Gives an
/// entry for each figure asked for; one that can't be simulated has Method::None and the reason.
Results simulate(const Project& project, const DiagramId& diagram, const SolveOptions& options,
                 const Progress& progress = {});

Curve simulateCurve(const Project& project, const DiagramId& diagram, CurveKind kind, std::span<const double> hours,
                    const SolveOptions& options, const Progress& progress = {});

}  // namespace rbd
