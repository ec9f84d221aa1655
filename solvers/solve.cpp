#include "solvers/solve.h"

#include "graph/checks.h"
#include "solvers/solution.h"

namespace rbd {
namespace {

Solution solutionOf(const Project& project, const DiagramId& diagram, const SolveOptions& options) {
  return {borrowed(project), diagram, {options.simulate, options.seed, options.heldDown, options.load}};
}

}  // namespace

void requireSolvable(const Project& project, const DiagramId& diagram) {
  const std::vector<Problem> errors = errorsOf(project, diagram);
  if (!errors.empty()) throw Refusal(errors.front().message);
}

Results solve(const Project& project, const DiagramId& diagram, const SolveOptions& options, const Progress& progress) {
  Solution solution = solutionOf(project, diagram, options);
  std::vector<Figure> figures = options.figures;
  const bool wantsCutSets = std::erase(figures, Figure::CutSets) > 0;
  Results results = solution.figures(figures, options.precision, progress);
  if (!wantsCutSets) return results;
  Results sets = solution.allCutSets(options.mostCutSets, progress);
  results.figures.merge(sets.figures);
  results.cutSets = std::move(sets.cutSets);
  return results;
}

Curve solveCurve(const Project& project, const DiagramId& diagram, CurveKind kind, std::span<const double> hours,
                 const SolveOptions& options, const Progress& progress) {
  return solutionOf(project, diagram, options).curve(kind, hours, options.precision, progress);
}

}  // namespace rbd
