#include <algorithm>
#include <cmath>
#include <limits>
#include <queue>

#include "graph/edits/fragment.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "solvers/cost.h"
#include "solvers/design/improve.h"
#include "solvers/design/sweep.h"
#include "solvers/requirements.h"

namespace rbd {
namespace {

constexpr double hopeless = 1e30;
/// A simulated trial counts as this many solves.
constexpr int simulationWeight = 200;

enum class Among { Priced, All };

/// Rising indices into the list of changes.
using Choice = std::vector<std::size_t>;

struct Price {
  int unpriced = 0;
  double cost = 0;
  std::size_t changes = 0;
  auto operator<=>(const Price&) const = default;
};

struct Trial {
  Choice choice;
  Price price;
  Results results;
  /// 0 once all the requirements are met.
  double gap = hopeless;
};

/// By what factor, less 1, the figure misses its target.
double gapOf(const Results& results, const Requirement& requirement) {
  if (meets(results, requirement)) return 0;
  const Answer& answer = results.figures.at(requirement.figure);
  if (!answer.value) return hopeless;
  const Interval range = answer.interval.value_or(Interval{*answer.value, *answer.value});
  double factor = range.high / requirement.target();
  if (requirement.bound == Bound::AtLeast) {
    const bool byNines = infoOf(requirement.figure).measure == Measure::NearOne;
    factor = byNines ? (1 - range.low) / (1 - requirement.target()) : requirement.target() / range.low;
  }
  return std::isnan(factor) ? hopeless : std::clamp(factor - 1, 1e-12, hopeless);
}

Choice plus(Choice choice, std::size_t change) {
  choice.insert(std::ranges::upper_bound(choice, change), change);
  return choice;
}

class PlanSearch {
 public:
  PlanSearch(const Project& project, const DiagramId& diagram, const std::vector<Requirement>& requirements,
             const Progress& progress)
      : project_(project), diagram_(diagram), requirements_(requirements), progress_(progress) {
    for (const Requirement& requirement : requirements) figures_.push_back(requirement.figure);
    start_.results = solveOneOfMany(project, diagram, figures_, progress);
    judge(start_);
    changes_ = changesOf(project, diagram);
    // Each is a set of the others.
    std::erase_if(changes_, [](const Change& change) { return change.isForPart; });
  }

  std::optional<Plan> run(int mostSolves) {
    mostSolves_ = mostSolves;
    if (start_.gap == 0) return planOf(start_, true);
    Trial best = climb(start_, Among::Priced);
    if (best.gap > 0) best = climb(best, Among::All);
    if (best.gap == 0) best = trimmed(best);
    const bool isComplete = searchBelow(best);
    if (best.gap > 0) return std::nullopt;
    return planOf(best, isComplete && isExact_);
  }

 private:
  void judge(Trial& trial) {
    trial.gap = 0;
    for (const Requirement& requirement : requirements_) trial.gap += gapOf(trial.results, requirement);
    const auto isGuess = [](const auto& entry) { return entry.second.interval || entry.second.method == Method::None; };
    const bool simulated = std::ranges::any_of(trial.results.figures, isGuess);
    isExact_ = isExact_ && !simulated;
    solves_ += simulated ? simulationWeight : 1;
  }

  /// A choice that the wiring refuses has a hopeless gap.
  Trial attempt(const Choice& choice) {
    progress_.advance(solves_ / (solves_ + 0.5 * mostSolves_ + 1));
    Trial trial{choice, {.changes = choice.size()}};
    try {
      Project changed = project_;
      for (const std::size_t change : choice) {
        changed = withChange(std::move(changed), diagram_, changes_[change]);
        trial.price.unpriced += !changes_[change].cost;
      }
      trial.price.cost = costOf(changed, diagram_).value_or(0) - costOf(project_, diagram_).value_or(0);
      trial.results = solveOneOfMany(changed, diagram_, figures_, progress_);
      judge(trial);
    } catch (const Refusal&) {
      ++solves_;
    }
    return trial;
  }

  bool allows(const Choice& choice, std::size_t change) const {
    return std::ranges::count(choice, change) < mostRepeats;
  }

