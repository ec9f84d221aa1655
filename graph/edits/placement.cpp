#include "graph/edits/placement.h"

#include <algorithm>
#include <map>
#include <string>
#include <utility>

#include "graph/edits/loads.h"
#include "graph/edits/reserves.h"
#include "graph/errors.h"
#include "graph/lookup.h"
#include "graph/overloaded.h"
#include "graph/references.h"
#include "graph/words.h"

namespace rbd {
namespace {

Placement forGenerator(const Diagram& diagram, const AsStandby& where) {
  const NodeId& target = where.target;
  const bool isAts = equipmentAt(diagram, target) == Equipment::Ats && !groupOf(diagram, target);
  if (isAts || isBus(diagram, target) || isLoad(diagram, target)) return StandsBy{target};
  const NodeIds fed = fedBy(diagram, target);
  return standsBy(diagram, target) && !fed.empty() ? Placement(StandsBy{fed.front()}) : where;
}

Placement forAts(const Diagram& diagram, const AsStandby& where) {
  const Node* outer = findNode(diagram, outerId(diagram, where.target));
  const bool isOnGroup = outer && outer->as<Standby>() && equipmentAt(diagram, where.target) != Equipment::Ats;
  return isOnGroup ? Placement(Beside{outer->id, Side::After}) : where;
}

Placement forBattery(const Diagram& diagram, const InParallel& where) {
  const bool backsUp = std::ranges::any_of(where.targets, [&](const NodeId& id) {
    return equipmentAt(diagram, id) != Equipment::Battery && !standsBy(diagram, id);
  });
  return backsUp ? Placement(AsBattery{where.targets}) : where;
}

/// The nodes that the place names, if what goes there depends on all that is wired to them.
NodeIds anchorsOf(const Placement& where) {
  return std::visit(
      Overloaded{[](const StandsBy& standby) { return NodeIds{standby.bus}; },
                 [](const AsTie& tie) { return NodeIds{tie.one, tie.other}; },
                 [](const AsBattery& battery) { return battery.backedUp; }, [](const auto&) { return NodeIds(); }},
      where);
}

/// Detaches the node, and keeps the junctions among the anchors from being tidied away as idle.
Node detachKeeping(Diagram& diagram, const NodeId& id, const NodeIds& anchors) {
  std::map<NodeId, std::string> names;
  for (const NodeId& anchor : anchors) {
    if (isPlainJunction(diagram, anchor)) names.emplace(anchor, std::exchange(nodeAt(diagram, anchor).name, "kept"));
  }
  Node node = detach(diagram, id);
  for (const auto& [anchor, name] : names) nodeAt(diagram, anchor).name = name;
  for (const NodeId& anchor : anchors) {
    if (!isTerminal(anchor) && !findNode(diagram, anchor))
      throw Refusal(tr("That place would be gone once the block has left its own."));
  }
  return node;
}

}  // namespace

Placement suitedTo(Equipment part, const Diagram& diagram, const Placement& where) {
  const auto* standby = std::get_if<AsStandby>(&where);
  const auto* parallel = std::get_if<InParallel>(&where);
  if (part == Equipment::Load && !std::holds_alternative<Loose>(where)) return FedFrom{sourcesForLoad(diagram, where)};
  if (part == Equipment::Generator && standby) return forGenerator(diagram, *standby);
  if (part == Equipment::Ats && standby) return forAts(diagram, *standby);
  if (part == Equipment::Battery && parallel) return forBattery(diagram, *parallel);
  return where;
}

void place(Diagram& diagram, const Placement& where, Node node) {
  node.position.reset();
  const Placement fit = node.as<Load>() ? suitedTo(Equipment::Load, diagram, where) : where;
  std::visit(
      Overloaded{[&](const Loose& loose) {
                   node.position = loose.at;
                   diagram.nodes.push_back(std::move(node));
                 },
                 [&](const OnWire& wire) { insertOnLinks(diagram, wire.links, std::move(node)); },
                 [&](const Beside& beside) { insertBeside(diagram, beside.target, beside.side, std::move(node)); },
                 [&](const InParallel& parallel) {
                   insertInParallel(diagram, parallel.targets, parallel.side, std::move(node));
                 },
                 [&](const AsStandby& standby) { insertAsStandby(diagram, standby.target, std::move(node)); },
                 [&](const FedFrom& fed) { tapOff(diagram, fed.sources, std::move(node)); },
                 [&](const StandsBy& standby) { insertStandingBy(diagram, standby.bus, std::move(node)); },
                 [&](const AsTie& tie) { insertTie(diagram, tie.one, tie.other, std::move(node)); },
                 [&](const AsBattery& battery) { insertBattery(diagram, battery.backedUp, std::move(node)); }},
      fit);
}

void moveInStructure(Diagram& diagram, const NodeId& id, const Placement& where) {
  if (const NodeIds anchors = anchorsOf(where); !anchors.empty())
    return place(diagram, where, detachKeeping(diagram, id, anchors));

  // A stand-in takes the new place first, while the links that name that place are still as they were.
  Node standIn = nodeAt(diagram, id);
  const NodeId standInId = freshNodeId(diagram, "moving");
  standIn.id = standInId;
  if (standIn.as<Standby>()) standIn.body = Standby{};
  const auto* standby = std::get_if<AsStandby>(&where);
  if (standby && standby->target == id) throw Refusal(tr("A block can't be its own standby."));
  place(diagram, where, std::move(standIn));

  // The name keeps a junction from being tidied away as idle.
  const std::string name = std::exchange(nodeAt(diagram, standInId).name, standInId.text());
  Node moved = detach(diagram, id);
  Node& arrived = nodeAt(diagram, standInId);
  arrived.name = name;
  if (moved.as<Standby>()) arrived.body = std::move(moved.body);
  renameNodes(diagram, {{standInId, id}});
  // It may have taken over the duty of a twin that watched it.
  changeReferences(diagram, [&](const NodeReference& reference, NodeId& named) {
    if (named == id && reference.holder && reference.holder->id == id) named = {};
  });
}

NodeId tapWire(Diagram& diagram, const OnWire& wire) {
  NodeId id = freshNodeId(diagram, "junction");
  insertOnLinks(diagram, wire.links, {.id = id, .body = Junction{}});
  return id;
}

void chargeFrom(Diagram& diagram, const NodeId& battery, const NodeId& charger, Duration autonomy) {
  Node node = detach(diagram, battery);
  const NodeId source = outerId(diagram, charger);
  const NodeIds loads = fedBy(diagram, source);
  auto* block = node.as<Block>();
  if (!block || loads.empty()) throw Refusal(tr("The charger feeds nothing that the battery could carry."));
  block->chargedFrom = source;
  if (!block->hasAutonomy()) block->autonomy = autonomy;
  node.position.reset();
  diagram.nodes.push_back(std::move(node));
  linkAll(diagram, {inId}, {battery});
  linkAll(diagram, {battery}, loads);
}

}  // namespace rbd
