#pragma once

#include "solvers/design/changes.h"
#include "solvers/solution.h"

namespace rbd {

/// What changes are ranked by. With a load in the solution's premises, it is that load's.
enum class Saving { Downtime, OutageCost };

struct Improvement {
  Change change;
  /// Kg and the unavailability with the change made, and the outage cost a year if that is what is saved.
  Results results;
  /// Hours of downtime a year, or money. An interval lies above 0.
  Answer saved;
};

using Improvements = std::vector<Improvement>;

/// The changes that are seen to save something, the largest saving first. `onFound` gets the list so far, a few times,
/// on the caller's thread. Throws as solve() does, and a Refusal that says what to add if no outage has a cost.
Improvements improvementsOf(Solution& solution, const Progress& progress = {},
                            const std::function<void(const Improvements&)>& onFound = {},
                            Saving saving = Saving::Downtime);
Improvements improvementsOf(const Project& project, const DiagramId& diagram, const Progress& progress = {});

/// How often a plan may make the same change.
inline constexpr int mostRepeats = 3;

struct Plan {
  /// In the order to apply them. None if the requirements are met already.
  std::vector<Change> changes;
  /// Of the changes whose cost is known, and the number of the others.
  double cost = 0;
  int unpriced = 0;
  /// No set of changes that meets the requirements has fewer of unknown cost, or as many and costs less.
  bool proven = false;
  Results results;
};

/// The cheapest set of changes that the search finds to meet all the requirements, if any. A change of unknown cost
/// counts as dearer than any known sum. `mostSolves` bounds the search for a proof.
std::optional<Plan> cheapestPlan(const Project& project, const DiagramId& diagram,
                                 const std::vector<Requirement>& requirements, const Progress& progress = {},
                                 int mostSolves = 4000);

/// Adds the diagram with the plan's changes as a new variant, and gives its id.
DiagramId addVariant(Project& project, const DiagramId& diagram, const Plan& plan);

}  // namespace rbd
