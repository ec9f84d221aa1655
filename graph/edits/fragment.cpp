#include "graph/edits/fragment.h"

#include <algorithm>
#include <iterator>
#include <map>
#include <utility>

#include "graph/edits/loads.h"
#include "graph/edits/region.h"
#include "graph/edits/reserves.h"
#include "graph/errors.h"
#include "graph/lookup.h"
#include "graph/parts.h"
#include "graph/references.h"
#include "graph/unique_names.h"
#include "graph/words.h"

namespace rbd {
namespace {

// A block whose group isn't chosen is taken on its own.
std::vector<Node> copiesOf(const Diagram& diagram, const std::set<NodeId>& chosen) {
  std::vector<Node> copies;
  for (const Node& node : diagram.nodes) {
    if (chosen.contains(node.id)) {
      copies.push_back(node);
    } else if (const auto* group = node.as<Standby>()) {
      for (const Branch& branch : group->branches) {
        std::ranges::copy_if(branch.blocks, std::back_inserter(copies),
                             [&](const Node& block) { return chosen.contains(block.id); });
      }
    }
  }
  return copies;
}

/// Through any mirrors of mirrors. Null where they lead nowhere, or round in a circle.
const Node* originalOf(const Node& mirror, const Diagram& diagram) {
  std::set<NodeId> passed;
  const Node* node = &mirror;
  while (node && node->behaves<Mirror>()) {
    node = passed.insert(node->id).second ? findNode(diagram, node->behaves<Mirror>()->original) : nullptr;
  }
  return node;
}

// The first mirror of an item outside the piece becomes that item, and any others mirror the first. Gives
// the block that stands for each such item.
std::map<NodeId, NodeId> adoptOriginals(Diagram& piece, const Diagram& whole) {
  std::map<NodeId, NodeId> heirs;
  forEachNode(piece, [&](Node& node) {
    const auto* mirror = node.behaves<Mirror>();
    if (!mirror || findNode(piece, mirror->original)) return;
    const Node* original = originalOf(node, whole);
    const NodeId item = original ? original->id : mirror->original;
    const NodeId& heir = heirs.try_emplace(item, findNode(piece, item) ? item : node.id).first->second;
    if (heir != node.id) {
      node.as<Block>()->behaviour = Mirror{heir};
      return;
    }
    Node own = original && original->as<Block>() ? *original : Node{.name = original ? labelOf(*original) : node.name};
    own.id = node.id;
    own.position = node.position;
    node = std::move(own);
  });
  return heirs;
}

// A block that came without its planned work would look better than it is.
void copyCalendar(Diagram& piece, const Diagram& whole, const std::map<NodeId, NodeId>& heirs) {
  const auto inPiece = [&](const NodeIds& members) {
    NodeIds kept;
    for (const NodeId& id : members) {
      const auto heir = heirs.find(id);
      if (heir != heirs.end() || findNode(piece, id)) kept.push_back(heir == heirs.end() ? id : heir->second);
    }
    return kept;
  };
  for (PlannedWork work : whole.plannedWork) {
    work.members = inPiece(work.members);
    if (!work.members.empty()) piece.plannedWork.push_back(std::move(work));
  }
  if (whole.blackout && inPiece(whole.blackout->members) == whole.blackout->members) piece.blackout = whole.blackout;
}

// A copy is most often a spare, which would be no use if it were out with its original.
void addCalendar(Diagram& host, const Diagram& piece) {
  const std::vector<PlannedWork> present = host.plannedWork;
  const auto firstOf = [](const PlannedWork& work) { return work.first.value_or(work.every).hours(); };
  for (PlannedWork work : piece.plannedWork) {
    const auto coincides = [&](const PlannedWork& other) {
      return other.every == work.every && other.duration == work.duration && firstOf(other) == firstOf(work);
    };
    for (std::size_t tries = 0; tries < present.size(); ++tries) {
      const auto other = std::ranges::find_if(present, coincides);
      if (other == present.end()) break;
      work.first = Duration{firstOf(work) + roundHours(host, *other)};
    }
    host.plannedWork.push_back(std::move(work));
  }
  if (!host.blackout) host.blackout = piece.blackout;
}

void wireOpenEnds(Diagram& piece) {
  std::set<NodeId> fed;
  std::set<NodeId> feeding;
  for (const Link& link : piece.links) {
    fed.insert(link.to);
    feeding.insert(link.from);
  }
  for (const Node& node : piece.nodes) {
    if (!fed.contains(node.id)) piece.links.push_back({inId, node.id});
    if (!feeding.contains(node.id) && !node.as<Load>()) piece.links.push_back({node.id, outId});
  }
}

/// Copies a fragment's sub-diagrams and parts into a project, the innermost first. One that the project has already,
/// under any id, is shared and not copied.
class Adoption {
 public:
  Adoption(Project& project, DiagramId host, const Fragment& fragment)
      : project_(project), host_(std::move(host)), subDiagrams_(fragment.subDiagrams), parts_(fragment.parts) {}

