#pragma once

#include <functional>

#include "solvers/simulation/ledger.h"

namespace rbd::solver::simulation {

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

  /// The part of a score that some notes add up to, with the number of batches that had any of it.
  struct Share {
    Estimate estimate;
    double hits = 0;
  };
  /// For a note, the shares that it adds to, each with its weight.
  using Sorter = std::function<std::vector<std::pair<int, double>>(const Note&)>;
  /// Of the score's sum over all periods.
  std::map<int, Share> sharesOf(Score score, const Sorter& sorter) const;

  /// With 95 % confidence, the chance of what no history has shown is below this: the rule of three.
  double unseenChance() const { return total_.histories > 0 ? 3 * heaviestStart / total_.histories : forever; }
  double heaviestStart = 1;
  /// From the first batches that had any.
  std::vector<Outage> outages;

 private:
  std::vector<std::vector<double>> batches_;
  Tally total_;
  std::map<Note, int> noteNumbers_;
  /// By batch.
  std::vector<std::vector<std::pair<int, double>>> notes_;
};

}  // namespace rbd::solver::simulation
