#pragma once

#include <array>

#include "tests/oracle/oracle.h"
#include "tests/oracle/plant.h"

// What both engines need for the questions about a whole site.
namespace oracle {

/// A second, a minute, an hour and a day.
constexpr std::array<double, 4> outageLengths{1 / 3600.0, 1 / 60.0, 1, 24};

/// By trying every set of units.
struct OutageCauses {
  static constexpr std::size_t mostUnits = 9;

  explicit OutageCauses(const Plant& plant);

  /// For downtime during which these units are failed or out.
  bool isBlamed(Set cause, Set lacking) const;

  /// The key of each cause's figure.
  std::map<Set, std::string> keys;
};

}  // namespace oracle
