#pragma once

#include <string>
#include <string_view>

#include "graph/quantities.h"

// Values in full, as the current language writes them. What goes into a file is written by toText() instead.
namespace rbd {

/// "1,5 ч". Passed through asTyped(), it parses to the same value and unit.
std::string shownText(double number);
std::string shownText(Duration duration);
std::string shownText(Rate rate);
std::string shownText(Power power);
/// The same for what toText() has written.
std::string shownQuantity(std::string_view written);

/// The language's symbol for an English one: "ч" for "h".
std::string unitText(std::string_view symbol);
/// A number that is already in the language, and the unit in the form that goes with it: "2 lata", "5 lat".
std::string withUnit(const std::string& number, std::string_view symbol);
/// Whether it is one that those two may give.
bool isUnitSymbol(std::string_view word);

/// A date that starts "2026-12-25", in the language's order.
std::string shownDate(std::string_view isoDate);

/// What a user has typed, ready for the parsers. They refuse 1,125 as ambiguous, which it isn't to someone whose
/// language has a decimal comma.
std::string asTyped(std::string_view typed);

}  // namespace rbd
