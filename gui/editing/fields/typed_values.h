#pragma once

#include <string>
#include <string_view>

#include "graph/figure.h"
#include "graph/law.h"

// Values as people type and read them in a field. The parsers throw a Refusal.
namespace rbd {

// These give a bare number its unit, so that the field shows how it was taken.
Duration parseDurationOrZero(std::string_view text);
Duration parsePositiveDuration(std::string_view text);
Rate parseTypedRate(std::string_view text);

int parseAtLeastOne(std::string_view text);
double parseErrorFactor(std::string_view text);

/// "600 kW", or "750 kVA at 0.8", which is the same.
Power parseTypedPower(std::string_view text);
/// Whether it is in VA, kVA or MVA, and says no more.
bool lacksPowerFactor(std::string_view text);
std::string withPowerFactor(std::string_view text, std::string_view factor);

/// A requirement's amount, with its unit if it is a time.
Duration parseTypedTarget(Figure figure, std::string_view text, std::string_view currency);

/// A bare number that is typed over a time or a rate keeps that one's unit. It is refused if it is far from what was
/// shown and would be nearer in hours, as 1e-6 over 750 FIT is. Any other text stays as it is.
std::string withShownUnit(std::string_view typed, std::string_view shown);
/// "900" for "900 EUR" and "EUR 900", if that is the currency.
std::string withoutCurrency(std::string_view typed, std::string_view currency);

/// In a unit that suits its size, to that many significant digits.
Duration handyDuration(double hours, int digits);
Rate handyRate(double perHour, int digits);
double rounded(double number, int digits);

}  // namespace rbd
