#pragma once

#include "solvers/simulation/modes.h"

namespace rbd::solver::simulation {

/// The level of a history is the number of failures that it has outstanding; deeper ones share the last.
inline constexpr int levelCount = 32;
/// The first levels each favour the modes that come at that point of an outage.
inline constexpr int focusedLevels = 5;
using ByLevel = std::array<double, levelCount>;

/// What trial histories have shown. All but the work is weighted, and so is as it would be with nothing forced.
struct Lessons {
  struct OfScore {
    double total = 0;
    /// Of the histories' own totals.
    double squares = 0;
    /// The part of the total earned while each mode held.
    std::vector<double> byMode;
    /// The same by the level at which it came, for the focused ones.
    std::array<std::vector<double>, focusedLevels> byTurn;
    /// What each level would earn if it were down.
    ByLevel byLevel{};
  };

  explicit Lessons(std::size_t modes);
  void add(const Lessons& other);

  std::array<OfScore, scoreKinds> scores;
  double trunkWork = 0;
  ByLevel trunkHours{};
  /// By the level at which the branches were forced.
  ByLevel branchWork{};
};

/// How hard each failure is forced. Any bias gives the right mean: a good one gives it sooner. So the
/// numbers in its rules are rules of thumb, and change only the speed.
class Bias {
 public:
  /// `suspicion` is what suspicionOf() gives: no lesson takes a mode far below it.
  Bias(const Modes& modes, const Experiment& experiment, std::vector<double> suspicion);

  /// Forced failures for each stay at a level.
  double push(int level) const { return push_[level]; }
  /// A mode's share of them; for a lottery, the chance that it is made to fail.
  double share(int mode, int level = focusedLevels) const { return shares_[std::min(level, focusedLevels)][mode]; }
  /// Draws a mode that takes time to happen, by its share; `none` if there is no such mode.
  int drawMode(double uniform, int level) const;

  /// `latest` are the lessons of the last round, and `all` those of every round.
  void learn(const Lessons& latest, const Lessons& all);
  /// Beside a guide that seeks so many outages, it only looks out for those which the guide doesn't know.
  void standBack(double outagesSought);
  /// After a round in which the branches multiplied beyond bounds.
  void retreat();
  /// Roughly how many independent outages the lessons rest on, for the aim with the fewest.
  double evidence(const Lessons& lessons) const;

 private:
  /// Modes that take time to happen share out the forcing among themselves, and so do lotteries.
  struct ByFamily {
    double timed = 0;
    double lotteries = 0;
    double& of(const Mode& mode) { return mode.cause == Cause::Lottery ? lotteries : timed; }
  };

  void tunePush(const Lessons& latest, const Lessons& all);
  void keepOpenMind(std::vector<double>& excess, ByFamily& unexplained, double trustInWiring) const;
  void focus(const Lessons* all);
  bool matters(int level, const Lessons& all) const;
  /// `excess` says how much more often each mode holds in an outage; `unexplained` is what noise may hide.
  void setShares(const std::vector<double>& excess, ByFamily unexplained);

  const Modes& modes_;
  const Experiment& experiment_;
  std::vector<double> suspicion_;
  ByLevel push_{};
  double blindLottery_ = 1;
  /// By level; the last serves all deeper ones.
  std::array<std::vector<double>, focusedLevels + 1> shares_;
  std::array<std::vector<double>, focusedLevels + 1> cumulative_;
};

}  // namespace rbd::solver::simulation
