#pragma once

#include <string>
#include <string_view>

#include "graph/quantities.h"

// Quantities as people type them, whatever the locale. Each parser throws a Refusal that quotes the text and gives
// the cause; none accepts a negative, infinite or NaN value.
namespace rbd {

double parseNumber(std::string_view text);
int parseCount(std::string_view text);
Duration parseDuration(std::string_view text);
Rate parseRate(std::string_view text);
Probability parseProbability(std::string_view text);

/// The shortest text that parses to the same value and unit.
std::string toText(double number);
std::string toText(Duration duration);
std::string toText(Rate rate);

}  // namespace rbd
