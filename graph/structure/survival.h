#pragma once

#include <span>

namespace rbd {

/// For each instant, exp(−rate·t) and its complement, both to full relative precision, by vector instructions. This
/// fills one variable's row for Structure::evaluateMany. The product must not be negative or NaN.
void exponentialSurvival(double ratePerHour, std::span<const double> hours, std::span<double> up,
                         std::span<double> down);

}  // namespace rbd
