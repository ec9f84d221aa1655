#include "solvers/solve.h"

#include <algorithm>

#include "graph/checks.h"
#include "solvers/figures/figures.h"
#include "solvers/simulation/simulate.h"

namespace rbd {
namespace {

using exact::joined;
using Reasons = std::map<Figure, std::string>;

/// Figures that come from the same work.
struct Family {
  std::vector<Figure> figures;
  void (*add)(const exact::Request&, Results&);
};

const std::vector<Family>& families() {
  using enum Figure;
  static const std::vector<Family> all{
      {{Kg, Unavailability, DowntimePerYear, OutagesPerYear, MeanUp, MeanDown}, exact::addLongRun},
      {{Reliability, Unreliability, Mttf}, exact::addWithoutRepair},
      {{PointUnavailability, MeanUnavailability, ExpectedOutages}, exact::addFromNew},
      {{UnreliabilityWithRepair}, exact::addFirstOutage},
      {{MttfWithRepair}, exact::addMeanToOutage},
      {{OperationalAvailability}, exact::addOperationalAvailability},
      {{Birnbaum, Criticality}, exact::addImportance},
      {{CutSets}, exact::addCutSets},
      {{StatesLongRun}, exact::addStates},
      {{StatesAtMission}, exact::addStates},
  };
  return all;
}

exact::Circuit heldCircuit(const Project& project, const DiagramId& diagram, const SolveOptions& options,
                           const Progress& progress) {
  exact::Circuit circuit = exact::circuitOf(project, diagram, progress);
  circuit.holdDown(options.heldDown);
  return circuit;
}

/// Returns why each figure that is still missing has no exact answer.
Reasons addExactly(const Project& project, const DiagramId& diagram, const SolveOptions& options,
                   const Progress& progress, Results& results) {
  std::vector<std::pair<const Family*, std::set<Figure>>> steps;
  for (const Family& family : families()) {
    std::set<Figure> wanted;
    for (const Figure figure : options.figures) {
      const bool isExact = options.simulate != Simulate::Always || figure == Figure::CutSets;
      if (isExact && std::ranges::count(family.figures, figure) > 0) wanted.insert(figure);
    }
    if (!wanted.empty()) steps.emplace_back(&family, std::move(wanted));
  }
  Reasons reasons;
  std::optional<exact::Circuit> circuit;
  for (std::size_t index = 0; index < steps.size(); ++index) {
    const auto& [family, wanted] = steps[index];
    const Progress step = stepOf(progress, index, steps.size());
    step.advance(0);
    try {
      if (!circuit) circuit = heldCircuit(project, diagram, options, progress);
      family->add({*circuit, project.missionTime.hours(), wanted, options, step}, results);
    } catch (const Refusal& refusal) {
      for (const Figure figure : wanted) reasons[figure] = refusal.what();
    }
  }
  return reasons;
}

void addSimulated(Results simulated, Reasons& reasons, Results& results) {
  for (auto& [figure, answer] : simulated.figures) {
    if (answer.method == Method::None) answer.remark = joined(reasons[figure], answer.remark);
    results.figures[figure] = std::move(answer);
    if (figure == Figure::StatesLongRun) results.statesLongRun = std::move(simulated.statesLongRun);
    if (figure == Figure::StatesAtMission) results.statesAtMission = std::move(simulated.statesAtMission);
  }
  if (!simulated.importance.empty()) results.importance = std::move(simulated.importance);
}

}  // namespace

void requireSolvable(const Project& project, const DiagramId& diagram) {
  const std::vector<Problem> problems = problemsOf(project, diagram);
  if (!problems.empty() && problems.front().severity == Severity::Error) throw Refusal(problems.front().message);
}

Results solve(const Project& project, const DiagramId& diagram, const SolveOptions& options, const Progress& progress) {
  requireSolvable(project, diagram);
  Results results;
  Reasons reasons = addExactly(project, diagram, options, progress, results);
  SolveOptions rest = options;
  std::erase_if(rest.figures, [&](Figure figure) {
    if (!results.figures.try_emplace(figure, Answer{.remark = reasons[figure]}).second) return true;
    return figure == Figure::CutSets || options.simulate == Simulate::Never;
  });
  if (!rest.figures.empty()) addSimulated(simulate(project, diagram, rest, progress), reasons, results);
  progress.advance(1);
  return results;
}

Curve solveCurve(const Project& project, const DiagramId& diagram, CurveKind kind, std::span<const double> hours,
                 const SolveOptions& options, const Progress& progress) {
  requireSolvable(project, diagram);
  std::string reason;
  if (options.simulate != Simulate::Always) {
    try {
      return exact::exactCurve(heldCircuit(project, diagram, options, progress), kind, hours, progress);
    } catch (const Refusal& refusal) {
      reason = refusal.what();
    }
  }
  Curve curve{.hours = {hours.begin(), hours.end()}};
  if (options.simulate != Simulate::Never) curve = simulateCurve(project, diagram, kind, hours, options, progress);
  if (curve.values.empty()) curve.remark = joined(reason, curve.remark);
  return curve;
}

}  // namespace rbd
