#include "solvers/simulation/random.h"

#include <gtest/gtest.h>

#include <cmath>
#include <string>
#include <vector>

#include "solvers/numerics/memo.h"

namespace rbd::solver::simulation {
namespace {

// Each count is binomial, and may stray by four standard deviations. The ziggurat's tail begins at 7.7.
TEST(Random, DrawsFollowTheirLawsFarIntoTheTail) {
  constexpr int draws = 2'000'000;
  const std::vector<double> bounds{0.001, 0.1, 1, 3, 7, 8, 10};
  std::vector<int> exponentials(bounds.size());
  std::vector<int> uniforms(bounds.size());
  Random random;
  for (int draw = 0; draw < draws; ++draw) {
    if (draw % 4 == 0) random.restart(1, draw);
    const double exponential = random.exponential();
    const double uniform = -std::log(random.uniform());
    for (std::size_t bound = 0; bound < bounds.size() && std::max(exponential, uniform) > bounds[bound]; ++bound) {
      exponentials[bound] += exponential > bounds[bound] ? 1 : 0;
      uniforms[bound] += uniform > bounds[bound] ? 1 : 0;
    }
  }
  for (std::size_t bound = 0; bound < bounds.size(); ++bound) {
    const double chance = std::exp(-bounds[bound]);
    const double stray = 4 * std::sqrt(draws * chance * (1 - chance));
    EXPECT_NEAR(exponentials[bound], draws * chance, stray) << bounds[bound];
    EXPECT_NEAR(uniforms[bound], draws * chance, stray) << bounds[bound];
  }
}

TEST(Memo, KeepsEachValueInPlaceUnderItsOwnKey) {
  const auto keyOf = [](int number) { return std::u32string(number % 7, static_cast<char32_t>(number / 7)); };
  Memo<int> memo;
  const int& ofEmptyKey = memo.add({}, -1);
  for (int number = 0; number < 5000; ++number) {
    if (number % 7 == 0) continue;
    ASSERT_EQ(memo.find(keyOf(number)), nullptr);
    memo.add(keyOf(number), number);
  }
  for (int number = 0; number < 5000; ++number) EXPECT_EQ(*memo.find(keyOf(number)), number % 7 == 0 ? -1 : number);
  EXPECT_EQ(memo.find({}), &ofEmptyKey);
  memo.clear();
  EXPECT_EQ(memo.find({}), nullptr);
}

}  // namespace
}  // namespace rbd::solver::simulation
