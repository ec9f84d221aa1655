#pragma once

#include <string_view>

#include "graph/law.h"

// Values as people type and read them in a field. The parsers throw a Refusal.
namespace rbd {

// These give a bare number its unit, so that the field shows how it was taken.
Duration parsePositiveDuration(std::string_view text);
Rate parseTypedRate(std::string_view text);

int parseAtLeastOne(std::string_view text);

/// In a unit that suits its size, to that many significant digits.
Duration handyDuration(double hours, int digits);
Rate handyRate(double perHour, int digits);
double rounded(double number, int digits);

}  // namespace rbd
