#pragma once

#include <functional>

#include "solvers/simulation/ledger.h"

namespace rbd::simulation {

/// A value with half the width of its 95 % interval.
struct Estimate {
  double value = 0;
  double margin = 0;

  double relativeMargin() const { return margin == 0 ? 0 : margin / std::abs(value); }
};

/// A figure as a function of the mean scores of a history.
using Statistic = std::function<double(std::span<const double>)>;

/// Independent batches of equally many histories.
class Samples {
 public:
  void add(Tally batch);

  std::size_t batches() const { return batches_.size(); }
  const Tally& total() const { return total_; }
  double hits(Score score) const { return total_.hits[scoreIndex(score)]; }
  /// The margin is the jackknife's, and infinite with fewer than two batches.
  Estimate estimate(const Statistic& statistic) const;
  Estimate mean(std::size_t score) const;

  /// With 95 % confidence, the chance of what no history has shown is below this: the rule of three.
  double unseenChance() const { return total_.histories > 0 ? 3 * heaviestStart / total_.histories : never; }
  double heaviestStart = 1;

 private:
  std::vector<std::vector<double>> batches_;
  Tally total_;
};

/// What one call of the simulator has left to spend, and how it is watched.
struct Budget {
  std::uint64_t seed = 1;
  double accuracy = 0;
  double whole = 0;
  unsigned threads = 1;
  const Progress& progress;
  double spent = 0;
  std::uint64_t streams = 0;
  double shown = 0;

  /// What the next of `runs` may take. Most take little, so it is more than an even share.
  double allowance(std::size_t runs) const;
};

/// Gives the largest relative margin among the figures wanted.
using Shortfall = std::function<double(const Samples&)>;

/// Tunes the forcing on trial histories, then samples afresh until the accuracy or the allowance is reached. Has no
/// batches if the allowance doesn't cover enough histories.
Samples sample(const Plant& plant, const Experiment& experiment, const Shortfall& shortfall, double allowance,
               Budget& budget);

}  // namespace rbd::simulation
