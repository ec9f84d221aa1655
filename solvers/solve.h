#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "graph/progress.h"
#include "graph/project.h"
#include "solvers/held_down.h"
#include "solvers/results.h"

namespace rbd {

enum class Simulate { WhereNeeded, Always, Never };

/// How far a figure that has no quick exact answer is refined.
struct Precision {
  /// Half the width of its interval over its value; for one that is read by its nines, over the complement.
  double margin = 0.05;
  /// As a multiple of the usual limit of work, which is some seconds. Work is counted, never timed, so that a seed
  /// gives one result.
  double work = 1;
  /// Whether a chain is taken on past the margin while that is quick, to the exact figure or else to 0.01 %.
  bool prefersExact = true;
};

/// A first answer within some hundredths of a second.
inline constexpr Precision firstLook{.margin = 0.2, .work = 0.004, .prefersExact = false};
/// What an answer is sharpened to while the user looks at it.
inline constexpr Precision closeLook{.margin = 0.01};

struct SolveOptions {
  std::vector<Figure> figures{mainFigures().begin(), mainFigures().end()};
  Simulate simulate = Simulate::WhereNeeded;
  std::uint64_t seed = 1;
  std::size_t mostCutSets = 100000;
  std::vector<HeldDown> heldDown;
  Precision precision;
  /// The figures are those of this load, and not of the whole.
  std::optional<NodeId> load;
};

/// Throws Refusal if problemsOf() finds an error.
void requireSolvable(const Project& project, const DiagramId& diagram);

/// Asks a new Solution once. Throws Refusal if problemsOf() finds an error, and Cancelled.
Results solve(const Project& project, const DiagramId& diagram, const SolveOptions& options = {},
              const Progress& progress = {});

/// The same for a curve, at rising instants. `options.figures` is not used.
Curve solveCurve(const Project& project, const DiagramId& diagram, CurveKind kind, std::span<const double> hours,
                 const SolveOptions& options = {}, const Progress& progress = {});

}  // namespace rbd
