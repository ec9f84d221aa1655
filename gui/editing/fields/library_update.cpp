#include "gui/editing/fields/library_update.h"

#include <algorithm>
#include <functional>
#include <tuple>
#include <utility>

#include "fileformat/attribute_text.h"
#include "fileformat/text.h"
#include "graph/errors.h"
#include "graph/hot_standby.h"
#include "graph/lookup.h"
#include "graph/parts.h"
#include "graph/words.h"
#include "gui/editing/commands/parts.h"
#include "gui/editing/fields/fields.h"

namespace rbd {
namespace {

bool hasLaws(const Node& node) { return node.behaves<Ageing>() || node.behaves<FixedChance>(); }

auto likenessOf(const Node& entry, const Node& subject) {
  const std::string name = folded(labelOf(entry));
  const std::size_t sharedName = folded(labelOf(subject)).starts_with(name) ? name.size() : 0;
  const bool hasSource = !entry.source.empty() && subject.source.ends_with(entry.source);
  const auto sharedValues = std::ranges::count_if(allAttributes(), [&](const AttributeInfo& info) {
    const auto value = statedValue(entry, info.attribute);
    return value && value == statedValue(subject, info.attribute);
  });
  return std::tuple(entry.type == subject.type, sharedName, hasSource, sharedValues);
}

/// An error factor stays unless the library has its own.
Behaviour lawsFrom(const Node& entry, const Node& node) {
  Behaviour behaviour = entry.as<Block>()->behaviour;
  auto* fresh = std::get_if<Ageing>(&behaviour);
  const auto* old = node.behaves<Ageing>();
  if (!fresh || !old) return behaviour;
  if (!fresh->lifeErrorFactor) fresh->lifeErrorFactor = old->lifeErrorFactor;
  if (!fresh->repairErrorFactor && fresh->repair) fresh->repairErrorFactor = old->repairErrorFactor;
  return behaviour;
}

std::string lawsText(const Node& node) {
  using enum LawField;
  if (node.behaves<FixedChance>()) return tr("failed with chance {}", textOf(node, FailedChance));
  if (!node.behaves<Ageing>()) return tr("no data");
  std::string text = applies(node, FailureRate) ? textOf(node, FailureRate) : tr("life {}", textOf(node, Mttf));
  if (applies(node, LifeShape)) text += " (β " + textOf(node, LifeShape) + ")";
  return text + " · " + (node.behaves<Ageing>()->repair ? textOf(node, RepairTime) : tr("no repair"));
}

std::string changeText(const std::string& label, const std::string& now, const std::string& then) {
  return tr("{}: {} → {}", label, now.empty() ? "—" : now, then);
}

void take(Node& node, const Node& entry, const LibraryUpdate::Change& change) {
  Block& block = *node.as<Block>();
  if (change.attribute) {
    if (change.attribute == Attribute::DormantRate) block.staysHot = false;
    return restate(node, *change.attribute, *statedValue(entry, *change.attribute));
  }
  block.behaviour = lawsFrom(entry, node);
  node.source = entry.source;
  keepHot(block);
}

}  // namespace

LibraryUpdate::LibraryUpdate(Project project, DiagramId diagram, const NodeIds& selected,
                             const std::vector<Part>& library)
    : project_(std::move(project)), diagram_(std::move(diagram)) {
  const Diagram& shown = *findDiagram(project_, diagram_);
  blocks_ = likeBlocksAmong(shown, selected);
  subject_ = *findNode(shown, blocks_.front());
  if (subject_.behaves<SubDiagram>()) throw Refusal(tr("Open the sub-diagram, and update the blocks in it."));
  if (const Node* part = partOf(project_, subject_)) {
    part_ = PartId(part->id.text());
    subject_ = *part;
  }
  for (const Part& entry : library) {
    if (hasLaws(entry.node)) entries_.push_back(entry.node);
  }
  if (entries_.empty()) throw Refusal(tr("The library has no parts."));
  std::ranges::stable_sort(entries_, std::greater(), [&](const Node& entry) { return likenessOf(entry, subject_); });
}

std::string LibraryUpdate::reach() const {
  const auto counted = [](std::size_t blocks) {
    return trCount("{} block", "{} blocks", static_cast<long long>(blocks));
  };
  if (part_) {
    return tr("It changes the part “{}” and its {}, but for what a block states itself.", labelOf(subject_),
              counted(blocksUsing(project_, *part_).size()));
  }
  return blocks_.size() == 1 ? tr("It changes “{}”.", labelOf(subject_))
                             : tr("It changes {}.", counted(blocks_.size()));
}

std::vector<LibraryUpdate::Change> LibraryUpdate::changesFrom(const Node& entry) const {
  using enum Attribute;
  constexpr AttributeSet advised{Type, DormantRate, StartFailure};
  std::vector<Change> changes;
  if (lawsFrom(entry, subject_) != subject_.as<Block>()->behaviour) {
    changes.push_back({std::nullopt, changeText(tr("Life and repair"), lawsText(subject_), lawsText(entry))});
  } else if (entry.source != subject_.source) {
    changes.push_back({std::nullopt, tr("Data source: the library's words, for the same life and repair")});
  }
  for (const AttributeInfo& info : allAttributes()) {
    const auto now = statedValue(subject_, info.attribute);
    const auto then = statedValue(entry, info.attribute);
    if (!isPartData(info.attribute) || info.attribute == Source || !then || then == now) continue;
    changes.push_back({info.attribute,
                       changeText(labelOf(info.attribute), now ? shownValueText(*now) : "", shownValueText(*then)),
                       advised.has(info.attribute)});
  }
  return changes;
}

Project LibraryUpdate::updated(const Node& entry, const std::vector<Change>& changes) const {
  const auto update = [&](Node& node) {
    for (const Change& change : changes) take(node, entry, change);
  };
  Project project = project_;
  if (part_) {
    changePart(project, *part_, update);
  } else {
    for (const NodeId& id : blocks_) update(nodeAt(*findDiagram(project, diagram_), id));
  }
  return project;
}

}  // namespace rbd
