#pragma once

#include <mutex>
#include <optional>
#include <span>
#include <utility>

#include "solvers/solution.h"

namespace rbd::solver {

struct Site;

/// Works out and keeps, for one Solution, the figures that no chain or simulation of its own gives. Several threads may
/// call.
class ClientAnswers {
 public:
  /// Adds those among `figures` that are its own.
  void addTo(Results& results, std::span<const Figure> figures, Solution& solution, const Site& site,
             const Precision& precision, const Progress& progress);

 private:
  std::timed_mutex pointsTurn_;
  std::optional<Results> points_;
  std::timed_mutex spreadTurn_;
  std::optional<std::pair<Precision, Results>> spread_;
};

}  // namespace rbd::solver
