#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "graph/progress.h"
#include "graph/project.h"
#include "solvers/results.h"

namespace rbd {

enum class Simulate { WhereNeeded, Always, Never };

struct SolveOptions {
  std::vector<Figure> figures{mainFigures().begin(), mainFigures().end()};
  Simulate simulate = Simulate::WhereNeeded;
  std::uint64_t seed = 1;
  std::size_t mostCutSets = 100000;
  /// What-if: blocks, groups and state models of the solved diagram that are down from the start, and take no crew.
  std::vector<NodeId> heldDown;
};

/// Throws Refusal if problemsOf() finds an error.
void requireSolvable(const Project& project, const DiagramId& diagram);

/// Each figure exactly where that is practical, else by simulation, else with the reason why there is none.
/// Throws Refusal if problemsOf() finds an error, and Cancelled. Safe to call from several threads.
Results solve(const Project& project, const DiagramId& diagram, const SolveOptions& options = {},
              const Progress& progress = {});

/// The same for a curve, at rising instants. `options.figures` is not used.
Curve solveCurve(const Project& project, const DiagramId& diagram, CurveKind kind, std::span<const double> hours,
                 const SolveOptions& options = {}, const Progress& progress = {});

}  // namespace rbd
