#include "gui/editing/commands/parts.h"

#include <set>
#include <utility>

#include "graph/errors.h"
#include "graph/lookup.h"
#include "graph/parts.h"
#include "graph/words.h"
#include "gui/editing/fields/part_question.h"

namespace rbd {
namespace {

std::vector<const Node*> blocksAmong(const Diagram& diagram, const NodeIds& selected) {
  std::vector<const Node*> blocks;
  for (const NodeId& id : selected) {
    const Node* node = findNode(diagram, id);
    if (node && canUsePart(*node)) blocks.push_back(node);
  }
  if (blocks.empty()) throw Refusal(tr("Select a block first."));
  return blocks;
}

void requireSameData(const Node& one, const Node& other) {
  const std::string differences = differencesInData(one, other);
  if (!differences.empty())
    throw Refusal(tr("“{}” and “{}” differ in: {}. Select like blocks.", labelOf(one), labelOf(other), differences));
}

}  // namespace

NodeIds likeBlocksAmong(const Diagram& diagram, const NodeIds& selected) {
  const std::vector<const Node*> blocks = blocksAmong(diagram, selected);
  const NodeIds like = blocksLike(diagram, *blocks.front());
  NodeIds ids;
  for (const Node* block : blocks) {
    if (!contains(like, block->id))
      throw Refusal(tr("“{}” is not like “{}”. Select like blocks.", labelOf(*block), labelOf(*blocks.front())));
    ids.push_back(block->id);
  }
  return ids;
}

void makePartOf(Draft& draft, const NodeIds& blocks) {
  const std::vector<const Node*> chosen = blocksAmong(draft.diagram(), blocks);
  for (const Node* block : chosen) requireSameData(*chosen.front(), *block);
  const PartId part = makePart(draft.project, nodeAt(draft.diagram(), chosen.front()->id));
  for (const Node* block : chosen) usePart(nodeAt(draft.diagram(), block->id), *findPart(draft.project, part));
}

void makeSelectionPart(Session& session) {
  const Node& first = *blocksAmong(session.diagram(), session.selection().nodes).front();
  if (const Node* part = partOf(session.project(), first)) {
    throw Refusal(tr("“{}” uses the part “{}” already. For another, choose under “Part” in its fields.", labelOf(first),
                     labelOf(*part)));
  }
  session.edit(tr("Make a part"), [](Draft& draft) { makePartOf(draft, draft.selection.nodes); });
}

void selectAllLike(Session& session) {
  NodeIds all;
  std::set<NodeId> taken;
  for (const Node* block : blocksAmong(session.diagram(), session.selection().nodes)) {
    if (!taken.insert(block->id).second) continue;
    all.push_back(block->id);
    for (const NodeId& id : blocksLike(session.diagram(), *block)) {
      if (taken.insert(id).second) all.push_back(id);
    }
  }
  session.select({std::move(all)});
}

}  // namespace rbd
