#pragma once

#include <deque>

#include "solvers/simulation/guide.h"
#include "solvers/simulation/ledger.h"
#include "solvers/simulation/starts.h"
#include "solvers/simulation/witness.h"

namespace rbd::solver::simulation {

/// Runs histories with forced failures. A history is a trunk, which nothing disturbs, and branches: copies in which
/// one more failure has happened. Each failure multiplies the importance of the state by a factor, and a score counts
/// with one over the importance. Branches are born at (factor - 1) times the failure's own rate, and one ends when the
/// importance falls to its label, drawn between the importance before and after its birth. A state is thus visited
/// as much more often as its score counts less, whatever the factors are.
class Walker {
 public:
  Walker(const Plant& plant, const Experiment& experiment, const Modes& modes, const Bias& bias, const Guide* guide,
         Guide::Notebook& notebook, const Progress& progress);

  struct Order {
    std::uint64_t seed = 0;
    std::uint64_t stream = 0;
    /// It stops at whichever of these comes first, at the end of a history.
    double histories = forever;
    double enoughWork = forever;
    /// Past this it throws OutOfWork.
    double mostWork = forever;
    /// How many moments of outage it keeps.
    std::size_t outages = 0;
  };
  Tally run(const Order& order, Lessons* lessons = nullptr);

 private:
  void runHistory();
  void begin(Path& trunk);
  void walk(Path& path);
  void settle(Path& path);
  /// These say whether the path goes on.
  bool endMoment(Path& path);
  bool passTime(Path& path);
  bool takeEvents(Path& path);
  bool takeEvent(Path& path);
  bool takeRenewals(Path& path, std::span<const int> renewed);
  bool takeMove(Path& path, int component);

  void scoreOutage(const Path& path, double until);
  void noteLengths(Path& path, double until);
  void keepOutage(const Path& path, double until);
  void fail(Path& path, int component, Cause cause, double repairExposure);
  void tryToStart(Path& path);
  void forceFailures(Path& path, double until);
  /// Takes the guide's advice from then on, and gives when that next changes.
  double consult(Path& path, double from);
  /// What an advice's importances and rates are to be multiplied by.
  double scaleOfAdvice(const Path& path) const;
  void offerFailures(Path& path, double from, double until);
  double rateOf(const Mode& mode, const World& world, double when) const;
  /// While the call lasts, a start is forced at least with the chance `urgent`.
  double factorOf(const Path& path, int mode, double urgent) const;
  double factorOf(const Path& path, int mode) const {
    return factorOf(path, mode, path.lastFailed == none ? 0 : urgentStart_);
  }
  void branch(const Path& parent, int mode, double when, double expected);
  void failNaturally(Path& path, int component, Cause cause);
  void raise(Path& path, int mode, double factor);

  const Plant& plant_;
  const Experiment& experiment_;
  const Modes& modes_;
  const Bias& bias_;
  /// It may be null.
  const Guide* guide_;
  Guide::Notebook& notebook_;
  std::u32string key_;
  Random random_;
  Engine engine_;
  Starts starts_;
  Ledger ledger_;
  Journal journal_;
  Witness witness_;
  /// For the choice of outages, which must leave the histories as they are.
  Random chooser_;
  double copyWork_;
  double longestPeriod_ = 0;
  double urgentStart_ = 0;

  /// The trunk, then the branch being followed at each depth.
  std::deque<Path> paths_;
};

}  // namespace rbd::solver::simulation
