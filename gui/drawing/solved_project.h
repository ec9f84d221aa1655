#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "solvers/solution.h"

namespace rbd {

class SolutionCache;

/// A snapshot with the solutions of its diagrams: what every view and page reads, so that they agree.
/// It is cheap to copy, and copies may go to other threads. Each solution that it gave lives as long as any of them.
class SolvedProject {
 public:
  /// With solutions of its own.
  SolvedProject(Project project);
  /// `awaitTurn` may hold a reader back for a moment, before it gets a solution.
  SolvedProject(std::shared_ptr<const Project> project, std::shared_ptr<SolutionCache> cache,
                std::function<void()> awaitTurn = {});

  const Project& project() const;
  /// The same solutions, but all that is read through it is for this load. With none it is for the whole.
  SolvedProject forLoad(std::optional<NodeId> load) const;
  const std::optional<NodeId>& load() const { return load_; }
  /// Throws Refusal if the diagram lacks the load that is asked about.
  Solution& solutionOf(const DiagramId& diagram, Premises premises = {}) const;

 private:
  struct Shared;

  std::shared_ptr<Shared> shared_;
  std::optional<NodeId> load_;
};

/// Brings these figures in `known`, with their tables, to the precision, and says whether any wasn't exact already.
/// What a first look can't give yet is left out, and so are its remarks on that.
bool sharpen(Results& known, Solution& solution, std::span<const Figure> figures, const Precision& precision,
             const Progress& progress = {});

bool isExact(const Answer& answer);
bool hasAll(const Results& results, std::span<const Figure> figures);

}  // namespace rbd
