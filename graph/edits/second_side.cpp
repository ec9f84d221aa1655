#include "graph/edits/second_side.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "graph/edits/equipment.h"
#include "graph/edits/fragment.h"
#include "graph/edits/opening.h"
#include "graph/edits/region.h"
#include "graph/edits/wiring.h"
#include "graph/errors.h"
#include "graph/lookup.h"
#include "graph/parts.h"
#include "graph/references.h"
#include "graph/unique_names.h"
#include "graph/words.h"

namespace rbd {
namespace {

bool isUtility(const Diagram& diagram, const NodeId& id) {
  return equipmentAt(diagram, id) == Equipment::Utility ||
         (diagram.blackout && contains(diagram.blackout->members, id));
}

/// At any depth. Null if the node is no sub-diagram, or holds none.
const Node* utilityWithin(const Project& project, const Node& node) {
  const auto* sub = node.behaves<SubDiagram>();
  if (!sub) return nullptr;
  const Node* found = nullptr;
  for (const Diagram* inner : diagramsWithin(project, sub->diagram)) {
    forEachNode(*inner, [&](const Node& each) {
      if (!found && equipmentOf(each) == Equipment::Utility) found = &each;
    });
  }
  return found;
}

/// Whether it holds a utility that a copy of it could only copy, and not mirror.
bool hidesUtility(const Project& project, const Diagram& diagram, const Node& node) {
  const auto* group = node.as<Standby>();
  if (!group) return !isUtility(diagram, node.id) && utilityWithin(project, node);
  return !group->branches.empty() && std::ranges::any_of(group->branches.front().blocks, [&](const Node& block) {
    return isUtility(diagram, block.id) ? block.as<Block>()->rating.has_value()
                                        : utilityWithin(project, block) != nullptr;
  });
}

/// A faulty file may have a diagram that holds itself, which could be opened for ever.
bool isCircular(const Project& project, const DiagramId& diagram) {
  return std::ranges::any_of(diagramsWithin(project, diagram), [&](const Diagram* inner) {
    bool holdsItself = false;
    forEachNode(*inner, [&](const Node& node) {
      const auto* sub = node.behaves<SubDiagram>();
      holdsItself = holdsItself || (sub && holdsDiagram(project, sub->diagram, inner->id));
    });
    return holdsItself;
  });
}

/// What comes out of them is chosen in their place. Gives their names.
std::vector<std::string> bringOutUtilities(Project& project, const DiagramId& diagram, NodeIds& chosen) {
  std::vector<std::string> names;
  chosen = outerNodes(*findDiagram(project, diagram), chosen);
  for (std::size_t index = 0; index < chosen.size();) {
    Diagram& host = *findDiagram(project, diagram);
    const Node node = nodeAt(host, chosen[index++]);
    if (!hidesUtility(project, host, node)) continue;
    if (const auto* sub = node.behaves<SubDiagram>(); sub && isCircular(project, sub->diagram)) continue;
    const auto inside = node.as<Standby>() ? openGroup(host, node.id) : openSubDiagram(project, diagram, node.id);
    if (!inside) continue;
    names.push_back(labelOf(node));
    chosen.erase(chosen.begin() + static_cast<std::ptrdiff_t>(--index));
    chosen.insert(chosen.end(), inside->begin(), inside->end());
  }
  return names;
}

bool allAmong(const NodeIds& ids, const NodeIds& all) {
  return !ids.empty() && std::ranges::all_of(ids, [&](const NodeId& id) { return contains(all, id); });
}

/// With what can't serve two sides: a battery that the side charges, and a vote among the side's own blocks.
NodeIds sideOf(const Diagram& diagram, const NodeIds& chosen) {
  NodeIds side = outerNodes(diagram, chosen);
  std::erase_if(
      side, [&](const NodeId& id) { return isLoad(diagram, id) || isUtility(diagram, id) || !isWired(diagram, id); });
  side = withJunctionsAmong(diagram, side);
  for (const Node& node : diagram.nodes) {
    const auto* block = node.as<Block>();
    const bool isCharged = block && block->chargedFrom && contains(side, outerId(diagram, *block->chargedFrom));
    if (isCharged || (isVote(diagram, node.id) && allAmong(feedersOf(diagram, node.id), side))) addOnce(side, node.id);
  }
  return outerNodes(diagram, side);
}

/// Without a last word that is one capital letter.
std::string stemOf(const std::string& name) {
  const bool isLettered = name.size() > 2 && name[name.size() - 2] == ' ' && name.back() >= 'A' && name.back() <= 'Z';
  return isLettered ? name.substr(0, name.size() - 2) : name;
}

bool goesUnnamed(const Node& node) { return node.name.empty() && (node.as<Junction>() || node.behaves<Mirror>()); }

/// Half a period after the work, or else the first quarter or eighth at which no work of that period is under way.
Duration staggered(const Diagram& diagram, const PlannedWork& work) {
  const double period = work.every.hours();
  const auto startOf = [](const PlannedWork& each) { return each.first.value_or(each.every).hours(); };
  const auto isFree = [&](double share) {
    return std::ranges::none_of(diagram.plannedWork, [&](const PlannedWork& other) {
      const double gap = std::remainder(startOf(work) + share * period - startOf(other), period);
      return other.every.hours() == period && gap < roundHours(diagram, other) && -gap < roundHours(diagram, work);
    });
  };
  constexpr double shares[] = {0.5, 0.25, 0.75, 0.125, 0.375, 0.625, 0.875};
  const double* free = std::ranges::find_if(shares, isFree);
  double periods = startOf(work) / period + (free == std::end(shares) ? shares[0] : *free);
  if (periods > 1 && startOf(work) <= period) periods -= 1;
  return {periods * work.every.amount, work.every.unit};
}

class SideCopier {
 public:
  SideCopier(Project& project, Diagram& diagram, NodeIds side)
      : project_(project), diagram_(diagram), made_{.originals = std::move(side)}, ids_(idsIn(diagram)) {}

