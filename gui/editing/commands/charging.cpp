#include "gui/editing/commands/charging.h"

#include "graph/edits/placement.h"
#include "graph/lookup.h"
#include "graph/words.h"

namespace rbd {
namespace {

/// The others that feed what this node feeds.
NodeIds siblingsOf(const Diagram& diagram, const NodeId& id) {
  NodeIds siblings;
  for (const NodeId& load : fedBy(diagram, id)) {
    for (const NodeId& sibling : feedersOf(diagram, load)) addOnce(siblings, sibling);
  }
  std::erase(siblings, id);
  return siblings;
}

}  // namespace

std::optional<NodeId> chargerBeside(const Diagram& diagram, const NodeId& battery) {
  const Node* node = findNode(diagram, battery);
  if (!node || equipmentOf(*node) != Equipment::Battery || !node->behaves<Ageing>() || node->as<Block>()->chargedFrom)
    return std::nullopt;
  NodeIds near = feedersOf(diagram, battery);
  const NodeIds siblings = siblingsOf(diagram, battery);
  near.insert(near.end(), siblings.begin(), siblings.end());
  for (const NodeId& id : near) {
    if (equipmentAt(diagram, id) == Equipment::Charger) return id;
  }
  const Node* backedUp = siblings.size() == 1 ? findNode(diagram, siblings.front()) : nullptr;
  if (!backedUp || equipmentOf(*backedUp) == Equipment::Battery || backedUp->as<Junction>()) return std::nullopt;
  return backedUp->id;
}

void takeAsCharger(Session& session, const NodeId& battery, const NodeId& charger) {
  session.edit(tr("Charge battery"), [&](Draft& draft) {
    chargeFrom(draft.diagram(), battery, charger, offeredAutonomy);
    draft.selection = {{battery}};
  });
}

}  // namespace rbd
