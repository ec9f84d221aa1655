#include "solvers/numerics/chances.h"

#ifdef __MINGW32__
extern "C" long double lgammal_r(long double, int*) __asm__("__lgammal_r");
#endif

namespace rbd::solver {
namespace {

double logOf(double chance, double complement) { return complement < 0.5 ? std::log1p(-complement) : std::log(chance); }

/// The chance that at least `least` are up, where that is beyond the mean so that the terms fall.
double upperTail(int least, int count, Chance unit) {
  double sum = 0;
  double term = exactly(least, count, unit);
  for (int up = least; up <= count && term > sum * 1e-18; ++up) {
    sum += term;
    term *= (count - up) * unit.up / ((up + 1) * unit.down);
  }
  return sum;
}

}  // namespace

double exactly(int up, int count, Chance unit) {
  const int down = count - up;
  if (up < 0 || down < 0 || (up > 0 && unit.up == 0) || (down > 0 && unit.down == 0)) return 0;
  long double logarithm = 0;
  if (up > 0) logarithm += static_cast<long double>(up) * logOf(unit.up, unit.down);
  if (down > 0) logarithm += static_cast<long double>(down) * logOf(unit.down, unit.up);
  if (up == 1 || down == 1) {
    logarithm += std::log(count);
  } else if (up > 0 && down > 0) {
    // Not std::lgamma, which writes to a global.
    int sign = 0;
    logarithm += lgammal_r(count + 1, &sign) - lgammal_r(up + 1, &sign) - lgammal_r(down + 1, &sign);
  }
  return std::exp(static_cast<double>(logarithm));
}

Chance atLeast(int need, int count, Chance unit) {
  if (need <= 0) return {1, 0};
  if (need > count || unit.up == 0) return {0, 1};
  if (unit.down == 0) return {1, 0};
  if (need == count) return afterHazard(-count * logOf(unit.up, unit.down));
  if (need > (count + 1) * unit.up) {
    const double up = upperTail(need, count, unit);
    return {up, 1 - up};
  }
  const double down = upperTail(count - need + 1, count, {unit.down, unit.up});
  return {1 - down, down};
}

}  // namespace rbd::solver
