#include "graph/edits/equipment.h"

#include <map>
#include <string_view>

#include "graph/edits/loads.h"
#include "graph/lookup.h"

namespace rbd {

Equipment equipmentOf(const Node& node) {
  using enum Equipment;
  static const std::map<std::string_view, Equipment> byType{
      {"mains", Utility},   {"substation", Utility}, {"generator", Generator},
      {"bus", Bus},         {"busbar", Bus},         {"switchboard", Bus},
      {"pdu", Bus},         {"breaker", Breaker},    {"tie", Tie},
      {"ats", Ats},         {"battery", Battery},    {"rectifier", Charger},
      {"charger", Charger}, {"inverter", Inverter},  {"ups", Inverter}};
  if (node.as<rbd::Load>()) return Equipment::Load;
  const auto found = byType.find(node.type);
  return found == byType.end() || !node.as<Block>() ? Other : found->second;
}

Equipment equipmentOf(const Diagram& piece) {
  if (piece.nodes.size() == 1) return equipmentOf(piece.nodes.front());
  return hasOut(piece) ? Equipment::Other : Equipment::Load;
}

Equipment equipmentAt(const Diagram& diagram, const NodeId& id) {
  const Node* node = id == outId ? &diagram.out : findNode(diagram, id);
  if (const auto* mirror = node ? node->behaves<Mirror>() : nullptr) node = findNode(diagram, mirror->original);
  return node ? equipmentOf(*node) : Equipment::Other;
}

bool burnsFuel(const Node& node) {
  const Block* block = node.as<Block>();
  if (block == nullptr || equipmentOf(node) == Equipment::Battery) return false;
  return equipmentOf(node) == Equipment::Generator || !block->standbyFor.empty() || block->transferTime;
}

bool isBus(const Node& node) {
  return node.as<Junction>() ? node.as<Junction>()->need == 1 : equipmentOf(node) == Equipment::Bus;
}

bool isBus(const Diagram& diagram, const NodeId& id) {
  const Node* node = findNode(diagram, id);
  return node && isBus(*node) && !groupOf(diagram, id);
}

}  // namespace rbd
