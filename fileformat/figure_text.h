#pragma once

#include <set>
#include <string>

#include "graph/project.h"
#include "solvers/results.h"

// Figures for people to read: rounded, and in a unit that a person would use.
namespace rbd {

/// "0.999 999 886": so many digits past the nines, never rounded up to 1. The digits come from `chance.down`.
/// Below 0.9 it is a plain number.
std::string nearOneText(Chance chance, int digits = 3);
/// "0.0123", "1.14 × 10⁻¹⁰".
std::string numberText(double number, int digits = 3);
/// "3.6 ms", "1.03 h", "1.02 million y", "∞".
std::string hoursText(double hours);
/// "750 FIT", "6.07 FPMH", "2 /y".
std::string rateText(double perHour);

/// "12.5 kWh", "3.4 MWh".
std::string energyText(double kilowattHours);
/// "12 500 EUR": whole from 100 on, and never as a power of ten below a million millions.
std::string moneyText(double amount, const std::string& currency = {});

/// From one to three: those whose last is off by at most one anywhere in the interval. There is one more where
/// rounding to those would leave the interval.
int settledDigits(double value, Interval interval);

/// The settled digits of the value, or "—". A chance near 1 takes them from its `complement`. What can't be told from
/// 0 or from certainty is given by its bound, as "≤ 3 × 10⁻⁵".
std::string answerText(const Answer& answer, Measure measure, const Answer* complement = nullptr);
/// "1.1 × 10⁻⁹ to 1.2 × 10⁻⁹", rounded outwards; empty for an exact answer.
std::string rangeText(const Answer& answer, Measure measure, const Answer* complement = nullptr);
/// "±4 %": how far the interval reaches from the value, rounded up. Empty if it is exact, or off by more than itself.
std::string marginText(const Answer& answer);

// The first two for a figure of these results, using its complement where they have it. Money gets the currency.
std::string figureText(const Results& results, Figure figure, const std::string& currency = {});
std::string intervalText(const Results& results, Figure figure, const std::string& currency = {});

/// "exact, Markov chain", "proven bounds", "simulated".
std::string methodText(Method method);
/// "simulated: 54 min to 66 min", or the method alone.
std::string methodAndIntervalText(const Results& results, Figure figure);
/// "simulated ±4 %", rounded up. A figure that is read by its nines, or is barely known, has its interval instead.
std::string briefMethodText(const Results& results, Figure figure);
/// A sentence on what the interval means, for each of these methods that gives one.
std::string meaningOfIntervals(const std::set<Method>& methods);
/// "Kg ≥ 0.999 999".
std::string requirementText(const Requirement& requirement, const std::string& currency = {});

}  // namespace rbd
