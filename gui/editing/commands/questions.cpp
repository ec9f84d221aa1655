#include "gui/editing/commands/questions.h"

#include <algorithm>
#include <set>

#include "graph/edits/equipment.h"
#include "graph/errors.h"
#include "graph/lookup.h"
#include "graph/words.h"

namespace rbd {
namespace {

bool isReserve(const Node& block) {
  const Equipment equipment = equipmentOf(block);
  return equipment == Equipment::Generator || equipment == Equipment::Battery || block.as<Block>()->hasAutonomy() ||
         !block.as<Block>()->standbyFor.empty();
}

/// What takes its power straight from `in`: of a standby group, the first block of each branch that runs.
NodeIds sourcesOf(const Diagram& diagram) {
  NodeIds sources;
  for (const NodeId& id : fedBy(diagram, inId)) {
    const Node* node = findNode(diagram, id);
    if (const auto* mirror = node ? node->behaves<Mirror>() : nullptr) node = findNode(diagram, mirror->original);
    if (!node) continue;
    const auto* group = node->as<Standby>();
    if (!group) addOnce(sources, node->id);
    for (int branch = 0; group && branch < group->need && branch < std::ssize(group->branches); ++branch) {
      const std::vector<Node>& blocks = group->branches[branch].blocks;
      if (!blocks.empty()) addOnce(sources, blocks.front().id);
    }
  }
  return sources;
}

}  // namespace

bool mayBlackOut(const Node& node) { return node.as<Block>() && !node.behaves<Mirror>(); }

NodeIds utilitiesOf(const Diagram& diagram) {
  const NodeIds sources = sourcesOf(diagram);
  NodeIds mains;
  NodeIds others;
  forEachNode(diagram, [&](const Node& node) {
    if (!mayBlackOut(node)) return;
    if (equipmentOf(node) == Equipment::Utility) {
      mains.push_back(node.id);
    } else if (contains(sources, node.id) && !isReserve(node) && !node.behaves<SubDiagram>()) {
      others.push_back(node.id);
    }
  });
  // A substation behind the mains is the site's own, and a generator may well feed through it.
  std::set<NodeId> behind;
  for (const NodeId& id : mains) {
    const NodeId outer = outerId(diagram, id);
    std::set<NodeId> reached = reachedFrom(diagram, outer);
    reached.erase(outer);
    behind.merge(reached);
  }
  std::erase_if(mains, [&](const NodeId& id) { return behind.contains(id) && !contains(sources, id); });
  return mains.empty() ? others : mains;
}

void askAboutBlackout(Session& session) {
  session.edit(tr("Ask about a blackout"), [](Draft& draft) {
    Diagram& diagram = draft.diagram();
    NodeIds members = utilitiesOf(diagram);
    if (members.empty()) {
      members = draft.selection.nodes;
      std::erase_if(members, [&](const NodeId& id) { return isTerminal(id) || !mayBlackOut(nodeAt(diagram, id)); });
    }
    if (!diagram.blackout && members.empty())
      throw Refusal(tr("No block here looks like the utility. Select those that a blackout takes out, and ask again."));
    if (!diagram.blackout) diagram.blackout = Blackout{members, {72, TimeUnit::Hour}};
    draft.selection = {};
  });
}

void askAboutUncertainty(Session& session) {
  session.edit(tr("Give the data an error factor"), [](Draft& draft) {
    constexpr double usualForHandbooks = 3;
    draft.project.errorFactor = draft.project.errorFactor.value_or(usualForHandbooks);
    draft.selection = {};
  });
}

}  // namespace rbd