  /// Takes the best gain for its cost each time. Gains seldom grow, so only the best-looking one is tried again.
  Trial climb(Trial current, Among among) {
    double usualCost = 1;
    for (const Change& change : changes_) usualCost = std::max(usualCost, change.cost.value_or(0));
    std::priority_queue<std::pair<double, std::size_t>> hopes;
    for (bool gained = true; gained && current.gap > 0;) {
      gained = false;
      for (std::size_t change = 0; change < changes_.size(); ++change) {
        if (changes_[change].cost || among == Among::All) {
          hopes.emplace(std::numeric_limits<double>::infinity(), change);
        }
      }
      while (!hopes.empty() && current.gap > 0) {
        const std::size_t change = hopes.top().second;
        hopes.pop();
        if (!allows(current.choice, change)) continue;
        Trial next = attempt(plus(current.choice, change));
        const double gain = current.gap - next.gap;
        if (next.gap > 0 && gain <= 1e-4 * current.gap) continue;
        const double worth = gain / std::max(changes_[change].cost.value_or(usualCost), 1e-9 * usualCost);
        if (hopes.empty() || worth >= hopes.top().first) {
          current = std::move(next);
          gained = true;
        }
        hopes.emplace(worth, change);
      }
    }
    return current;
  }

  /// Drops the changes that later ones have made needless, the dearest first.
  Trial trimmed(Trial trial) {
    Choice order = trial.choice;
    std::ranges::stable_sort(order, std::greater(),
                             [&](std::size_t change) { return changes_[change].cost.value_or(hopeless); });
    for (const std::size_t change : order) {
      Choice fewer = trial.choice;
      fewer.erase(std::ranges::find(fewer, change));
      if (Trial next = attempt(fewer); next.gap == 0) trial = std::move(next);
    }
    return trial;
  }

  /// Tries every choice that might be cheaper than `best`, the cheapest first. False if it had to give up.
  bool searchBelow(Trial& best) {
    using Entry = std::pair<Price, Choice>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
    const auto mayBeat = [&](const Price& price) { return best.gap > 0 || price < best.price; };
    // A change costs at least what it does alone, so each entry's price is a lower bound.
    const auto extend = [&](const Trial& trial) {
      for (std::size_t change = trial.choice.empty() ? 0 : trial.choice.back(); change < changes_.size(); ++change) {
        const std::optional<double> cost = changes_[change].cost;
        const Price price{trial.price.unpriced + !cost, trial.price.cost + cost.value_or(0), trial.price.changes + 1};
        if (allows(trial.choice, change) && mayBeat(price)) open.emplace(price, plus(trial.choice, change));
      }
    };
    extend(start_);
    // A larger diagram takes longer to solve, and so gets fewer solves.
    const auto size = static_cast<int>(1 + changes_.size() / 50);
    for (const int end = solves_ + mostSolves_ / size; !open.empty() && mayBeat(open.top().first);) {
      if (solves_ >= end) return false;
      Trial trial = attempt(open.top().second);
      open.pop();
      if (trial.results.figures.empty()) continue;
      if (trial.gap > 0) {
        extend(trial);
      } else if (mayBeat(trial.price)) {
        best = std::move(trial);
      }
    }
    return true;
  }

  Plan planOf(const Trial& trial, bool proven) const {
    Plan plan{{}, trial.price.cost, trial.price.unpriced, proven, trial.results};
    for (const std::size_t change : trial.choice) plan.changes.push_back(changes_[change]);
    return plan;
  }

  const Project& project_;
  const DiagramId& diagram_;
  const std::vector<Requirement>& requirements_;
  const Progress& progress_;
  std::vector<Figure> figures_;
  std::vector<Change> changes_;
  Trial start_;
  int solves_ = 0;
  int mostSolves_ = 0;
  bool isExact_ = true;
};

}  // namespace

std::optional<Plan> cheapestPlan(const Project& project, const DiagramId& diagram,
                                 const std::vector<Requirement>& requirements, const Progress& progress,
                                 int mostSolves) {
  return PlanSearch(project, diagram, requirements, progress).run(mostSolves);
}

DiagramId addVariant(Project& project, const DiagramId& diagram, const Plan& plan) {
  Diagram variant = *findDiagram(project, diagram);
  variant.name = freshDiagramName(project, tr("{}, improved", labelOf(variant)));
  DiagramId id = variant.id = freshDiagramId(project, diagram.text() + "-improved");
  project.diagrams.push_back(std::move(variant));
  for (const Change& change : plan.changes) project = withChange(std::move(project), id, change);
  return id;
}

}  // namespace rbd
