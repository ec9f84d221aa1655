#include "graph/edits/reserves.h"

#include <algorithm>
#include <utility>

#include "graph/edits/equipment.h"
#include "graph/edits/placement.h"
#include "graph/edits/region.h"
#include "graph/errors.h"
#include "graph/lookup.h"
#include "graph/words.h"

namespace rbd {
namespace {

constexpr Duration generatorStart{15, TimeUnit::Second};
// Longer than a generator's start, so that a tie isn't called for a bus that its generator takes over.
constexpr Duration tieClosing{1, TimeUnit::Minute};
constexpr Duration upsAutonomy{10, TimeUnit::Minute};

bool isSwitch(const Node& node) {
  return equipmentOf(node) == Equipment::Tie || equipmentOf(node) == Equipment::Breaker;
}

Block& reserveIn(Node& node) {
  auto* block = node.as<Block>();
  if (!block || node.behaves<Mirror>()) throw Refusal(tr("Only a block that is no mirror can be kept in reserve."));
  return *block;
}

void watch(Node& node, NodeIds watched) {
  Block& block = reserveIn(node);
  if (!block.transferTime && equipmentOf(node) == Equipment::Generator) block.transferTime = generatorStart;
  if (!block.transferTime && (isSwitch(node) || watched.size() > 1)) block.transferTime = tieClosing;
  block.standbyFor = std::move(watched);
}

std::set<NodeId> normallyLive(const Diagram& diagram, const NodeId& without = {}) {
  std::set<NodeId> idle = reservesOf(diagram);
  idle.insert(without);
  return reachedFrom(diagram, inId, idle);
}

void requireLive(const Diagram& diagram, const std::set<NodeId>& live, const NodeIds& watched) {
  for (const NodeId& id : watched) {
    if (!live.contains(outerId(diagram, id)))
      throw Refusal(tr("“{}” has no normal supply, so there is nothing to stand by for.", nameAt(diagram, id)));
  }
}

bool isBattery(const Diagram& diagram, const NodeId& id) { return equipmentAt(diagram, id) == Equipment::Battery; }

NodeIds withoutBatteries(const Diagram& diagram, NodeIds ids) {
  std::erase_if(ids, [&](const NodeId& id) { return isBattery(diagram, id); });
  return ids;
}

/// The chargers, and all that they feed.
struct DcLink {
  NodeIds chargers;
  NodeIds fed;
};

DcLink linkAfter(const Diagram& diagram, const NodeIds& last) {
  DcLink link{last, last.empty() ? NodeIds() : fedBy(diagram, last.front())};
  if (link.fed.empty() || equipmentAt(diagram, last.front()) != Equipment::Charger) return link;
  for (const NodeId& other : feedersOf(diagram, link.fed.front())) {
    if (equipmentAt(diagram, other) == Equipment::Charger && sameSet(fedBy(diagram, other), link.fed))
      addOnce(link.chargers, other);
  }
  return link;
}

DcLink linkFor(const Diagram& diagram, const NodeIds& blocks) {
  for (const NodeId& id : blocks) {
    if (equipmentAt(diagram, id) != Equipment::Inverter) continue;
    const NodeIds feeders = withoutBatteries(diagram, feedersOf(diagram, id));
    if (feeders.empty() || contains(feeders, inId)) continue;
    // A switchboard's other feeds get nothing from the battery of one UPS.
    return equipmentAt(diagram, feeders.front()) == Equipment::Charger ? linkAfter(diagram, feeders)
                                                                       : DcLink{feeders, {id}};
  }
  return linkAfter(diagram, lastOf(diagram, blocks));
}

/// A node that is live while any of the chargers is.
NodeId meetingOf(Diagram& diagram, const DcLink& link) {
  if (link.chargers.size() == 1) return link.chargers.front();
  OnWire wire;
  for (std::size_t index = 0; index < diagram.links.size(); ++index) {
    const Link& each = diagram.links[index];
    if (contains(link.chargers, each.from) && contains(link.fed, each.to)) wire.links.push_back(index);
  }
  if (wire.links.size() != link.chargers.size() * link.fed.size())
    throw Refusal(tr("The selected blocks feed different things. Select the string that the battery backs up."));
  return tapWire(diagram, wire);
}

NodeIds neighboursOf(const Diagram& diagram, const NodeId& id) {
  NodeIds found;
  for (const Link& link : diagram.links) {
    if (link.from == id || link.to == id) addOnce(found, link.from == id ? link.to : link.from);
  }
  return found;
}

}  // namespace

bool standsBy(const Diagram& diagram, const NodeId& id) {
  const Node* node = findNode(diagram, id);
  return node && node->as<Block>() && !node->as<Block>()->standbyFor.empty();
}

std::set<NodeId> reservesOf(const Diagram& diagram) {
  std::set<NodeId> reserves;
  for (const Node& node : diagram.nodes) {
    const auto* block = node.as<Block>();
    if (block && (block->hasAutonomy() || !block->standbyFor.empty())) reserves.insert(node.id);
  }
  return reserves;
}

void insertStandingBy(Diagram& diagram, const NodeId& bus, Node source) {
  const NodeId target = outerId(diagram, bus);
  const NodeIds feeders = feedersOf(diagram, target);
  NodeIds others = feeders;
  std::erase_if(others, [&](const NodeId& id) { return !standsBy(diagram, id); });
  const std::set<NodeId> live = normallyLive(diagram);
  Block& block = reserveIn(source);
  if (!live.contains(target) && !others.empty()) {
    const Block& first = *nodeAt(diagram, others.front()).as<Block>();
    block.standbyFor = first.standbyFor;
    block.transferTime = first.transferTime;
  } else {
    requireLive(diagram, live, {target});
    watch(source, {target});
    // It is called only if those that are there already don't take over.
    for (const NodeId& other : others) {
      const Duration earlier = nodeAt(diagram, other).as<Block>()->transferTime.value_or(Duration{0});
      if (block.transferTime.value_or(Duration{0}).hours() <= earlier.hours())
        block.transferTime = earlier.amount > 0 ? Duration{2 * earlier.amount, earlier.unit} : generatorStart;
    }
  }
  const NodeId id = source.id;
  std::size_t rank = 0;
  for (const NodeId& feeder : feeders) rank = std::max(rank, rankOf(diagram, feeder) + 1);
  addNode(diagram, rank, std::move(source));
  linkAll(diagram, {inId}, {id});
  linkAll(diagram, {id}, {target});
}

void insertTie(Diagram& diagram, const NodeId& one, const NodeId& other, Node tie) {
  const NodeIds buses{outerId(diagram, one), outerId(diagram, other)};
  if (buses[0] == buses[1] || contains(buses, inId) || anyLoad(diagram, buses))
    throw Refusal(tr("A tie joins two buses."));
  requireLive(diagram, normallyLive(diagram), buses);
  watch(tie, buses);
  diagram.links.push_back({buses[0], tie.id, true});
  diagram.links.push_back({tie.id, buses[1], true});
  addNode(diagram, std::min(rankOf(diagram, buses[0]), rankOf(diagram, buses[1])) + 1, std::move(tie));
}

void insertBattery(Diagram& diagram, const NodeIds& backedUp, Node battery) {
  NodeIds blocks = withoutBatteries(diagram, outerNodes(diagram, backedUp));
  std::erase_if(blocks, [&](const NodeId& id) { return isLoad(diagram, id); });
  const DcLink link = linkFor(diagram, blocks);
  if (link.fed.empty()) throw Refusal(tr("The charger feeds nothing that the battery could carry."));
  Block& block = reserveIn(battery);
  const bool isOfUps =
      std::ranges::any_of(link.fed, [&](const NodeId& id) { return equipmentAt(diagram, id) == Equipment::Inverter; });
  if (!block.hasAutonomy()) block.autonomy = isOfUps ? upsAutonomy : offeredAutonomy;
  const NodeId id = battery.id;
  addNode(diagram, rankOf(diagram, link.chargers.back()) + 1, std::move(battery));
  const NodeId charger = meetingOf(diagram, link);
  nodeAt(diagram, id).as<Block>()->chargedFrom = charger;
  linkAll(diagram, {inId}, {id});
  linkAll(diagram, {id}, link.fed);
}

void takeDutyFrom(const Node& twin, Node& node) {
  const auto* model = twin.as<Block>();
  auto* block = node.as<Block>();
  if (!model || !block || node.behaves<Mirror>() || node.type.empty() || node.type != twin.type) return;
  if (block->standbyFor.empty() && !model->standbyFor.empty()) {
    block->standbyFor = model->standbyFor;
    block->transferTime = model->transferTime;
  }
  if (!block->chargedFrom && model->chargedFrom) {
    block->chargedFrom = model->chargedFrom;
    if (block->hasAutonomy()) return;
    block->autonomy = model->autonomy;
    block->autonomyPerUnit = model->autonomyPerUnit;
  }
}

std::vector<NodeIds> thingsToStandByFor(const Diagram& diagram, const NodeId& block) {
  const std::set<NodeId> live = normallyLive(diagram, block);
  const auto isLive = [&](const NodeId& id) { return live.contains(id); };
  std::vector<NodeIds> things;
  const auto offer = [&](const NodeIds& watched) {
    if (std::ranges::all_of(watched, isLive) && std::ranges::count(things, watched) == 0) things.push_back(watched);
  };
  const NodeIds neighbours = neighboursOf(diagram, block);
  const Node* node = findNode(diagram, block);
  if (neighbours.size() == 2 && (hasTwoWayLink(diagram, block) || isSwitch(*node))) offer(neighbours);
  for (const NodeId& fed : fedBy(diagram, block)) offer({fed});
  for (const Node& other : diagram.nodes) {
    if (isBus(other)) offer({other.id});
  }
  for (const Node& other : diagram.nodes) offer({other.id});
  offer({outId});
  return things;
}

void standByFor(Diagram& diagram, const NodeId& block, const NodeIds& watched) {
  Block& reserve = reserveIn(nodeAt(diagram, block));
  if (groupOf(diagram, block)) throw Refusal(tr("“{}” is in a standby group already.", nameAt(diagram, block)));
  if (watched.empty()) {
    reserve.standbyFor.clear();
    reserve.transferTime.reset();
    reserve.foundInUse = false;
    return;
  }
  requireLive(diagram, normallyLive(diagram, block), watched);
  if (!isWired(diagram, block) && watched.size() <= 2) {
    const Placement where = watched.size() == 1 ? Placement(StandsBy{watched[0]}) : AsTie{watched[0], watched[1]};
    return place(diagram, where, takeNode(diagram, block));
  }
  watch(nodeAt(diagram, block), watched);
  if (watched.size() != 2 || !sameSet(watched, neighboursOf(diagram, block)) || anyLoad(diagram, watched)) return;
  for (Link& link : diagram.links) link.bothWays = link.bothWays || link.from == block || link.to == block;
}

}  // namespace rbd
