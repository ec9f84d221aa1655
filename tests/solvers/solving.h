#pragma once

#include <gtest/gtest.h>

#include <cmath>
#include <utility>

#include "solvers/solve.h"
#include "tests/support/model_text.h"

namespace rbd::solving {

using namespace text;

inline Results solvedExactly(const Project& project, std::vector<Figure> figures) {
  return solve(project, top, {.figures = std::move(figures), .simulate = Simulate::Never});
}

inline double exactly(const Project& project, Figure figure) {
  const Answer answer = solvedExactly(project, {figure}).figures.at(figure);
  EXPECT_TRUE(answer.value) << infoOf(figure).key << ": " << answer.remark;
  return answer.value.value_or(NAN);
}

inline testing::AssertionResult isClose(double got, double expected, double tolerance = 1e-9) {
  if (got == expected || (std::isfinite(expected) && std::abs(got - expected) <= tolerance * std::abs(expected))) {
    return testing::AssertionSuccess();
  }
  return testing::AssertionFailure() << testing::PrintToString(got) << " is not " << testing::PrintToString(expected)
                                     << ", by " << got / expected - 1;
}

}  // namespace rbd::solving
