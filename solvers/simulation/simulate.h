#pragma once

#include "solvers/solve.h"

namespace rbd {

struct SimulationLimits {
  /// It runs until each interval is within this share of its value, or of the complement for one read by its nines.
  double accuracy = 0.04;
  /// For one call, in events of a small diagram. Work is counted, never timed, so that a seed gives one result.
  double work = 1e8;
  /// All cores if 0. The results are the same for any number.
  unsigned threads = 0;
};

/// Monte Carlo on the model itself, sharing no code with the exact methods. The diagram must have no errors. Gives an
/// entry for each figure asked for; one that can't be simulated has Method::None and the reason. Where no outage was
/// seen there is an interval and a remark, but no value.
Results simulate(const Project& project, const DiagramId& diagram, const SolveOptions& options,
                 const Progress& progress = {}, const SimulationLimits& limits = {});

Curve simulateCurve(const Project& project, const DiagramId& diagram, CurveKind kind, std::span<const double> hours,
                    const SolveOptions& options, const Progress& progress = {}, const SimulationLimits& limits = {});

}  // namespace rbd
