#pragma once

#include <optional>
#include <string>

#include "graph/battery_duty.h"

// The battery of a security system's supply, by EN 50131-1:2009.
namespace rbd {

struct BatterySize {
  double autonomyHours = 0;
  /// None for type C. For type B it is the time that an outside charger has.
  std::optional<double> rechargeHours;
  /// Of all the loads.
  double standbyAmps = 0;
  double alarmAmps = 0;
  double capacityAh = 0;
  /// What puts the capacity back within the recharge time.
  std::optional<double> chargerAmps;
  /// Type A: that and the standby load, which the supply must give at once.
  std::optional<double> supplyAmps;
  /// Which rule gave the autonomy, as a sentence for the user.
  std::string rule;
  /// Type C: one account of the standard asks for a year, and this is the capacity for that.
  std::optional<double> capacityForYearAh;
};

/// Throws a Refusal for a grade, current or margin out of range.
BatterySize sizeBattery(const BatteryDuty& duty);

/// That a year may be required, with the capacity for it once there is a load. Empty but for type C.
std::string yearRemark(const BatterySize& size);

/// "0.35", "0,35 A", "350 mA". Throws a Refusal that quotes the text.
double parseAmps(std::string_view text);

}  // namespace rbd
