#pragma once

#include "solvers/processes/process.h"

namespace rbd::exact {

struct Average {
  Chance chance;
  /// Outages an hour.
  double flow = 0;
  /// Instants within the cycle of the tests, and their shares of it.
  std::vector<double> instants{0};
  std::vector<double> shares{1};
};

/// Of a long-run process, over the cycle of its tests.
Average averageOf(Process& process, WithFlow withFlow = WithFlow::No);

/// Where down is final: the integral of the chance of being up. It may be infinite.
double meanLifeOf(Process& process);

/// From new, up to each of the rising instants: the hours spent down, or with flow the number of outages.
std::vector<double> accumulated(Process& process, std::span<const double> hours, WithFlow withFlow);

}  // namespace rbd::exact
