#include "graph/parts.h"

#include <algorithm>
#include <iterator>
#include <unordered_set>
#include <utility>

#include "graph/attribute_table.h"
#include "graph/errors.h"
#include "graph/hot_standby.h"
#include "graph/lookup.h"
#include "graph/unique_names.h"
#include "graph/words.h"

namespace rbd {
namespace {

using Repair = std::pair<Law, std::optional<double>>;

const Behaviour& behaviourOf(const Node& node) { return node.as<Block>()->behaviour; }

/// The behaviour without its repair, which is taken from a part on its own.
Behaviour lifeOf(const Node& node) {
  const auto* ageing = node.behaves<Ageing>();
  return ageing ? Ageing{.life = ageing->life, .lifeErrorFactor = ageing->lifeErrorFactor} : behaviourOf(node);
}

std::optional<Repair> repairOf(const Node& node) {
  const auto* ageing = node.behaves<Ageing>();
  if (ageing == nullptr || !ageing->repair) return std::nullopt;
  return Repair(*ageing->repair, ageing->repairErrorFactor);
}

void setLaws(Node& node, Behaviour life, const std::optional<Repair>& repair) {
  if (auto* ageing = std::get_if<Ageing>(&life); ageing && repair) {
    ageing->repair = repair->first;
    ageing->repairErrorFactor = repair->second;
  }
  node.as<Block>()->behaviour = std::move(life);
}

bool differ(const Node& one, const Node& other, const AttributeInfo& info) {
  return info.storage.get(one) != info.storage.get(other);
}

void copyAttribute(Node& to, const Node& from, const AttributeInfo& info) {
  info.storage.set(to, info.storage.get(from));
  if (info.attribute == Attribute::DormantRate) to.as<Block>()->staysHot = from.as<Block>()->staysHot;
}

bool haveSameData(const Node& one, const Node& other) {
  return behaviourOf(one) == behaviourOf(other) &&
         std::ranges::none_of(allAttributes(), [&](const AttributeInfo& info) {
           return isPartData(info.attribute) && differ(one, other, info);
         });
}

std::optional<PartUse> reconciled(PartUse use, const Node& block, const Node& part) {
  for (const AttributeInfo& info : allAttributes()) {
    const bool differs = differ(block, part, info);
    if (!info.storage.get(block)) {
      if (differs) return std::nullopt;
      use.ownAttributes.remove(info.attribute);
    } else if (differs) {
      use.ownAttributes.add(info.attribute);
    }
  }
  if (block.behaves<NoData>() && !part.behaves<NoData>()) return std::nullopt;
  if (block.behaves<Ageing>() && !repairOf(block) && repairOf(part)) return std::nullopt;
  use.ownLife = !block.behaves<NoData>() && (use.ownLife || lifeOf(block) != lifeOf(part));
  use.ownRepair = repairOf(block) && (use.ownRepair || repairOf(block) != repairOf(part));
  return use;
}

const PartUse* useIn(const Node& node) {
  const auto* block = node.as<Block>();
  return block && block->part ? &*block->part : nullptr;
}

bool uses(const Node& node, const PartId& id) { return useIn(node) && useIn(node)->id == id; }

void addPartsIn(const Diagram& diagram, std::unordered_set<NodeId>& ids) {
  forEachNode(diagram, [&](const Node& node) {
    if (const PartUse* use = useIn(node)) ids.emplace(use->id.text());
  });
}

PartId addPart(Project& project, Node part) {
  UniqueNames ids;
  for (const Node& other : project.parts) ids.reserve(other.id.text());
  part.id = NodeId(ids.take(part.id.text()));
  return PartId(project.parts.emplace_back(std::move(part)).id.text());
}

void requireFitForPart(const Node& node) {
  if (!canUsePart(node)) throw Refusal(tr("Only a block with data of its own can use a part."));
}

}  // namespace

bool isPartData(Attribute attribute) {
  constexpr AttributeSet ofPlace{Attribute::Name, Attribute::Count, Attribute::Need, Attribute::Note};
  static const Node block;
  const AttributeInfo& info = infoOf(attribute);
  return !ofPlace.has(attribute) && !info.namesNodes() && info.storage.isIn(block);
}

bool canUsePart(const Node& node) { return node.as<Block>() && !node.behaves<Mirror>(); }

const Node* partOf(const Project& project, const Node& block) {
  return useIn(block) ? findPart(project, useIn(block)->id) : nullptr;
}

PartId makePart(Project& project, Node& block, const std::string& name) {
  requireFitForPart(block);
  Node part{.name = name.empty() ? block.name : name};
  part.id = freshNodeId({}, part.name.empty() ? block.id.text() : part.name);
  takeDataFrom(part, block);
  PartId id = addPart(project, std::move(part));
  usePart(block, project.parts.back());
  return id;
}

void usePart(Node& block, const Node& part) {
  requireFitForPart(block);
  PartUse use{PartId(part.id.text())};
  for (const AttributeInfo& info : allAttributes()) {
    if (!isPartData(info.attribute) && info.storage.isStated(block)) use.ownAttributes.add(info.attribute);
  }
  block.as<Block>()->part = std::move(use);
  takeFromPart(block, part);
}

void leavePart(Node& block) {
  if (auto* body = block.as<Block>()) body->part.reset();
}

void takeDataFrom(Node& node, const Node& model) {
  requireFitForPart(node);
  requireFitForPart(model);
  node.as<Block>()->behaviour = behaviourOf(model);
  for (const AttributeInfo& info : allAttributes()) {
    if (isPartData(info.attribute)) copyAttribute(node, model, info);
  }
}

void takeFromPart(Node& block, const Node& part) {
  const PartUse& use = *useIn(block);
  for (const AttributeInfo& info : allAttributes()) {
    if (!use.ownAttributes.has(info.attribute)) copyAttribute(block, part, info);
  }
  setLaws(block, lifeOf(use.ownLife ? block : part), repairOf(use.ownRepair ? block : part));
  keepHot(*block.as<Block>());
}

void changePart(Project& project, const PartId& id, const std::function<void(Node&)>& change) {
  Node* part = findPart(project, id);
  if (part == nullptr) throw Refusal(tr("The project has no part “{}”.", id.text()));
  reconcileParts(project);
  change(*part);
  for (Diagram& diagram : project.diagrams) {
    forEachNode(diagram, [&](Node& node) {
      if (!uses(node, id)) return;
      takeFromPart(node, *part);
      Block& block = *node.as<Block>();
      // A charger is the block's own, but means nothing once the autonomy has gone.
      if (!block.hasAutonomy()) block.chargedFrom.reset();
    });
  }
  reconcileParts(project);
}

bool couldBeForAll(const Node& before, const Node& edited) {
  return useIn(before) && canUsePart(before) && canUsePart(edited) && !haveSameData(before, edited);
}

void shareEdit(Project& project, const Node& before, Node& edited) {
  if (!couldBeForAll(before, edited)) return;
  const Node wanted = edited;
  const bool changesLife = lifeOf(before) != lifeOf(wanted);
  const bool changesRepair = repairOf(before) != repairOf(wanted);
  PartUse use = *useIn(before);
  use.ownLife = use.ownLife && !changesLife;
  use.ownRepair = use.ownRepair && !changesRepair;
  std::vector<const AttributeInfo*> changed;
  for (const AttributeInfo& info : allAttributes()) {
    if (!isPartData(info.attribute) || !differ(before, wanted, info)) continue;
    changed.push_back(&info);
    use.ownAttributes.remove(info.attribute);
  }
  leavePart(edited);
  changePart(project, use.id, [&](Node& part) {
    for (const AttributeInfo* info : changed) copyAttribute(part, wanted, *info);
    setLaws(part, lifeOf(changesLife ? wanted : part), repairOf(changesRepair ? wanted : part));
    keepHot(*part.as<Block>());
  });
  edited.as<Block>()->part = reconciled(use, edited, *findPart(project, use.id));
}

void reconcileParts(Project& project) {
  const PartIndex parts(project.parts);
  for (Diagram& diagram : project.diagrams) {
    forEachNode(diagram, [&](Node& node) {
      if (useIn(node)) node.as<Block>()->part = parts.useBy(node);
    });
  }
}

std::vector<const Node*> blocksUsing(const Project& project, const PartId& id) {
  std::vector<const Node*> blocks;
  for (const Diagram& diagram : project.diagrams) {
    forEachNode(diagram, [&](const Node& node) {
      if (uses(node, id)) blocks.push_back(&node);
    });
  }
  return blocks;
}

std::vector<NodeId> blocksLike(const Diagram& diagram, const Node& block) {
  if (!canUsePart(block)) return {block.id};
  std::vector<NodeId> ids;
  forEachNode(diagram, [&](const Node& node) {
    if (useIn(block) ? uses(node, useIn(block)->id) : canUsePart(node) && haveSameData(node, block))
      ids.push_back(node.id);
  });
  return ids;
}

std::vector<Node> partsUsedBy(const Project& project, const Diagram& piece, std::span<const Diagram> subDiagrams) {
  std::unordered_set<NodeId> used;
  addPartsIn(piece, used);
  for (const Diagram& diagram : subDiagrams) addPartsIn(diagram, used);
  std::vector<Node> parts;
  std::ranges::copy_if(project.parts, std::back_inserter(parts),
                       [&](const Node& part) { return used.contains(part.id); });
  return parts;
}

PartId adoptPart(Project& project, Node part) {
  const NodeId wish = part.id;
  if (const Node* namesake = findPart(project, PartId(wish.text()))) {
    if (*namesake == part) return PartId(wish.text());
    for (const Node& present : project.parts) {
      part.id = present.id;
      if (present == part && present.id.text().starts_with(wish.text() + '-')) return PartId(present.id.text());
    }
    part.id = wish;
  }
  return addPart(project, std::move(part));
}

PartIndex::PartIndex(std::span<const Node> parts) : parts_(parts) {
  for (const Node& part : parts) byId_.emplace(PartId(part.id.text()), &part);
}

const Node* PartIndex::find(const PartId& id) const {
  const auto found = byId_.find(id);
  return found == byId_.end() ? nullptr : found->second;
}

std::optional<PartUse> PartIndex::useBy(const Node& block) const {
  const Node* part = useIn(block) ? find(useIn(block)->id) : nullptr;
  return part ? reconciled(*useIn(block), block, *part) : std::nullopt;
}

}  // namespace rbd
