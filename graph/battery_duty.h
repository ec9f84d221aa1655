#pragma once

#include <string>
#include <vector>

#include "graph/quantities.h"

// What a security system's battery is sized for. library/battery_sizing.h has the rules.
namespace rbd {

/// A: mains, and a battery that the system recharges. B: mains, and a reserve that it doesn't. C: a primary battery.
enum class SupplyType { A, B, C };

struct BatteryLoad {
  std::string name;
  /// Of one unit.
  double standbyAmps = 0;
  double alarmAmps = 0;
  int count = 1;
  bool operator==(const BatteryLoad&) const = default;
};

struct BatteryDuty {
  SupplyType type = SupplyType::A;
  /// From 1 to 4.
  int grade = 2;
  /// The supply's state is reported to an alarm receiving centre.
  bool monitored = false;
  /// There is a second primary source, with automatic changeover.
  bool secondSource = false;
  std::vector<BatteryLoad> loads;
  /// These two are common practice, not the standard's.
  double margin = 1.25;
  Duration alarmTime{30, TimeUnit::Minute};
  bool operator==(const BatteryDuty&) const = default;
};

}  // namespace rbd
