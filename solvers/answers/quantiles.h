#pragma once

#include <span>

#include "solvers/results.h"

namespace rbd::solver {

/// A solved draw, with what a response that was fitted without it foretold. All are logarithms.
struct CheckedDraw {
  double foretold = 0;
  double solved = 0;
  /// Of `solved`.
  double variance = 0;
};

struct Quantile {
  double value = 0;
  /// At 95 %.
  Interval interval;
};

/// Of the true values over all draws, from the foretold values of very many, which rise, and from how far the checked
/// ones near that quantile fell from theirs. A poor response widens the interval.
Quantile correctedQuantile(std::span<const double> foretold, std::span<const CheckedDraw> checked, double share);

/// From rising values alone, by their order.
Quantile plainQuantile(std::span<const double> values, double share);

}  // namespace rbd::solver