  SecondSide copied() {
    chooseLetter();
    Diagram piece;
    for (const NodeId& id : made_.originals) piece.nodes.push_back(copyOf(nodeAt(diagram_, id)));
    // A mirror of the utility stands where the utility does, but goes on naming the one item.
    changeReferences(piece, [&](const NodeReference& reference, NodeId& id) {
      const bool isOfUtility = reference.role == NodeReference::Role::Original && isUtility(diagram_, id);
      if (!isOfUtility) id = twinOf(id);
    });
    watchBothSides();
    std::size_t rank = rankOf(diagram_, made_.originals.back());
    for (Node& node : piece.nodes) {
      made_.copies.push_back(node.id);
      addNode(diagram_, ++rank, std::move(node));
    }
    copyCommonCauses();
    copyPlannedWork();
    copyLinks();
    return std::move(made_);
  }

 private:
  void chooseLetter() {
    std::set<std::string> names;
    forEachNode(diagram_, [&](const Node& node) { names.insert(node.name); });
    for (char letter = 'B'; letter <= 'Z'; ++letter) {
      made_.letter = {letter};
      const auto isTaken = [&](const NodeId& id) { return names.contains(lettered(nameAt(diagram_, id))); };
      if (std::ranges::none_of(made_.originals, isTaken)) return;
    }
    throw Refusal(tr("There is no letter left for another side."));
  }

  std::string lettered(const std::string& name) const { return stemOf(name) + " " + made_.letter; }

  NodeId freshId(const NodeId& original) {
    std::string stem = original.text();
    if (stem.size() > 2 && stem[stem.size() - 2] == '-' && stem.back() >= 'a' && stem.back() <= 'z')
      stem.resize(stem.size() - 2);
    return NodeId(ids_.take(stem + "-" + static_cast<char>(made_.letter.front() - 'A' + 'a')));
  }

  NodeId twinOf(const NodeId& id) const {
    const auto found = twins_.find(id);
    return found == twins_.end() ? id : found->second;
  }

  /// Gives the copy's name, and letters the original's.
  std::string pairNames(std::string& original, const NodeId& id) const {
    if (original.empty()) original = id.text();
    if (stemOf(original) == original) original += " A";
    return lettered(original);
  }

  void requireNoUtilityIn(const Node& node) const {
    const Node* utility = utilityWithin(project_, node);
    if (!utility) return;
    throw Refusal(tr("A copy of “{}” would have a “{}” of its own. Leave it out of the selection to share it.",
                     labelOf(node), labelOf(*utility)));
  }

  Node mirrorOfUtility(const Node& utility, const NodeId& id) {
    if (utility.as<Block>()->rating) {
      throw Refusal(
          tr("“{}” has a rating, so two standby groups can't share it. Drop the generator on the bus instead.",
             labelOf(utility)));
    }
    const auto* mirror = utility.behaves<Mirror>();
    addOnce(made_.shared, mirror ? mirror->original : utility.id);
    return {.id = id, .body = Block{.behaviour = mirror ? *mirror : Mirror{utility.id}}};
  }

