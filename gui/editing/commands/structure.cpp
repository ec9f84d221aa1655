#include "gui/editing/commands/structure.h"

#include <algorithm>

#include "graph/edits/loads.h"
#include "graph/edits/region.h"
#include "graph/errors.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/editing/commands/new_battery.h"
#include "gui/editing/commands/positioning.h"

namespace rbd {
namespace {

template <class Item>
void eraseAt(std::vector<Item>& items, const std::set<std::size_t>& indices) {
  for (auto index = indices.rbegin(); index != indices.rend(); ++index) items.erase(items.begin() + *index);
}

void removeNodes(Diagram& diagram, const NodeIds& ids) {
  const std::set<NodeId> doomed(ids.begin(), ids.end());
  if (!ids.empty() && std::ranges::all_of(diagram.nodes, [&](const Node& node) { return doomed.contains(node.id); })) {
    diagram.nodes.clear();
    diagram.commonCauses.clear();
    diagram.plannedWork.clear();
    diagram.blackout.reset();
    diagram.links = {{inId, outId}};
    diagram.inPosition = diagram.outPosition = std::nullopt;
    return;
  }
  // Groups go first, since one that loses a branch turns into its other block.
  for (const bool groups : {true, false}) {
    for (const NodeId& id : ids) {
      const Node* node = findNode(diagram, id);
      if (node && (node->as<Standby>() != nullptr) == groups) removeNode(diagram, id);
    }
  }
}

std::string arrangementStep(Arrangement arrangement) {
  switch (arrangement) {
    case Arrangement::Series:
      return tr("Make series");
    case Arrangement::Parallel:
      return tr("Make parallel");
    case Arrangement::Standby:
      return tr("Make standby");
    case Arrangement::Vote:
      break;
  }
  return tr("Make k of n");
}

}  // namespace

void putIn(Draft& draft, const Placement& where, const Fragment& fragment) {
  const Placement suited = suitedTo(equipmentOf(fragment.piece), draft.diagram(), where);
  draft.selection = {splice(draft.project, draft.shown, suited, fragment)};
  fitNewBattery(draft.diagram(), draft.selection.nodes, suited);
}

void insertFragment(Session& session, const Placement& where, const Fragment& fragment) {
  const bool isOne = fragment.piece.nodes.size() == 1;
  session.edit(isOne ? tr("Add {}", labelOf(fragment.piece.nodes.front())) : tr("Add blocks"),
               [&](Draft& draft) { putIn(draft, where, fragment); });
}

Placement placementFor(const Session& session, Relation relation) {
  const Selection& selection = session.selection();
  if (relation == Relation::Loose) return Loose{freeSpot(session.scene())};
  if (relation == Relation::Parallel || relation == Relation::Standby) {
    if (outerNodes(session.diagram(), selection.nodes).empty()) throw Refusal(tr("Select a block first."));
    if (relation == Relation::Parallel) return InParallel{selection.nodes};
    const auto isOneBus = [&](const NodeId& id) { return isBus(session.diagram(), id); };
    if (selection.nodes.size() == 2 && std::ranges::all_of(selection.nodes, isOneBus))
      return AsTie{selection.nodes.front(), selection.nodes.back()};
    return AsStandby{selection.nodes.front()};
  }
  if (!selection.links.empty()) return OnWire{{selection.links.begin(), selection.links.end()}};
  const Side side = relation == Relation::After ? Side::After : Side::Before;
  if (selection.nodes.empty()) return Beside{side == Side::After ? loadsOf(session.diagram()).front()->id : inId};
  if (selection.nodes.size() == 1) return Beside{selection.nodes.front(), side};

  const auto region = regionOf(session.diagram(), selection.nodes);
  if (!region) throw Refusal(tr("The selected blocks have no single way in and way out."));
  OnWire wire;
  const std::vector<Link>& links = session.diagram().links;
  for (std::size_t index = 0; index < links.size(); ++index) {
    const bool leaves = contains(region->exits, links[index].from) && contains(region->targets, links[index].to);
    const bool enters = contains(region->sources, links[index].from) && contains(region->entries, links[index].to);
    if (side == Side::After ? leaves : enters) wire.links.push_back(index);
  }
  return wire;
}

Fragment junctionFragment(int need) {
  return fragmentOf({.id = NodeId(need > 1 ? "vote" : "junction"), .body = Junction{need}});
}

Fragment stateModelFragment() {
  const StateId up("up");
  const StateId down("down");
  StateModel model{.start = up,
                   .states = {{up, tr("Up"), Level::Up}, {down, tr("Down"), Level::Down}},
                   .transitions = {{up, down, {10, RateUnit::Fpmh}}, {down, up, {0.5, RateUnit::PerHour}}}};
  return fragmentOf({.id = NodeId("states"),
                     .body = std::move(model),
                     .name = tr("State model"),
                     .type = "states",
                     .source = tr("assumed")});
}

Fragment subDiagramFragment(const Diagram& diagram) {
  return fragmentOf(
      {.body = Block{.behaviour = SubDiagram{diagram.id}}, .name = labelOf(diagram), .type = "sub-diagram"});
}

void deleteSelection(Session& session) {
  Selection doomed = session.selection();
  const bool losesOut =
      contains(doomed.nodes, outId) && hasOut(session.diagram()) && loadsOf(session.diagram()).size() > 1;
  std::erase_if(doomed.nodes, isTerminal);
  if (doomed.empty() && !losesOut) throw Refusal(tr("Select a block, a wire or a note to delete."));
  session.edit(tr("Delete"), [&](Draft& draft) {
    eraseAt(draft.diagram().links, doomed.links);
    eraseAt(draft.diagram().notes, doomed.notes);
    if (losesOut) removeOut(draft.diagram());
    removeNodes(draft.diagram(), doomed.nodes);
    draft.selection = {};
  });
}

void arrangeSelection(Session& session, Arrangement arrangement) {
  const Node* alone = session.selectedNode();
  const bool becomesUnits =
      arrangement == Arrangement::Vote && alone && alone->as<Block>() && !alone->behaves<Mirror>();
  session.edit(arrangementStep(arrangement), [&](Draft& draft) {
    if (becomesUnits) {
      Block& block = *nodeAt(draft.diagram(), alone->id).as<Block>();
      block.need = std::max(block.needed(), 2);
      block.count = std::max(block.count + 1, 3);
      return;
    }
    draft.selection = {arrange(draft.diagram(), draft.selection.nodes, arrangement)};
  });
}

void mirrorSelection(Session& session) {
  const Node* original = session.selectedNode();
  const Node mirror = mirrorOf(session.diagram(), original ? original->id : NodeId());
  session.edit(tr("Mirror"), [&](Draft& draft) {
    place(draft.diagram(), Loose{freeSpot(session.scene())}, mirror);
    draft.selection = {{mirror.id}};
  });
}

void giveSelectionCommonCause(Session& session) {
  session.edit(tr("Add common cause"),
               [](Draft& draft) { addCommonCause(draft.diagram(), draft.selection.nodes, {0.1}); });
}

}  // namespace rbd
