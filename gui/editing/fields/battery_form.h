#pragma once

#include <optional>
#include <string>

#include "graph/project.h"

// What the battery sizing shows of a block, and gives to it.
namespace rbd {

/// What it was sized for. Otherwise the usual duty, with the usual loads still to fill in.
BatteryDuty dutyToShow(const Node* battery);
/// "35 mA", "1.2 A"; empty for none.
std::string ampsText(double amps);

/// Gives it the standard's autonomy, which strings share, and keeps the duty with it. Loads that draw nothing go.
void applySizing(Node& battery, BatteryDuty duty, const std::optional<NodeId>& charger);

}  // namespace rbd
