#include "gui/editing/commands/structure.h"

#include <algorithm>

#include "graph/edits/region.h"
#include "graph/errors.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/editing/commands/positioning.h"

namespace rbd {
namespace {

template <class Item>
void eraseAt(std::vector<Item>& items, const std::set<std::size_t>& indices) {
  std::size_t index = 0;
  std::vector<Item> kept;
  for (Item& item : items) {
    if (!indices.contains(index++)) kept.push_back(std::move(item));
  }
  items = std::move(kept);
}

void removeNodes(Diagram& diagram, const NodeIds& ids) {
  const std::set<NodeId> doomed(ids.begin(), ids.end());
  if (!ids.empty() && std::ranges::all_of(diagram.nodes, [&](const Node& node) { return doomed.contains(node.id); })) {
    diagram.nodes.clear();
    diagram.commonCauses.clear();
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

/// The others that feed what this node feeds.
NodeIds siblingsOf(const Diagram& diagram, const NodeId& id) {
  NodeIds siblings;
  for (const NodeId& load : fedBy(diagram, id)) {
    for (const NodeId& sibling : feedersOf(diagram, load)) addOnce(siblings, sibling);
  }
  std::erase(siblings, id);
  return siblings;
}

/// Those selected, or else those of the selected blocks.
std::set<std::size_t> chosenWires(const Session& session) {
  std::set<std::size_t> chosen = session.selection().links;
  const std::vector<Link>& links = session.diagram().links;
  const NodeIds& nodes = session.selection().nodes;
  for (std::size_t index = 0; session.selection().links.empty() && index < links.size(); ++index) {
    if (contains(nodes, links[index].from) || contains(nodes, links[index].to)) chosen.insert(index);
  }
  return chosen;
}

void changeWires(Session& session, const std::string& name, const std::function<void(Link&)>& change) {
  const std::set<std::size_t> chosen = chosenWires(session);
  if (chosen.empty()) throw Refusal(tr("Select a wire, or a wired block, first."));
  session.edit(name, [&](Draft& draft) {
    std::vector<Link>& links = draft.diagram().links;
    for (const std::size_t index : chosen) {
      Link& link = links[index];
      if (isTerminal(link.from) || isTerminal(link.to))
        throw Refusal(tr("Power only leaves the input, and only enters the load."));
      const auto joinsSame = [&](const Link& other) {
        return std::minmax(other.from, other.to) == std::minmax(link.from, link.to);
      };
      if (std::ranges::count_if(links, joinsSame) > 1)
        throw Refusal(tr("Another wire joins the same two. Delete that one first."));
      change(link);
    }
  });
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

std::string freshDiagramName(const Project& project, const std::string& wish) {
  std::set<std::string> names;
  for (const Diagram& diagram : project.diagrams) names.insert(labelOf(diagram));
  return freshName(names, wish);
}

}  // namespace

void insertFragment(Session& session, const Placement& where, const Fragment& fragment) {
  const bool isOne = !fragment.empty() && fragment.front().nodes.size() == 1;
  session.edit(isOne ? tr("Add {}", labelOf(fragment.front().nodes.front())) : tr("Add blocks"),
               [&](Draft& draft) { draft.selection = {splice(draft.project, draft.shown, where, fragment)}; });
}

Placement placementFor(const Session& session, Relation relation) {
  const Selection& selection = session.selection();
  if (relation == Relation::Loose) return Loose{freeSpot(session.scene())};
  if (relation == Relation::Parallel || relation == Relation::Standby) {
    if (outerNodes(session.diagram(), selection.nodes).empty()) throw Refusal(tr("Select a block first."));
    if (relation == Relation::Parallel) return InParallel{selection.nodes};
    return AsStandby{selection.nodes.front()};
  }
  if (!selection.links.empty()) return OnWire{{selection.links.begin(), selection.links.end()}};
  const Side side = relation == Relation::After ? Side::After : Side::Before;
  if (selection.nodes.empty()) return Beside{side == Side::After ? outId : inId};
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
  std::erase_if(doomed.nodes, isTerminal);
  if (doomed.empty()) throw Refusal(tr("Select a block, a wire or a note to delete."));
  session.edit(tr("Delete"), [&](Draft& draft) {
    eraseAt(draft.diagram().links, doomed.links);
    eraseAt(draft.diagram().notes, doomed.notes);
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

void makeSelectionSubDiagram(Session& session) {
  session.edit(tr("Make sub-diagram"), [](Draft& draft) {
    const std::string name = freshDiagramName(draft.project, tr("Sub-diagram"));
    draft.selection = {{makeSubDiagram(draft.project, draft.shown, draft.selection.nodes, name)}};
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

void wireSelection(Session& session) {
  const NodeIds ends = session.selection().nodes;
  if (ends.size() != 2) throw Refusal(tr("Select where the wire starts, then add where it ends."));
  session.edit(tr("Add wire"), [&](Draft& draft) { connect(draft.diagram(), {ends[0], ends[1]}); });
}

void reverseWires(Session& session) {
  changeWires(session, tr("Reverse wire"), [](Link& link) { std::swap(link.from, link.to); });
}

void toggleTwoWay(Session& session) {
  const std::vector<Link>& links = session.diagram().links;
  const bool allAre =
      std::ranges::all_of(chosenWires(session), [&](std::size_t index) { return links[index].bothWays; });
  changeWires(session, tr("Change wire"), [&](Link& link) { link.bothWays = !allAre; });
}

std::optional<NodeId> chargerBeside(const Diagram& diagram, const NodeId& battery) {
  const Node* node = findNode(diagram, battery);
  if (!node || node->type != "battery" || !node->behaves<Ageing>() || node->as<Block>()->chargedFrom)
    return std::nullopt;
  NodeIds near = feedersOf(diagram, battery);
  const NodeIds siblings = siblingsOf(diagram, battery);
  near.insert(near.end(), siblings.begin(), siblings.end());
  for (const NodeId& id : near) {
    const Node* other = findNode(diagram, id);
    if (other && (other->type == "rectifier" || other->type == "charger")) return id;
  }
  const Node* backedUp = siblings.size() == 1 ? findNode(diagram, siblings.front()) : nullptr;
  if (!backedUp || backedUp->type == "battery" || backedUp->as<Junction>()) return std::nullopt;
  return backedUp->id;
}

void takeAsCharger(Session& session, const NodeId& battery, const NodeId& charger) {
  session.edit(tr("Charge battery"), [&](Draft& draft) {
    chargeFrom(draft.diagram(), battery, charger, {4, TimeUnit::Hour});
    draft.selection = {{battery}};
  });
}

void addDiagram(Session& session) {
  session.edit(tr("New diagram"), [](Draft& draft) {
    draft.project.diagrams.push_back(emptyDiagram(draft.project));
    draft.shown = draft.project.diagrams.back().id;
  });
}

void duplicateDiagram(Session& session) {
  session.edit(tr("Duplicate as variant"), [](Draft& draft) {
    Diagram variant = draft.diagram();
    variant.name = freshDiagramName(draft.project, tr("{}, variant", labelOf(variant)));
    variant.id = freshDiagramId(draft.project, variant.name);
    const auto original = std::ranges::find(draft.project.diagrams, draft.shown, &Diagram::id);
    draft.shown = draft.project.diagrams.insert(original + 1, std::move(variant))->id;
  });
}

void deleteDiagram(Session& session) {
  const Diagram& doomed = session.diagram();
  if (session.project().diagrams.size() == 1) throw Refusal(tr("A project needs at least one diagram."));
  for (const Diagram& other : session.project().diagrams) {
    if (other.id != doomed.id && holdsDiagram(session.project(), other.id, doomed.id)) {
      throw Refusal(tr("“{}” is used in “{}”. Delete its block there first.", labelOf(doomed), labelOf(other)));
    }
  }
  session.edit(tr("Delete diagram"), [](Draft& draft) {
    std::erase_if(draft.project.diagrams, [&](const Diagram& diagram) { return diagram.id == draft.shown; });
  });
}

void importDiagram(Session& session, Diagram diagram, const std::string& stepName) {
  session.edit(stepName, [&](Draft& draft) {
    const bool isBlank =
        draft.project.diagrams.size() == 1 && draft.diagram().nodes.empty() && draft.diagram().notes.empty();
    diagram.id = freshDiagramId(draft.project, labelOf(diagram));
    if (isBlank) draft.project.diagrams.clear();
    draft.shown = diagram.id;
    draft.project.diagrams.push_back(std::move(diagram));
  });
}

}  // namespace rbd
