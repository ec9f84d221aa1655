#pragma once

#include <array>

#include "tests/oracle/oracle.h"
#include "tests/oracle/plant.h"

// What both engines need for the questions about a whole site.
namespace oracle {

/// A second, a minute, an hour and a day.
constexpr std::array<double, 4> outageLengths{1 / 3600.0, 1 / 60.0, 1, 24};

/// The file doesn't say which of the like units that fail to start together gets a crew first. The oracle takes them
/// in order, so what it finds for each of them on its own is only one reading.
bool queuesLikeUnitsTogether(const Plant& plant);

/// By trying every set of units.
struct OutageCauses {
  static bool areKnownFor(const Plant& plant);

  explicit OutageCauses(const Plant& plant);

  /// For downtime during which these units are failed or out.
  bool isBlamed(Set cause, Set lacking) const;

  /// The key of each cause's figure.
  std::map<Set, std::string> keys;
};

}  // namespace oracle
