#include "graph/structure/survival.h"

#include <array>
#include <cstdint>
#include <numbers>

#include "graph/structure/lanes.h"

namespace rbd {
namespace {

using reduction::Quad;
using reduction::quadLanes;
using QuadBits [[gnu::vector_size(32)]] = std::uint64_t;

/// 1/n!, as far as a double can tell on ±ln 2 / 2.
constexpr auto taylor = [] {
  std::array<double, 14> terms{1};
  for (std::size_t n = 1; n < terms.size(); ++n) terms[n] = terms[n - 1] / static_cast<double>(n);
  return terms;
}();

/// With −rate·t = k·ln 2 + r and m = exp(r) − 1, up is 2^k + 2^k·m, and down is (1 − 2^k) − 2^k·m. Where down is small
/// k is 0, so nothing cancels.
void survive(double ratePerHour, const double* hours, double* up, double* down) {
  // Adding this rounds to a whole number, which then stands in the lowest bits with the bias of an exponent.
  constexpr double rounder = 0x1.8p52 + 1023;
  constexpr double ln2High = 0x1.62e42feep-1;
  constexpr double ln2Low = 0x1.a39ef35793c76p-33;
  // Here the exponent's bits are all zero, which makes 2^k exactly 0.
  constexpr double lowest = -1023 * std::numbers::ln2;

  Quad x = *reinterpret_cast<const Quad*>(hours) * -ratePerHour;
  x = x > lowest ? x : lowest;
  const Quad rounded = x * std::numbers::log2e + rounder;
  const Quad k = rounded - rounder;
  const Quad r = x - k * ln2High - k * ln2Low;
  const Quad square = r * r;
  Quad even = square * taylor[12] + taylor[10];
  Quad odd = square * taylor[13] + taylor[11];
#pragma GCC unroll 4
  for (std::size_t n = 8; n >= 2; n -= 2) {
    even = even * square + taylor[n];
    odd = odd * square + taylor[n + 1];
  }
  const Quad m = r + square * (even + r * odd);
  const auto power = reinterpret_cast<Quad>(reinterpret_cast<QuadBits>(rounded) << 52);
  *reinterpret_cast<Quad*>(up) = power + power * m;
  *reinterpret_cast<Quad*>(down) = (1 - power) - power * m;
}

}  // namespace

void exponentialSurvival(double ratePerHour, std::span<const double> hours, std::span<double> up,
                         std::span<double> down) {
  reduction::runVectorised([=] {
    std::size_t done = 0;
    for (; done + quadLanes <= hours.size(); done += quadLanes)
      survive(ratePerHour, &hours[done], &up[done], &down[done]);
    for (; done < hours.size(); ++done) {
      const std::array<double, quadLanes> last{hours[done]};
      std::array<double, quadLanes> lastUp{};
      std::array<double, quadLanes> lastDown{};
      survive(ratePerHour, last.data(), lastUp.data(), lastDown.data());
      up[done] = lastUp[0];
      down[done] = lastDown[0];
    }
  });
}

}  // namespace rbd
