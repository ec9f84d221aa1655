#pragma once

#include <gtest/gtest.h>

#include <cmath>

#include "graph/quantities.h"
#include "graph/structure/network.h"

namespace rbd {

inline testing::AssertionResult isClose(double actual, double expected, double tolerance = 1e-10) {
  if (std::abs(actual - expected) <= tolerance * expected) return testing::AssertionSuccess();
  return testing::AssertionFailure() << actual << " is not " << expected << ", off by " << actual / expected - 1;
}

inline std::vector<Chance> alike(const Network& network, double down) {
  return std::vector<Chance>(network.variableCount, {1 - down, down});
}

}  // namespace rbd
