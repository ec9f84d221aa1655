#include "gui/drawing/solved_project.h"

#include <algorithm>
#include <iterator>
#include <set>

#include "graph/edits/links.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/drawing/solution_cache.h"

namespace rbd {
namespace {

std::string nameOfLoad(const Project& project, const NodeId& load) {
  for (const Diagram& diagram : project.diagrams) {
    if (std::ranges::count(loadsOf(diagram), load, &Node::id) > 0) return nameAt(diagram, load);
  }
  return load.text();
}

void moveTablesOf(Figure figure, Results& from, Results& to) {
  const auto take = [&](Figure owner, auto... tables) {
    if (figure == owner) ((to.*tables = std::move(from.*tables)), ...);
  };
  take(Figure::StatesLongRun, &Results::statesLongRun);
  take(Figure::StatesAtMission, &Results::statesAtMission);
  take(Figure::Loads, &Results::loads);
  take(Figure::SinglePoints, &Results::singlePoints);
  take(Figure::NotMaintainable, &Results::notMaintainable);
  take(Figure::OutageCauses, &Results::outageCauses, &Results::foldedCauses);
  take(Figure::OutageLengths, &Results::outageLengths);
  take(Figure::BlackoutRisk, &Results::blackoutEnds);
  take(Figure::UnavailabilityPercentiles, &Results::unavailabilityPercentiles);
}

}  // namespace

struct SolvedProject::Shared {
  std::shared_ptr<const Project> project;
  std::shared_ptr<SolutionCache> cache;
  std::function<void()> awaitTurn;
  std::mutex mutex;
  std::set<std::shared_ptr<Solution>> given;
};

SolvedProject::SolvedProject(Project project)
    : SolvedProject(std::make_shared<const Project>(std::move(project)), std::make_shared<SolutionCache>()) {}

SolvedProject::SolvedProject(std::shared_ptr<const Project> project, std::shared_ptr<SolutionCache> cache,
                             std::function<void()> awaitTurn)
    : shared_(new Shared{std::move(project), std::move(cache), std::move(awaitTurn)}) {}

const Project& SolvedProject::project() const { return *shared_->project; }

SolvedProject SolvedProject::forLoad(std::optional<NodeId> load) const {
  SolvedProject narrowed = *this;
  narrowed.load_ = std::move(load);
  return narrowed;
}

Solution& SolvedProject::solutionOf(const DiagramId& diagram, Premises premises) const {
  if (!premises.load) premises.load = load_;
  if (const Diagram* solved = premises.load ? findDiagram(project(), diagram) : nullptr) {
    const std::vector<const Node*> loads = loadsOf(*solved);
    if (std::ranges::count(loads, *premises.load, &Node::id) == 0)
      throw Refusal(tr("“{}” has no load “{}”.", labelOf(*solved), nameOfLoad(project(), *premises.load)));
    if (loads.size() == 1) premises.load.reset();
  }
  if (shared_->awaitTurn) shared_->awaitTurn();
  std::shared_ptr<Solution> solution = shared_->cache->of(project(), diagram, premises);
  const std::lock_guard lock(shared_->mutex);
  return **shared_->given.insert(std::move(solution)).first;
}

bool sharpen(Results& known, Solution& solution, std::span<const Figure> figures, const Precision& precision,
             const Progress& progress) {
  std::vector<Figure> open;
  std::ranges::copy_if(figures, std::back_inserter(open), [&](Figure figure) {
    const Answer* answer = findAnswer(known, figure);
    return !answer || !isExact(*answer);
  });
  if (open.empty()) return false;
  Results found = solution.figures(open, precision, progress);
  const bool isFirstLook = precision.work < Precision{}.work;
  const bool isCloseLook = precision.margin < Precision{}.margin;
  for (const Figure figure : open) {
    Answer& answer = found.figures[figure];
    if (isFirstLook && !isExact(answer)) {
      const bool isTable = infoOf(figure).measure == Measure::Table;
      if (isTable ? answer.method == Method::None : !answer.value) continue;
      answer.remark.clear();
    }
    // It is no fault that a closer look, which nobody asked for, stops short.
    const Answer* old = findAnswer(known, figure);
    if (isCloseLook && old && old->method == answer.method && old->remark.empty()) answer.remark.clear();
    known.figures[figure] = std::move(answer);
    moveTablesOf(figure, found, known);
  }
  return true;
}

bool isExact(const Answer& answer) { return answer.method != Method::None && answer.method < Method::Simulation; }

bool hasAll(const Results& results, std::span<const Figure> figures) {
  return std::ranges::all_of(figures, [&](Figure figure) { return results.figures.contains(figure); });
}

}  // namespace rbd
