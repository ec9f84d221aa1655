#pragma once

#include <string>

#include "graph/project.h"
#include "solvers/results.h"

// Figures for people to read: rounded, and in a unit that a person would use.
namespace rbd {

/// "0.999 999 886": three digits past the nines, never rounded up to 1. The digits come from `chance.down`.
/// Below 0.9 it is a plain number.
std::string nearOneText(Chance chance);
/// "0.0123", "1.14 × 10⁻¹⁰".
std::string numberText(double number, int digits = 3);
/// "3.6 ms", "1.03 h", "1.02 million y", "∞".
std::string hoursText(double hours);
/// "750 FIT", "6.07 FPMH", "2 /y".
std::string rateText(double perHour);

/// A figure of these results, using its complement where they have it; "—" if it has no value.
std::string figureText(const Results& results, Figure figure);
/// "1.1 × 10⁻⁹ to 1.2 × 10⁻⁹"; empty for an exact figure.
std::string intervalText(const Results& results, Figure figure);
/// "exact, Markov chain", "simulated".
std::string methodText(Method method);
/// "Kg ≥ 0.999 999".
std::string requirementText(const Requirement& requirement);

}  // namespace rbd