  Node copyOf(Node& original) {
    const NodeId id = twins_[original.id] = freshId(original.id);
    if (isUtility(diagram_, original.id)) return mirrorOfUtility(original, id);
    requireNoUtilityIn(original);
    const bool hasData = original.behaves<Ageing>() || original.behaves<FixedChance>();
    if (hasData && !original.as<Block>()->part) makePart(project_, original, stemOf(labelOf(original)));
    Node copy = original;
    copy.id = id;
    copy.position.reset();
    if (!goesUnnamed(original)) copy.name = pairNames(original.name, original.id);
    if (auto* group = original.as<Standby>()) {
      copy.as<Standby>()->branches.clear();
      for (Branch& branch : group->branches) {
        Branch& twin = copy.as<Standby>()->branches.emplace_back();
        for (Node& block : branch.blocks) twin.blocks.push_back(copyOf(block));
      }
    }
    return copy;
  }

  /// A generator that wasn't chosen serves both sides.
  void watchBothSides() {
    for (Node& node : diagram_.nodes) {
      auto* block = node.as<Block>();
      if (!block || twins_.contains(node.id)) continue;
      for (const NodeId& watched : NodeIds(block->standbyFor)) addOnce(block->standbyFor, twinOf(watched));
    }
  }

  /// The copies of those that have one. The utility has only a mirror, which shares its fate anyway.
  NodeIds twinsOf(const NodeIds& members) const {
    NodeIds twins;
    for (const NodeId& id : members) {
      if (twins_.contains(id) && !isUtility(diagram_, id)) twins.push_back(twinOf(id));
    }
    return twins;
  }

  /// A cause that reaches beyond the side strikes the copies too.
  void copyCommonCauses() {
    std::vector<CommonCause> copies;
    for (CommonCause& cause : diagram_.commonCauses) {
      const NodeIds twins = twinsOf(cause.members);
      if (twins.size() < cause.members.size()) {
        cause.members.insert(cause.members.end(), twins.begin(), twins.end());
      } else {
        copies.push_back({freshId(cause.id), pairNames(cause.name, cause.id), twins, cause.beta});
      }
    }
    std::ranges::move(copies, std::back_inserter(diagram_.commonCauses));
  }

  void copyPlannedWork() {
    for (std::size_t index = 0, count = diagram_.plannedWork.size(); index < count; ++index) {
      PlannedWork& work = diagram_.plannedWork[index];
      PlannedWork copy = work;
      copy.members = twinsOf(work.members);
      if (copy.members.empty()) continue;
      copy.id = freshId(work.id);
      copy.name = pairNames(work.name, work.id);
      copy.first = staggered(diagram_, work);
      diagram_.plannedWork.push_back(std::move(copy));
    }
  }

  /// A vote outside the side goes on counting each input once.
  void keepVotesApart() {
    for (std::size_t index = diagram_.links.size(); index-- > 0;) {
      const Link link = diagram_.links[index];
      if (!twins_.contains(link.from) || twins_.contains(link.to) || !isVote(diagram_, link.to)) continue;
      insertOnLinks(diagram_, {index}, {.id = freshNodeId(diagram_, "junction"), .body = Junction{}});
    }
  }

  void copyLinks() {
    keepVotesApart();
    for (const Link& link : std::vector(diagram_.links)) {
      if (!twins_.contains(link.from) && !twins_.contains(link.to)) continue;
      diagram_.links.push_back({twinOf(link.from), twinOf(link.to), link.bothWays});
      for (const NodeId& end : {link.from, link.to}) {
        if (!twins_.contains(end) && end != inId) addOnce(made_.shared, end);
      }
    }
  }

  Project& project_;
  Diagram& diagram_;
  SecondSide made_;
  UniqueNames ids_;
  std::map<NodeId, NodeId> twins_;
};

}  // namespace

SecondSide addSecondSide(Project& project, const DiagramId& diagram, const NodeIds& chosen) {
  NodeIds nodes = chosen;
  std::vector<std::string> opened = bringOutUtilities(project, diagram, nodes);
  Diagram& host = *findDiagram(project, diagram);
  NodeIds side = sideOf(host, nodes);
  if (std::ranges::all_of(side, [&](const NodeId& id) { return nodeAt(host, id).as<Junction>() != nullptr; }))
    throw Refusal(tr("Select the wired blocks of one side. The utility and the loads are shared, not copied."));
  SecondSide made = SideCopier(project, host, std::move(side)).copied();
  made.opened = std::move(opened);
  return made;
}

}  // namespace rbd
