#pragma once

#include <gtest/gtest.h>

#include "tests/oracle/oracle.h"

// For the tests of the oracle itself.
namespace oracle {

inline Model modelOf(const std::vector<Node>& nodes, const std::string& chains, double mission = 8760) {
  return {{{nodes, wired(chains)}}, mission};
}

inline void expectFigures(const Figures& found, const std::map<std::string, double>& expected,
                          double tolerance = 1e-11) {
  for (const auto& [key, value] : expected) {
    ASSERT_TRUE(found.contains(key)) << key;
    EXPECT_NEAR(found.at(key).value, value, tolerance * value + 4 * found.at(key).error) << key;
    EXPECT_LT(found.at(key).error, 0.05 * value) << key;
  }
}

/// Gives the number of figures that both have.
inline int expectEnginesToAgree(const Model& model, double effort = 1) {
  const Figures exact = byChain(model, 200);
  if (exact.empty()) return 0;
  int compared = 0;
  for (const auto& [key, simulated] : bySimulation(model, 1, effort)) {
    if (!exact.contains(key)) continue;
    EXPECT_NEAR(simulated.value, exact.at(key).value, 4.5 * simulated.error + 1e-9) << key << "\n" << textOf(model);
    ++compared;
  }
  return compared;
}

}  // namespace oracle
