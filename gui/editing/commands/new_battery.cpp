#include "gui/editing/commands/new_battery.h"

#include <algorithm>
#include <variant>

#include "graph/lookup.h"

namespace rbd {
namespace {

bool isBatteryWithoutAutonomy(const Node* node) {
  return node != nullptr && node->type == "battery" && node->as<Block>() && !node->as<Block>()->hasAutonomy();
}

}  // namespace

void fitNewBattery(Diagram& diagram, const NodeIds& added, const Placement& where) {
  Node* node = added.size() == 1 ? findNode(diagram, added.front()) : nullptr;
  Block* battery = node != nullptr && node->type == "battery" ? node->as<Block>() : nullptr;
  if (battery == nullptr || !battery->hasAutonomy() || battery->chargedFrom || !battery->standbyFor.empty()) return;

  bool isBackup = std::holds_alternative<Loose>(where);
  if (const auto* parallel = std::get_if<InParallel>(&where)) {
    isBackup = !std::ranges::all_of(parallel->targets,
                                    [&](const NodeId& id) { return isBatteryWithoutAutonomy(findNode(diagram, id)); });
  } else if (std::holds_alternative<AsStandby>(where)) {
    const auto* group = nodeAt(diagram, outerId(diagram, node->id)).as<Standby>();
    if (group == nullptr) return;
    const Node& backedUp = group->branches.front().blocks.back();
    isBackup = !isBatteryWithoutAutonomy(&backedUp);
    if (isBackup) battery->chargedFrom = backedUp.id;
  }
  // Strings keep their autonomy per unit: they are there to back something up, and a warning says how to wire them.
  if (!isBackup) battery->autonomy.reset();
}

}  // namespace rbd
