#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "graph/figure.h"
#include "graph/quantities.h"

// Quantities as people type them, whatever the locale. Each parser throws a Refusal that quotes the text and gives
// the cause; none accepts a negative, infinite or NaN value.
namespace rbd {

double parseNumber(std::string_view text);
/// The one parser that takes a negative number.
double parseCoordinate(std::string_view text);
/// A whole number from 1.
int parseCount(std::string_view text);
Duration parseDuration(std::string_view text);
/// The same for a field of the window or a flag, where weeks and months (730 h) are read too, as days and hours.
Duration parseTypedDuration(std::string_view text);
Rate parseRate(std::string_view text);
/// Always with its unit.
Power parsePower(std::string_view text);
/// What `750 kVA` comes to at a power factor of 1. Nothing for a number that isn't in VA, kVA or MVA.
std::optional<Power> apparentPowerIn(std::string_view text);
/// From 0 to 1, or a percentage.
Probability parseProbability(std::string_view text);
/// The same for a field of the window, where `99,999 %` is read, as it has one meaning. The format refuses it in a
/// file.
Probability parseTypedProbability(std::string_view text);

/// A requirement's amount and unit, which is `Bare` unless the figure is a time. An energy may be in Wh, kWh or MWh.
Duration parseTarget(Measure measure, std::string_view text);

/// "h", "hours", "FIT", "1/y", "per year", in any letter case.
std::optional<TimeUnit> timeUnitNamed(std::string_view name);
std::optional<RateUnit> rateUnitNamed(std::string_view name);

/// The shortest text that parses to the same value and unit.
std::string toText(double number);
std::string toText(Duration duration);
std::string toText(Rate rate);
std::string toText(Power power);

}  // namespace rbd
