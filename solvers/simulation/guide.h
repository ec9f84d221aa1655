#pragma once

#include <memory>
#include <string>
#include <vector>

#include "solvers/numerics/memo.h"
#include "solvers/simulation/likely_outages.h"
#include "solvers/simulation/path.h"

namespace rbd::solver::simulation {

/// Forces the failures that lead on from those which a history has outstanding, and from the work in hand. It aims at
/// meeting each likely outage, and each step towards it, as often as its share. Like a Bias, it changes only the speed.
class Guide {
 public:
  /// What one thread has been advised.
  using Notebook = Memo<Advice>;

  /// Null where it doesn't apply, or the search for likely outages was too short to trust.
  static std::unique_ptr<Guide> of(const Plant& plant, const Experiment& experiment, const Modes& modes,
                                   double allowance, const Progress& progress);

  /// In each history.
  double outagesSought() const { return outagesSought_; }
  /// What the importances of an advice are multiplied by in a leg.
  double scaleIn(const Leg& leg) const {
    return leg.pace == 0 ? 0 : outagesSought_ * (experiment_.isBlackout() ? 1 : leg.pace);
  }
  void retreat() { outagesSought_ /= 4; }
  /// Whether a longer search would add nothing.
  bool isThorough() const { return isThorough_; }

  /// It holds from `hours` until `change`, unless something happens. `key` is work space.
  const Advice& adviceFor(const Path& path, double hours, double& change, Notebook& notebook,
                          std::u32string& key) const;

 private:
  Guide(const Plant& plant, const Experiment& experiment, const Modes& modes, std::vector<LikelyOutage> outages);

  Advice adviceOn(const std::u32string& key, const World& world) const;
  double boostOf(const LikelyOutage& outage, const std::u32string& key, std::vector<double>& steps) const;

  const Plant& plant_;
  const Experiment& experiment_;
  const Modes& modes_;
  std::vector<LikelyOutage> outages_;
  /// By mode, the like one of its leaf's first unit.
  std::vector<int> likes_;
  /// By round: how long before a turn a failure may well last until then.
  std::vector<double> leads_;
  double outagesSought_ = 0;
  bool isThorough_ = false;
};

}  // namespace rbd::solver::simulation
