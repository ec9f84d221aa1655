#include "fileformat/units.h"

#include <array>
#include <cmath>

#include "fileformat/figure_text.h"
#include "fileformat/quantity_text.h"
#include "fileformat/shown_text.h"
#include "fileformat/text.h"
#include "graph/errors.h"
#include "graph/words.h"

namespace rbd {
namespace {

bool fitsAnyUnit(double value) { return value == 0 || !std::isfinite(value); }

}  // namespace

std::string ShownUnit::text(double value) const {
  return std::isfinite(value) ? withUnit(numberText(value / size), symbol) : numberText(value);
}

ShownUnit timeUnitFor(double hours, double other) {
  struct Scale {
    double below;
    double unit;
    const char* symbol;
  };
  constexpr double second = 1. / 3600;
  constexpr double year = hoursPerYear;
  static constexpr std::array<Scale, 11> scales{{{1e-9 * second, second, "s"},
                                                 {1e-6 * second, 1e-9 * second, "ns"},
                                                 {1e-3 * second, 1e-6 * second, "µs"},
                                                 {second, 1e-3 * second, "ms"},
                                                 {60 * second, second, "s"},
                                                 {1, 60 * second, "min"},
                                                 {200, 1, "h"},
                                                 {year, 24, "d"},
                                                 {1e6 * year, year, "y"},
                                                 {1e9 * year, 1e6 * year, "million y"},
                                                 {1e12 * year, 1e9 * year, "billion y"}}};
  if (fitsAnyUnit(hours)) return fitsAnyUnit(other) ? ShownUnit{1, "h"} : timeUnitFor(other);
  for (const Scale& scale : scales) {
    // What would round up to the next unit is shown in it. "1000 ms" would come of a figure with few settled digits.
    if (std::abs(hours) < scale.below * (scale.unit < second ? 0.95 : 0.9995)) return {scale.unit, scale.symbol};
  }
  return {year, "y"};
}

ShownUnit rateUnitFor(double perHour, double other) {
  if (fitsAnyUnit(perHour) && !fitsAnyUnit(other)) return rateUnitFor(other);
  const double perYear = perHour * hoursPerYear;
  const bool isRoundPerYear = perYear >= 0.01 && numberText(perYear, 2) == numberText(perYear, 9);
  if (perHour == 0 || perHour >= 0.1) return {1, "/h"};
  if (isRoundPerYear || perHour >= 0.9995e-3) return {1 / hoursPerYear, "/y"};
  return perHour < 0.9995e-6 ? ShownUnit{1e-9, "FIT"} : ShownUnit{1e-6, "FPMH"};
}

void requireUnit(std::string_view typed, std::string_view one, std::string_view other) {
  const std::string number = folded(typed);
  if (number.empty() || std::string_view("0123456789.,").find(number.back()) == number.npos) return;
  if (parseNumber(asTyped(number)) == 0) return;
  throw Refusal(
      tr("{0} needs a unit: write {1} {2} or {1} {3}.", inQuotes(number), number, unitText(one), unitText(other)));
}

}  // namespace rbd