  void redirect(Diagram& diagram) {
    forEachNode(diagram, [&](Node& node) { redirect(node); });
  }

 private:
  void redirect(Node& node) {
    auto* block = node.as<Block>();
    if (block == nullptr) return;
    if (const auto* sub = node.behaves<SubDiagram>()) block->behaviour = SubDiagram{idInProject(sub->diagram)};
    if (!block->part) return;
    const Node* part = parts_.find(block->part->id);
    if (part == nullptr) return leavePart(node);
    Node copy = *part;
    redirect(copy);
    block->part->id = adoptPart(project_, std::move(copy));
  }

  DiagramId idInProject(const DiagramId& id) {
    const auto found = std::ranges::find(subDiagrams_, id, &Diagram::id);
    if (found == subDiagrams_.end()) return id;
    if (const auto [known, isNew] = ids_.try_emplace(id, id); !isNew) return known->second;
    Diagram copy = *found;
    redirect(copy);
    for (const Diagram& present : project_.diagrams) {
      copy.id = present.id;
      // The host matches only as itself, which splice() then refuses: a mere likeness of it is copied.
      if (copy == present && (present.id != host_ || id == host_)) return ids_[id] = present.id;
    }
    copy.id = freshDiagramId(project_, id.text());
    return ids_[id] = project_.diagrams.emplace_back(std::move(copy)).id;
  }

