#include "gui/editing/fields/part_question.h"

#include <algorithm>
#include <map>
#include <set>
#include <unordered_map>
#include <utility>

#include "graph/errors.h"
#include "graph/lookup.h"
#include "graph/parts.h"
#include "graph/words.h"
#include "gui/editing/fields/fields.h"

namespace rbd {
namespace {

using Edit = PartQuestion::Edit;
using Edits = std::vector<Edit>;

const PartId& partIdOf(const Edit& edit) { return edit.before.as<Block>()->part->id; }

template <class AnyProject>
auto* blockOf(AnyProject& project, const Edit& edit) {
  auto* diagram = findDiagram(project, edit.diagram);
  auto* node = diagram ? findNode(*diagram, edit.before.id) : nullptr;
  return node && node->template as<Block>() ? node : nullptr;
}

bool standsIn(const Project& project, const Edit& edit) {
  const Node* block = blockOf(project, edit);
  return block && findPart(project, partIdOf(edit)) && differencesInData(*block, edit.after).empty();
}

Edits editsBetween(const Project& before, const Project& edited) {
  Edits edits;
  for (const Diagram& diagram : before.diagrams) {
    const Diagram* changed = findDiagram(edited, diagram.id);
    if (!changed || *changed == diagram) continue;
    std::unordered_map<NodeId, const Node*> users;
    forEachNode(diagram, [&](const Node& node) {
      if (partOf(before, node)) users[node.id] = &node;
    });
    forEachNode(*changed, [&](const Node& node) {
      const auto found = users.find(node.id);
      if (found != users.end() && couldBeForAll(*found->second, node))
        edits.push_back({diagram.id, *found->second, node});
    });
  }
  return edits;
}

Project shared(Project project, const Edits& edits) {
  for (const Edit& edit : edits) {
    Node& block = *blockOf(project, edit);
    // Meanwhile it has made the new data its own, or has had to leave the part.
    block.as<Block>()->part = edit.before.as<Block>()->part;
    shareEdit(project, edit.before, block);
  }
  return project;
}

/// Not so if the blocks were given different values, as by a pasted column.
bool agree(const Project& ifShared, const Edits& edits) {
  return std::ranges::all_of(
      edits, [&](const Edit& edit) { return differencesInData(*blockOf(ifShared, edit), edit.after).empty(); });
}

bool haveSameBlocks(const Edits& one, const Edits& other) {
  return std::ranges::equal(one, other, [](const Edit& left, const Edit& right) {
    return left.diagram == right.diagram && left.before.id == right.before.id;
  });
}

void addLawDifferences(std::vector<std::string>& labels, const Node& one, const Node& other) {
  const auto* first = one.behaves<Ageing>();
  const auto* second = other.behaves<Ageing>();
  if (!first || !second) {
    if (one.as<Block>()->behaviour != other.as<Block>()->behaviour) labels.push_back(labelOf(LawField::LifeLaw));
    return;
  }
  if (first->life != second->life) labels.push_back(labelOf(LawField::LifeLaw));
  if (first->repair != second->repair) labels.push_back(labelOf(LawField::RepairTime));
  if (first->lifeErrorFactor != second->lifeErrorFactor) labels.push_back(labelOf(LawField::LifeErrorFactor));
  if (first->repairErrorFactor != second->repairErrorFactor) labels.push_back(labelOf(LawField::RepairErrorFactor));
}

}  // namespace

std::string differencesInData(const Node& one, const Node& other) {
  std::vector<std::string> labels;
  addLawDifferences(labels, one, other);
  const bool lawsDiffer = !labels.empty();
  for (const AttributeInfo& info : allAttributes()) {
    // The source changes with the laws.
    if (!isPartData(info.attribute) || (info.attribute == Attribute::Source && lawsDiffer)) continue;
    if (statedValue(one, info.attribute) != statedValue(other, info.attribute))
      labels.push_back(labelOf(info.attribute, &other));
  }
  std::string text;
  for (const std::string& label : labels) text += (text.empty() ? "" : ", ") + label;
  return text;
}

void PartQuestion::follow(const Project& before, Project& edited) {
  if (before.parts.empty()) return;
  std::map<PartId, Edits> byPart;
  for (Edit& edit : editsBetween(before, edited)) byPart[partIdOf(edit)].push_back(std::move(edit));
  Edits toAsk;
  for (const auto& [part, edits] : byPart) {
    Project ifShared = shared(edited, edits);
    if (!agree(ifShared, edits)) continue;
    if (blocksUsing(before, part).size() == edits.size()) {
      edited = std::move(ifShared);
    } else {
      toAsk.insert(toAsk.end(), edits.begin(), edits.end());
    }
  }
  if (toAsk.empty()) return;
  if (isOpenIn(before) && haveSameBlocks(edits_, toAsk)) {
    for (std::size_t index = 0; index < toAsk.size(); ++index) toAsk[index].before = edits_[index].before;
  }
  edits_ = std::move(toAsk);
}

bool PartQuestion::isOpenIn(const Project& project) const {
  return !edits_.empty() && std::ranges::all_of(edits_, [&](const Edit& edit) {
    return standsIn(project, edit) && !differencesInData(edit.before, edit.after).empty();
  });
}

std::optional<PartQuestion::Words> PartQuestion::wordsFor(const Project& project) const {
  if (!isOpenIn(project)) return std::nullopt;
  std::set<PartId> parts;
  for (const Edit& edit : edits_) parts.insert(partIdOf(edit));
  const Project all = shared(project, edits_);
  std::size_t users = 0;
  std::size_t unmoved = 0;
  for (const PartId& part : parts) users += blocksUsing(all, part).size();
  for (const Diagram& diagram : all.diagrams) {
    forEachNode(diagram, [&](const Node& node) {
      const Node* part = partOf(all, node);
      if (part && parts.contains(PartId(part->id.text())) && !differencesInData(*part, node).empty()) ++unmoved;
    });
  }
  const Edit& first = edits_.front();
  const std::string what = differencesInData(first.before, first.after);
  const std::string blocks =
      edits_.size() == 1 ? tr("“{}”", labelOf(first.after)) : trCount("{} block", "{} blocks", std::ssize(edits_));
  std::string question = parts.size() == 1 ? tr("{}: only for {}, or for all of the part “{}”?", what, blocks,
                                                labelOf(*findPart(project, *parts.begin())))
                                           : tr("{}: only for {}, or for all of their parts?", what, blocks);
  if (unmoved > 0) question += ' ' + tr("What a block states itself stays.");
  if (!partOf(project, *blockOf(project, first))) question += ' ' + tr("Alone, it leaves the part.");
  return Words{question, edits_.size() == 1 ? tr("This one") : tr("Only these"), tr("All {}", users)};
}

Project PartQuestion::forAll(const Project& project) const {
  if (!isOpenIn(project)) throw Refusal(tr("That edit has been undone or replaced."));
  return shared(project, edits_);
}

}  // namespace rbd
