#pragma once

#include <array>
#include <bit>
#include <cmath>
#include <cstdint>

namespace rbd::solver::simulation {

/// Blackman and Vigna's xoshiro256++, which is several times as quick as the standard library's engines.
class RandomBits {
 public:
  using result_type = std::uint64_t;
  static constexpr result_type min() { return 0; }
  static constexpr result_type max() { return ~result_type{0}; }

  /// Each stream of a seed is a sequence of its own.
  void restart(std::uint64_t seed, std::uint64_t stream) {
    std::uint64_t counter = scrambled(scrambled(seed) + stream);
    for (std::uint64_t& word : words_) word = scrambled(counter += 0x9e3779b97f4a7c15U);
  }

  result_type operator()() {
    auto& [first, second, third, fourth] = words_;
    const result_type drawn = std::rotl(first + fourth, 23) + first;
    const std::uint64_t across = second ^ fourth;
    const std::uint64_t mixed = first ^ third;
    words_ = {first ^ across, second ^ mixed, mixed ^ second << 17, std::rotl(across, 45)};
    return drawn;
  }

 private:
  static std::uint64_t scrambled(std::uint64_t bits) {
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31);
  }

  std::array<std::uint64_t, 4> words_{1, 2, 3, 4};
};

class Random {
 public:
  void restart(std::uint64_t seed, std::uint64_t stream) { engine_.restart(seed, stream); }

  /// Strictly between 0 and 1.
  double uniform() { return (static_cast<double>(static_cast<std::int64_t>(engine_() >> 12)) + 0.5) * 0x1p-52; }
  double exponential();
  /// Rounds up or down so that the mean is kept.
  double roundFairly(double amount) { return std::floor(amount + uniform()); }

 private:
  RandomBits engine_;
};

}  // namespace rbd::solver::simulation