  Project& project_;
  DiagramId host_;
  const std::vector<Diagram>& subDiagrams_;
  PartIndex parts_;
  std::map<DiagramId, DiagramId> ids_;
};

void makeDistinct(Diagram& piece, const Diagram& host) {
  std::set<std::string> names;
  forEachNode(host, [&](const Node& node) { names.insert(node.name); });
  NodeIds own;
  forEachNode(piece, [&](Node& node) {
    own.push_back(node.id);
    if (!node.name.empty()) names.insert(node.name = freshName(names, node.name));
  });
  for (const CommonCause& cause : piece.commonCauses) own.push_back(cause.id);
  for (const PlannedWork& work : piece.plannedWork) own.push_back(work.id);

  UniqueNames ids = idsIn(host);
  NodeIds clashing;
  std::ranges::copy_if(own, std::back_inserter(clashing), [&](const NodeId& id) { return ids.isTaken(id.text()); });
  for (const NodeId& id : own) ids.reserve(id.text());
  std::map<NodeId, NodeId> newIds;
  for (const NodeId& id : clashing) newIds.emplace(id, ids.take(id.text()));
  renameNodes(piece, newIds);
}

void spliceLoose(Diagram& host, Diagram piece, Point at) {
  const Point origin = piece.nodes.front().position.value_or(Point{});
  const auto moved = [&](Point old) { return Point{at.x + old.x - origin.x, at.y + old.y - origin.y}; };
  for (Node& node : piece.nodes) {
    node.position = moved(node.position.value_or(origin));
    host.nodes.push_back(std::move(node));
  }
  for (Link& link : piece.links) std::ranges::transform(link.route, link.route.begin(), moved);
  unlink(piece, inId);
  unlink(piece, outId);
  host.links.insert(host.links.end(), piece.links.begin(), piece.links.end());
}

/// Holds a place for several nodes. Making it may add a junction, so it comes before their ids are chosen.
NodeId placeStandIn(Diagram& host, const Placement& where, const Diagram& piece) {
  NodeId standIn = freshNodeId(host, "stand-in");
  place(host, where, hasOut(piece) ? Node{.id = standIn} : Node{.id = standIn, .body = Load{}});
  if (groupOf(host, standIn) || hasTwoWayLink(host, standIn) || reservesOf(host).contains(standIn)) {
    throw Refusal(tr("Only one block at a time can go there. Make these a sub-diagram first."));
  }
  return standIn;
}

void spliceWired(Diagram& host, Diagram piece, const NodeId& standIn) {
  const NodeIds sources = feedersOf(host, standIn);
  const NodeIds targets = fedBy(host, standIn);
  NodeIds entries = fedBy(piece, inId);
  NodeIds exits = feedersOf(piece, outId);
  std::size_t rank = rankOf(host, standIn);
  takeNode(host, standIn);
  unlink(host, standIn);
  // What watched `out` goes on to watch the load that has taken its place.
  if (!hasOut(piece)) renameNodes(host, {{standIn, loadsOf(piece).front()->id}});
  unlink(piece, inId);
  unlink(piece, outId);
  for (Node& node : piece.nodes) {
    node.position.reset();
    addNode(host, rank++, std::move(node));
  }
  for (Link& link : piece.links) link.route.clear();
  host.links.insert(host.links.end(), piece.links.begin(), piece.links.end());

  // A junction keeps many from feeding many, and a vote from counting one input as several.
  const auto join = [&](const NodeIds& from, const NodeIds& to) {
    const bool needsJunction = from.size() > 1 && (to.size() > 1 || anyVote(host, to));
    const NodeIds middle = needsJunction ? NodeIds{addJunction(host, rankOf(host, to.front()))} : from;
    if (needsJunction) linkAll(host, from, middle);
    linkAll(host, middle, to);
  };
  join(sources, entries);
  join(exits, targets);
}

}  // namespace

Fragment fragmentOf(const Project& project, const Diagram& diagram, const NodeIds& chosen, Destination destination) {
  const bool isAllOuter =
      std::ranges::all_of(outerNodes(diagram, chosen), [&](const NodeId& id) { return contains(chosen, id); });
  const auto region = isAllOuter ? regionOf(diagram, chosen) : std::nullopt;
  const NodeIds& ids = region ? region->nodes : chosen;
  const std::set<NodeId> inside(ids.begin(), ids.end());
  Diagram piece{.id = freshDiagramId(project, "piece"), .nodes = copiesOf(diagram, inside)};
  if (piece.nodes.empty()) throw Refusal(tr("Select one or more blocks first."));
  std::ranges::copy_if(diagram.links, std::back_inserter(piece.links), [&](const Link& link) {
    return inside.contains(link.from) && inside.contains(link.to) && !isTerminal(link.from) && !isTerminal(link.to);
  });
  if (region) {
    linkAll(piece, {inId}, region->entries);
    linkAll(piece, region->exits, {outId});
  } else {
    wireOpenEnds(piece);
  }
  copyCalendar(piece, diagram, adoptOriginals(piece, diagram));
  if (destination == Destination::Anywhere) stopWatchingOutside(piece);
  std::ranges::copy_if(diagram.commonCauses, std::back_inserter(piece.commonCauses), [&](const CommonCause& cause) {
    return std::ranges::all_of(cause.members, [&](const NodeId& id) { return findNode(piece, id) != nullptr; });
  });

  Fragment fragment{std::move(piece)};
  for (const Diagram* used : diagramsUsedBy(project, fragment.piece)) fragment.subDiagrams.push_back(*used);
  fragment.parts = partsUsedBy(project, fragment.piece, fragment.subDiagrams);
  return fragment;
}

Fragment fragmentOf(Node node, const std::vector<Diagram>& subDiagrams, const std::vector<Node>& parts) {
  if (node.id.empty()) node.id = freshNodeId({}, node.name);
  Fragment fragment{Diagram{.nodes = {std::move(node)}}, subDiagrams, parts};
  wireOpenEnds(fragment.piece);
  return fragment;
}

Project projectOf(Fragment fragment) {
  Project project{.diagrams = std::move(fragment.subDiagrams), .parts = std::move(fragment.parts)};
  project.diagrams.insert(project.diagrams.begin(), std::move(fragment.piece));
  return project;
}

Fragment fragmentIn(Project project) {
  Fragment fragment{std::move(project.diagrams.at(0)), std::move(project.diagrams), std::move(project.parts)};
  fragment.subDiagrams.erase(fragment.subDiagrams.begin());
  return fragment;
}

NodeIds splice(Project& project, const DiagramId& diagram, const Placement& where, Fragment fragment) {
  if (fragment.piece.nodes.empty()) throw Refusal(tr("There are no blocks to put in."));
  Diagram& piece = fragment.piece;
  Adoption(project, diagram, fragment).redirect(piece);
  Diagram& host = *findDiagram(project, diagram);
  forEachNode(piece, [&](const Node& node) {
    const auto* sub = node.behaves<SubDiagram>();
    if (sub && holdsDiagram(project, sub->diagram, diagram)) throw Refusal(tr("A diagram can't contain itself."));
  });
  requireLoadsOnTop(project, diagram, piece);
  const auto* loose = std::get_if<Loose>(&where);
  const NodeId standIn = piece.nodes.size() > 1 && !loose ? placeStandIn(host, where, piece) : NodeId();
  makeDistinct(piece, host);

  NodeIds added;
  for (const Node& node : piece.nodes) added.push_back(node.id);
  addCalendar(host, piece);
  host.commonCauses.insert(host.commonCauses.end(), piece.commonCauses.begin(), piece.commonCauses.end());
  if (piece.nodes.size() == 1) {
    place(host, where, std::move(piece.nodes.front()));
  } else if (loose) {
    spliceLoose(host, std::move(piece), loose->at);
  } else {
    spliceWired(host, std::move(piece), standIn);
  }
  return added;
}

double roundHours(const Diagram& diagram, const PlannedWork& work) {
  int turns = 1;
  for (const NodeId& id : work.members) {
    const Node* member = findNode(diagram, id);
    if (member && member->as<Block>()) turns = std::max(turns, member->as<Block>()->count);
  }
  return turns * work.duration.hours();
}

bool holdsDiagram(const Project& project, const DiagramId& outer, const DiagramId& inner) {
  return outer == inner || std::ranges::count(diagramsWithin(project, outer), inner, &Diagram::id) > 0;
}

std::string freshName(const std::set<std::string>& taken, const std::string& wish) {
  if (!taken.contains(wish)) return wish;
  const std::size_t lastLetter = wish.find_last_not_of("0123456789");
  const bool isNumbered =
      lastLetter != std::string::npos && wish[lastLetter] == ' ' && taken.contains(wish.substr(0, lastLetter));
  const std::string stem = isNumbered ? wish.substr(0, lastLetter) : wish;
  for (int number = 2;; ++number) {
    if (std::string name = stem + " " + std::to_string(number); !taken.contains(name)) return name;
  }
}

std::string freshDiagramName(const Project& project, const std::string& wish) {
  std::set<std::string> names;
  for (const Diagram& diagram : project.diagrams) names.insert(labelOf(diagram));
  return freshName(names, wish);
}

}  // namespace rbd
