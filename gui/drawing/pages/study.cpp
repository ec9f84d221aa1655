#include "gui/drawing/pages/study.h"

#include "graph/checks.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/drawing/pages/result_tables.h"
#include "gui/drawing/sub_diagrams.h"
#include "solvers/cost.h"
#include "solvers/solve.h"

namespace rbd {
namespace {

SolveOptions optionsFor(const Diagram& diagram, const std::vector<Requirement>& requirements, Depth depth) {
  constexpr std::size_t cutSetsPrinted = 10;
  SolveOptions options{.mostCutSets = cutSetsPrinted};
  for (const Requirement& requirement : requirements) {
    if (std::ranges::count(options.figures, requirement.figure) == 0) options.figures.push_back(requirement.figure);
  }
  if (depth == Depth::WeakSpotsToo) {
    options.figures.insert(options.figures.end(), {Figure::Birnbaum, Figure::Criticality, Figure::CutSets});
  }
  if (std::ranges::any_of(diagram.nodes, [](const Node& node) { return node.as<StateModel>() != nullptr; })) {
    options.figures.insert(options.figures.end(), {Figure::StatesLongRun, Figure::StatesAtMission});
  }
  return options;
}

}  // namespace

Study studyOf(const Project& project, const DiagramId& id, Depth depth, const Progress& progress) {
  const Diagram* diagram = findDiagram(project, id);
  if (diagram == nullptr) throw Refusal(tr("There is no diagram “{}”.", id.text()));
  Study study{.id = id,
              .name = labelOf(*diagram),
              .scene = std::make_shared<const Scene>(buildScene(project, *diagram)),
              .missionHours = project.missionTime.hours(),
              .requirements = requirementsOf(project, *diagram),
              .cost = costOf(project, id)};
  for (const Unpriced& each : unpricedIn(project, id)) study.unpriced.push_back(labelOf(*each.node));
  for (const Problem& problem : problemsOf(project, id)) {
    if (problem.severity == Severity::Warning) study.warnings.push_back(problem.message);
  }
  try {
    Results results = solve(project, id, optionsFor(*diagram, study.requirements, depth), progress);
    // A bare wire never fails, but is no design to sign.
    if (!hasBlocks(project, id)) throw Refusal(tr("The diagram has no blocks."));
    study.results = std::move(results);
  } catch (const Refusal& refusal) {
    study.failure = refusal.what();
  }
  return study;
}

std::string totalCostText(const Study& study) {
  if (!study.cost) return "—";
  return (study.unpriced.empty() ? "" : "≥ ") + costText(*study.cost);
}

std::string unpricedText(const Study& study) {
  return study.unpriced.empty() ? "" : trCount("{} block unpriced", "{} blocks unpriced", std::ssize(study.unpriced));
}

const Answer& answerOf(const Results& results, Figure figure) {
  static const Answer none;
  const Answer* found = findAnswer(results, figure);
  return found ? *found : none;
}

}  // namespace rbd
