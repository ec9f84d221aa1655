#pragma once

#include <map>
#include <optional>

#include "solvers/simulation/experiment.h"

namespace rbd::solver::simulation {

/// Says what lies behind an outage. It serves one thread.
class Witness {
 public:
  explicit Witness(const Plant& plant) : plant_(plant) {}

  /// The components that are failed or out, rising.
  Note absencesIn(const World& world) const;

  /// For an outage that has come that long into a blackout: the first of these that would have brought it by then. The
  /// blackout alone; that and what was failed or out before it; those and the failed starts; or all failures.
  Note endOf(const World& world, double hours);

 private:
  struct Outcome {
    double hours = 0;
    bool isByAutonomy = false;
  };

  bool isAbsent(const World& world, int component) const;
  const Outcome& outcomeOf(const Unfolding::Absences& absences);

  const Plant& plant_;
  std::optional<Unfolding> unfolding_;
  std::map<Unfolding::Absences, Outcome> outcomes_;
};

}  // namespace rbd::solver::simulation
