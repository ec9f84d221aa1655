#include "gui/drawing/pages/study.h"

#include <algorithm>
#include <array>
#include <functional>

#include "graph/edits/links.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/drawing/figure_choice.h"
#include "gui/drawing/in_parallel.h"
#include "gui/drawing/names.h"
#include "gui/drawing/pages/page_frame.h"
#include "gui/drawing/pages/result_tables.h"
#include "gui/drawing/pages/tiles.h"
#include "gui/drawing/rate_unit.h"
#include "gui/drawing/sub_diagrams.h"
#include "solvers/cost.h"
#include "solvers/site_warnings.h"
#include "solvers/verdicts.h"

namespace rbd {
namespace {

/// Shares are read to a digit or two.
constexpr Precision forRanking{.margin = 0.15, .work = 0.1, .prefersExact = false};

enum class Depth { Brief, Usual, WithWeakSpots };

Study unsolvedStudy(const Project& drawn, const Project& project, const DiagramId& id) {
  const Diagram* diagram = findDiagram(project, id);
  if (diagram == nullptr) throw Refusal(tr("There is no diagram “{}”.", id.text()));
  Study study{.id = id,
              .name = labelOf(*diagram),
              .scene = std::make_shared<const Scene>(buildScene(drawn, *findDiagram(drawn, id), roomOnPaper(drawn))),
              .missionHours = project.missionTime.hours(),
              .requirements = requirementsOf(project, *diagram),
              .cost = costOf(project, id),
              .figures = figuresToShow(project, id),
              .withRepair = hasRepair(project, id),
              .isSite = isSite(project, id),
              .currency = project.currency,
              .redundancies = redundanciesOf(project, id)};
  for (const Unpriced& each : unpricedIn(project, id)) study.unpriced.push_back(labelOf(*each.node));
  for (const Problem& problem : allProblemsOf(project, id)) {
    if (problem.severity == Severity::Warning) study.warnings.push_back(problem.message);
    if (problem.severity == Severity::Error && study.failure.empty()) study.failure = problem.message;
  }
  // A bare wire never fails, but is no design to sign.
  if (study.failure.empty() && !hasBlocks(project, id)) study.failure = tr("The diagram has no blocks.");
  return study;
}

void setNotesAsideIfThatSavesTiles(Study& study, const Project& project) {
  const auto fits = [&](const Scene& scene) {
    return scaleToFit(frameOf(scene), bodySizeOf(project.page)) >= readableScale;
  };
  if (study.scene->notes.empty() || fits(*study.scene)) return;
  Diagram bare = *findDiagram(project, study.id);
  bare.notes.clear();
  auto scene = std::make_shared<const Scene>(buildScene(project, bare, roomOnPaper(project)));
  if (!fits(*scene)) return;
  study.notesSetAside = study.scene->noteTexts;
  study.scene = std::move(scene);
}

void narrow(Study& study, const Diagram& diagram, const NodeId& load) {
  if (loadsOf(diagram).size() < 2 || std::ranges::count(loadsOf(diagram), load, &Node::id) == 0) return;
  study.loadName = nameAt(diagram, load);
  study.requirements.clear();
  const auto own = study.redundancies.loads.find(load);
  study.redundancies.whole = own == study.redundancies.loads.end() ? std::nullopt : std::optional(own->second);
}

void abridge(Study& study, const Diagram& diagram) {
  study.requirements = diagram.requirements;
  study.figures = {Figure::Kg, Figure::Unavailability, Figure::DowntimePerYear};
  if (!study.withRepair)
    study.figures.insert(study.figures.end(), {Figure::Reliability, Figure::Unreliability, Figure::Mttf});
  for (const Requirement& requirement : study.requirements) study.figures.push_back(requirement.figure);
  putInOrder(study.figures, study.withRepair);
}

void solveInto(Study& study, const SolvedProject& solved, Depth depth, const Precision& precision,
               const Progress& progress) try {
  constexpr std::size_t cutSetsPrinted = 10;
  std::vector<Figure> figures = study.figures;
  const auto addIfItApplies = [&](Figure figure) {
    if (applies(solved.project(), study.id, figure)) figures.push_back(figure);
  };
  if (std::ranges::any_of(findDiagram(solved.project(), study.id)->nodes,
                          [](const Node& node) { return node.as<StateModel>() != nullptr; })) {
    figures.insert(figures.end(), {Figure::StatesLongRun, Figure::StatesAtMission});
  }
  if (depth != Depth::Brief) {
    addIfItApplies(Figure::Loads);
    std::ranges::for_each(verdictFigures, addIfItApplies);
  }
  Solution& solution = solved.solutionOf(study.id);
  const std::size_t steps = depth == Depth::WithWeakSpots ? 3 : 1;
  constexpr Figure firstOutage = Figure::UnreliabilityWithRepair;
  const bool asksForFirstOutage = std::erase(figures, firstOutage) > 0;
  const Progress forFigures = stepOf(progress, 0, steps);
  sharpen(study.results, solution, figures, precision, stepOf(forFigures, 0, 2));
  // Below any meaning, it is by far the slowest figure, and says nothing.
  if (isBeyondMeaning(study.results) &&
      std::ranges::count(study.requirements, firstOutage, &Requirement::figure) == 0) {
    std::erase(study.figures, firstOutage);
  } else if (asksForFirstOutage) {
    sharpen(study.results, solution, std::array{firstOutage}, precision, stepOf(forFigures, 1, 2));
  }
  if (depth != Depth::WithWeakSpots || isBeyondMeaning(study.results)) return;
  figures.clear();
  addIfItApplies(Figure::OutageCauses);
  if (study.isSite) addIfItApplies(Figure::OutageLengths);
  sharpen(study.results, solution, figures, forRanking, {progress.cancelled, {}});
  study.weakSpots = solution.weakSpots(precision, stepOf(progress, 1, steps));
  study.cutSets = solution.cutSets(cutSetsPrinted, stepOf(progress, 2, steps));
} catch (const Refusal& refusal) {
  study.failure = refusal.what();
}

std::vector<Study> studiesAt(const std::function<Depth(const DiagramId&)>& depthOf, const SolvedProject& solved,
                             const std::vector<DiagramId>& diagrams, const Precision& precision,
                             const Progress& progress) {
  Project drawn = solved.project();
  drawn.page.rateUnit = printedRateUnit(drawn);
  const Project named = withAllNamed(solved.project());
  std::vector<Study> studies;
  for (const DiagramId& id : diagrams) {
    progress.throwIfCancelled();
    studies.push_back(unsolvedStudy(drawn, named, id));
    if (depthOf(id) == Depth::Brief) {
      abridge(studies.back(), *findDiagram(named, id));
    } else {
      setNotesAsideIfThatSavesTiles(studies.back(), drawn);
    }
    if (solved.load()) narrow(studies.back(), *findDiagram(named, id), *solved.load());
  }
  inParallel(studies.size(), progress, [&](std::size_t index, const Progress& own) {
    Study& study = studies[index];
    if (study.failure.empty()) solveInto(study, solved, depthOf(study.id), precision, own);
  });
  return studies;
}

}  // namespace

Room roomOnPaper(const Project& project) {
  const Extent body = bodySizeOf(project.page);
  return {body.width, 0.55 * body.height};
}

std::vector<Study> studiesOf(const SolvedProject& solved, const std::vector<DiagramId>& diagrams,
                             const std::vector<DiagramId>& withWeakSpots, const Precision& precision,
                             const Progress& progress) {
  const auto depthOf = [&](const DiagramId& id) {
    return std::ranges::count(withWeakSpots, id) > 0 ? Depth::WithWeakSpots : Depth::Usual;
  };
  return studiesAt(depthOf, solved, diagrams, precision, progress);
}

std::vector<Study> briefStudiesOf(const SolvedProject& solved, const std::vector<DiagramId>& diagrams,
                                  const Progress& progress) {
  return studiesAt([](const DiagramId&) { return Depth::Brief; }, solved.forLoad({}), diagrams, {}, progress);
}

Study studyOf(const SolvedProject& solved, const DiagramId& diagram, const Progress& progress) {
  return std::move(studiesOf(solved, {diagram}, {}, {}, progress).front());
}

bool isJudgedWithoutRepair(const Study& study) {
  return !study.withRepair && answerOf(study.results, Figure::Kg).value == 0.0;
}

bool isListed(const Study& study, Figure figure) {
  return figure != Figure::Unreliability || !study.withRepair ||
         std::ranges::count(study.requirements, figure, &Requirement::figure) > 0;
}

bool speaksOfVerdicts(const Study& study) {
  const Verdicts verdicts = verdictsOf(study.results);
  if (!verdicts.faultTolerant.holds || !verdicts.concurrentlyMaintainable.holds) return false;
  return study.isSite || *verdicts.faultTolerant.holds || *verdicts.concurrentlyMaintainable.holds;
}

std::string withScope(const std::string& title, const Study& study) {
  return study.loadName.empty() ? title : tr("{}, for {} alone", title, study.loadName);
}

std::vector<std::string> warningLines(const Study& study) {
  constexpr std::size_t mostWarnings = 8;
  std::vector<std::string> lines = study.warnings;
  if (lines.size() <= mostWarnings) return lines;
  lines.resize(mostWarnings);
  lines.push_back(trCount("The editor lists {} more problem.", "The editor lists {} more problems.",
                          std::ssize(study.warnings) - std::ssize(lines)));
  return lines;
}

std::string totalCostText(const Study& study) {
  if (!study.cost) return "—";
  return (study.unpriced.empty() ? "" : "≥ ") + withCurrency(costText(*study.cost), study.currency);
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
