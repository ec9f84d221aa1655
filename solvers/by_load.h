#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <vector>

#include "solvers/model/site.h"
#include "solvers/solution.h"

namespace rbd::solver {

/// A solution's figures that are made of each load's own: the table of loads, and what their outages cost. Several
/// threads may call.
class ByLoad {
 public:
  /// Adds those that are wanted. `project` is the solution's.
  void addTo(Results& results, std::span<const Figure> wanted, Solution& solution,
             const std::shared_ptr<const Project>& project, const Site& site, const Precision& precision,
             const Progress& progress);

 private:
  std::optional<std::vector<LoadFigures>> allAtOnce(const Solution& solution, const Site& site,
                                                    const Precision& precision, const Progress& progress);
  Solution& solutionFor(const NodeId& load, const Solution& whole, const std::shared_ptr<const Project>& project);

  std::mutex mutex_;
  std::map<NodeId, std::unique_ptr<Solution>> solutions_;
  /// How hard one solution of them all was last tried, and what came of it.
  std::optional<Precision> tried_;
  std::optional<std::vector<LoadFigures>> together_;
};

}  // namespace rbd::solver
