#pragma once

#include <string>
#include <string_view>

// The unit that a person would use for a value, so that values read side by side can share one.
namespace rbd {

struct ShownUnit {
  /// In hours, or per hour.
  double size = 1;
  /// In English, for withUnit().
  const char* symbol = "";

  std::string text(double value) const;
};

/// `other` decides where the value itself is 0 or infinite, and so fits any unit.
ShownUnit timeUnitFor(double hours, double other = 0);
ShownUnit rateUnitFor(double perHour, double other = 0);

/// Throws a Refusal for a bare number other than 0, where a person could as well mean either unit. They are English
/// symbols.
void requireUnit(std::string_view typed, std::string_view one, std::string_view other);

}  // namespace rbd
