#include "gui/editing/fields/battery_form.h"

#include <utility>

#include "fileformat/shown_text.h"
#include "graph/words.h"
#include "gui/editing/fields/typed_values.h"
#include "library/battery_sizing.h"

namespace rbd {

BatteryDuty dutyToShow(const Node* battery) {
  BatteryDuty duty = battery ? battery->as<Block>()->sizedFor.value_or(BatteryDuty()) : BatteryDuty();
  if (duty.loads.empty()) duty.loads = {{tr("Control panel")}, {tr("Detectors")}, {tr("Sounders")}};
  return duty;
}

std::string ampsText(double amps) {
  if (amps == 0) return {};
  constexpr int digitsWithoutNoise = 12;
  return amps < 1 ? withUnit(shownText(rounded(amps * 1000, digitsWithoutNoise)), "mA")
                  : withUnit(shownText(amps), "A");
}

void applySizing(Node& battery, BatteryDuty duty, const std::optional<NodeId>& charger) {
  std::erase_if(duty.loads, [](const BatteryLoad& load) { return load.standbyAmps == 0 && load.alarmAmps == 0; });
  const double hours = sizeBattery(duty).autonomyHours;
  Block& block = *battery.as<Block>();
  if (block.autonomyPerUnit) {
    block.autonomyPerUnit = Duration{hours / block.count, TimeUnit::Hour};
  } else {
    block.autonomy = Duration{hours, TimeUnit::Hour};
  }
  block.chargedFrom = charger;
  // The usual duty with no loads says nothing, and would only keep the file from older releases.
  block.sizedFor = duty == BatteryDuty() ? std::nullopt : std::optional(std::move(duty));
}

}  // namespace rbd
