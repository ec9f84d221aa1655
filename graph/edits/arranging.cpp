#include "graph/edits/arranging.h"

#include <algorithm>
#include <utility>

#include "graph/edits/region.h"
#include "graph/edits/wiring.h"
#include "graph/errors.h"
#include "graph/lookup.h"
#include "graph/references.h"
#include "graph/words.h"

namespace rbd {
namespace {

using Runs = std::vector<std::vector<Node>>;

/// What is left where nodes were lifted out.
struct Gap {
  NodeIds sources;
  NodeIds targets;
  std::size_t rank = 0;
};

void refuseLostReferences(const Diagram& diagram, const std::string& why) {
  forEachReference(diagram, [&](const NodeReference& reference, const NodeId& other) {
    if (reference.holder && !isTerminal(other) && !findNode(diagram, other)) {
      throw Refusal(tr("“{}” depends on “{}”. {}", labelOf(*reference.holder), other.text(), why));
    }
  });
}

void refuseLoads(const Diagram& diagram, const NodeIds& chosen) {
  if (anyLoad(diagram, outerNodes(diagram, chosen)))
    throw Refusal(tr("A load feeds nothing, so it stays at the end of its wire. Select the blocks without it."));
}

Runs liftRegion(Diagram& diagram, const Region& region, const std::vector<NodeIds>& runs, Gap& gap) {
  gap = {region.sources, region.targets, rankOf(diagram, region.nodes.front())};
  Runs lifted;
  for (const NodeIds& run : runs) {
    lifted.emplace_back();
    for (const NodeId& id : run) lifted.back().push_back(nodeAt(diagram, id));
  }
  for (const NodeId& id : region.nodes) {
    takeNode(diagram, id);
    unlink(diagram, id);
  }
  return lifted;
}

// Scattered or loose nodes gather at the first wired one.
Runs gather(Diagram& diagram, const NodeIds& blocks, Gap& gap) {
  const auto anchor =
      std::ranges::find_if(blocks, [&](const NodeId& id) { return regionOf(diagram, {id}).has_value(); });
  if (anchor == blocks.end()) throw Refusal(tr("Put one of the selected blocks on a one-way wire first."));
  Runs others;
  for (const NodeId& id : blocks) {
    if (id != *anchor) others.push_back({detach(diagram, id)});
  }
  const auto region = regionOf(diagram, {*anchor});
  if (!region) throw Refusal(tr("The selected blocks have no single way in and way out."));
  Runs lifted = liftRegion(diagram, *region, {{*anchor}}, gap);
  lifted.insert(lifted.end(), others.begin(), others.end());
  return lifted;
}

Runs lift(Diagram& diagram, const NodeIds& chosen, Gap& gap) {
  NodeIds blocks = outerNodes(diagram, chosen);
  const auto found = regionOf(diagram, blocks);
  std::erase_if(blocks, [&](const NodeId& id) { return nodeAt(diagram, id).as<Junction>() != nullptr; });
  if (blocks.empty()) throw Refusal(tr("Select two or more blocks first."));
  if (!found) return gather(diagram, blocks, gap);
  const Region region = withItsVote(diagram, *found);
  std::vector<NodeIds> runs = runsOf(diagram, region).value_or(std::vector<NodeIds>{blocks});
  if (runs.size() == 1) {
    const NodeIds series = std::exchange(runs, {}).front();
    for (const NodeId& id : series) runs.push_back({id});
  }
  return liftRegion(diagram, region, runs, gap);
}

Runs withGroupsOpened(const Runs& runs) {
  Runs opened;
  for (const auto& run : runs) {
    const auto* group = run.size() == 1 ? run.front().as<Standby>() : nullptr;
    if (!group) {
      opened.push_back(run);
      continue;
    }
    for (const Branch& branch : group->branches) {
      if (!branch.blocks.empty()) opened.push_back(branch.blocks);
    }
  }
  return opened;
}

std::vector<Node> inOneRun(const Runs& runs) {
  std::vector<Node> all;
  for (const auto& run : runs) all.insert(all.end(), run.begin(), run.end());
  return all;
}

Node asGroup(const Runs& runs, const NodeId& id) {
  Standby group;
  for (const auto& run : runs) {
    std::ranges::for_each(run, requireFitForBranch);
    for (Node& block : group.branches.emplace_back(Branch{run}).blocks) block.position.reset();
  }
  return {.id = id, .body = std::move(group), .name = tr("{} with standby", labelOf(runs.front().front()))};
}

NodeIds lay(Diagram& diagram, Runs runs, const Gap& gap, int need) {
  NodeIds laid;
  NodeIds exits;
  std::size_t rank = gap.rank;
  for (auto& run : runs) {
    NodeIds previous = gap.sources;
    for (Node& node : run) {
      linkAll(diagram, previous, {node.id});
      previous = {node.id};
      laid.push_back(node.id);
      node.position.reset();
      addNode(diagram, rank++, std::move(node));
    }
    exits.push_back(previous.front());
  }
  if (need > 1 || (exits.size() > 1 && anyVote(diagram, gap.targets))) {
    const NodeId junction = addJunction(diagram, rank, need);
    linkAll(diagram, exits, {junction});
    exits = {junction};
  }
  linkAll(diagram, exits, gap.targets);
  bundleAround(diagram, laid.front());
  bundleAround(diagram, exits.back());
  return need > 1 ? exits : laid;
}

void moveCommonCauses(Diagram& outer, Diagram& inner) {
  std::erase_if(outer.commonCauses, [&](const CommonCause& cause) {
    const std::size_t moved =
        std::ranges::count_if(cause.members, [&](const NodeId& id) { return findNode(inner, id) != nullptr; });
    if (moved == 0) return false;
    if (moved < cause.members.size())
      throw Refusal(tr("A common cause joins the selection to other blocks. Select all of them or none."));
    inner.commonCauses.push_back(cause);
    return true;
  });
}

/// Work on blocks of both diagrams is done in both, at the same times.
void movePlannedWork(Diagram& outer, Diagram& inner) {
  const auto isMoved = [&](const NodeId& id) { return findNode(inner, id) != nullptr; };
  for (PlannedWork& work : outer.plannedWork) {
    PlannedWork moved = work;
    std::erase_if(moved.members, [&](const NodeId& id) { return !isMoved(id); });
    if (moved.members.empty()) continue;
    if (work.cautious && moved.members.size() < work.members.size())
      throw Refusal(tr("Cautious work joins the selection to other blocks. Select all of them or none."));
    std::erase_if(work.members, isMoved);
    inner.plannedWork.push_back(std::move(moved));
  }
  std::erase_if(outer.plannedWork, [](const PlannedWork& work) { return work.members.empty(); });
  if (outer.blackout && std::ranges::any_of(outer.blackout->members, isMoved))
    throw Refusal(tr("The blackout is of a selected block, and can't reach into a sub-diagram. Leave that block out."));
}

}  // namespace

NodeIds arrange(Diagram& diagram, const NodeIds& chosen, Arrangement arrangement) {
  refuseLoads(diagram, chosen);
  const NodeId groupId = freshNodeId(diagram, "standby");
  Gap gap;
  Runs runs = lift(diagram, chosen, gap);
  if (runs.size() == 1 && arrangement == Arrangement::Standby && runs.front().front().as<Standby>()) {
    throw Refusal(tr("That is a standby group already."));
  }
  if (runs.size() == 1 || arrangement == Arrangement::Standby) runs = withGroupsOpened(runs);
  if (runs.size() < 2) throw Refusal(tr("Select two or more blocks first."));

  const int need = arrangement == Arrangement::Vote ? std::max(2, static_cast<int>(runs.size()) - 1) : 1;
  if (arrangement == Arrangement::Series) runs = {inOneRun(runs)};
  if (arrangement == Arrangement::Standby) runs = {{asGroup(runs, groupId)}};
  NodeIds made = lay(diagram, std::move(runs), gap, need);
  refuseLostReferences(diagram, tr("That would be gone."));
  return made;
}

NodeId makeSubDiagram(Project& project, const DiagramId& diagram, const NodeIds& chosen, const std::string& name) {
  Diagram& outer = *findDiagram(project, diagram);
  refuseLoads(outer, chosen);
  const auto found = regionOf(outer, chosen);
  if (!found) throw Refusal(tr("A sub-diagram needs wired blocks with one way in and one way out."));
  const Region region = withItsVote(outer, *found);
  if (region.exits.size() > 1 && anyVote(outer, region.targets)) {
    throw Refusal(tr("A vote counts these blocks one by one. Select all of its inputs."));
  }

  Diagram inner{.id = freshDiagramId(project, name), .name = name};
  NodeId id = freshNodeId(outer, name);
  const std::size_t rank = rankOf(outer, region.nodes.front());
  linkAll(inner, {inId}, region.entries);
  for (const Link& link : outer.links) {
    if (contains(region.nodes, link.from) && contains(region.nodes, link.to))
      inner.links.push_back({link.from, link.to, link.bothWays});
  }
  linkAll(inner, region.exits, {outId});
  for (const NodeId& moved : region.nodes) {
    inner.nodes.push_back(takeNode(outer, moved));
    inner.nodes.back().position.reset();
    unlink(outer, moved);
  }
  moveCommonCauses(outer, inner);
  movePlannedWork(outer, inner);
  // Inside, `out` would name another node.
  forEachReference(inner, [&](const NodeReference& reference, const NodeId& named) {
    if (reference.holder && named == outId)
      throw Refusal(tr("“{}” watches the load, which would be outside the sub-diagram.", labelOf(*reference.holder)));
  });
  for (const Diagram* part : {&outer, &inner}) refuseLostReferences(*part, tr("Select both or neither."));

  addNode(outer, rank,
          {.id = id, .body = Block{.behaviour = SubDiagram{inner.id}}, .name = name, .type = "sub-diagram"});
  linkAll(outer, region.sources, {id});
  linkAll(outer, {id}, region.targets);
  project.diagrams.push_back(std::move(inner));
  return id;
}

Node mirrorOf(const Diagram& diagram, const NodeId& original) {
  const Node* node = findNode(diagram, original);
  if (!node || node->as<Junction>() || node->as<Load>())
    throw Refusal(tr("Select one block, standby group or state model to mirror."));
  forEachNode(Diagram{.nodes = {*node}}, [](const Node& each) {
    if (each.as<Block>() && each.as<Block>()->rating)
      throw Refusal(tr("“{}” has a rating, so it can't be mirrored. Wire it to each use instead.", labelOf(each)));
  });
  const auto* mirror = node->behaves<Mirror>();
  return {.id = freshNodeId(diagram, original.text() + "-mirror"),
          .body = Block{.behaviour = mirror ? *mirror : Mirror{original}}};
}

void addCommonCause(Diagram& diagram, const NodeIds& chosen, Probability beta) {
  CommonCause cause{.id = freshNodeId(diagram, "common-cause"), .beta = beta};
  int units = 0;
  for (const NodeId& id : chosen) {
    const Node* node = findNode(diagram, id);
    if (!node || node->as<Junction>() || node->as<Standby>() || node->as<Load>()) continue;
    const auto* ageing = node->behaves<Ageing>();
    if (!ageing || !constantRate(ageing->life)) {
      throw Refusal(tr("A common cause needs constant failure rates, and “{}” has none.", labelOf(*node)));
    }
    if (std::ranges::any_of(diagram.commonCauses,
                            [&](const CommonCause& other) { return contains(other.members, id); })) {
      throw Refusal(tr("“{}” has a common cause already.", labelOf(*node)));
    }
    cause.members.push_back(id);
    units += node->as<Block>()->count;
  }
  if (units < 2) throw Refusal(tr("Select two or more blocks, or one block of several units."));
  cause.name = tr("Common cause of {}", labelOf(*findNode(diagram, cause.members.front())));
  diagram.commonCauses.push_back(std::move(cause));
}

}  // namespace rbd
