#include "gui/editing/fields/part_rows.h"

#include <algorithm>
#include <optional>
#include <set>

#include "fileformat/text.h"
#include "graph/errors.h"
#include "graph/lookup.h"
#include "graph/parts.h"
#include "graph/words.h"
#include "gui/editing/commands/parts.h"

namespace rbd {
namespace {

// A part's key is its id behind one of these, so that no id can be taken for another choice.
constexpr char asItIs = '=';
constexpr char withOwnData = '~';
constexpr const char* noPart = "none";
constexpr const char* newPart = "new";

std::string keyOf(const Project& project, const Node& block) {
  const Node* part = partOf(project, block);
  if (!part) return noPart;
  return (differencesInData(*part, block).empty() ? asItIs : withOwnData) + part->id.text();
}

void choosePart(Draft& draft, const NodeIds& ids, const std::string& key) {
  if (key.starts_with(withOwnData)) return;
  std::set<PartId> left;
  for (const NodeId& id : ids) {
    if (const auto& use = nodeAt(draft.diagram(), id).as<Block>()->part) left.insert(use->id);
  }
  if (key == newPart) {
    makePartOf(draft, ids);
  } else if (key == noPart) {
    for (const NodeId& id : ids) leavePart(nodeAt(draft.diagram(), id));
  } else {
    const Node* part = key.starts_with(asItIs) ? findPart(draft.project, PartId(key.substr(1))) : nullptr;
    if (!part) throw Refusal(tr("The project has no such part."));
    for (const NodeId& id : ids) {
      Node& block = nodeAt(draft.diagram(), id);
      usePart(block, *part);
      if (!block.as<Block>()->hasAutonomy()) block.as<Block>()->chargedFrom.reset();
    }
  }
  std::erase_if(draft.project.parts, [&](const Node& part) {
    const PartId id(part.id.text());
    return left.contains(id) && blocksUsing(draft.project, id).empty();
  });
}

FormRow choiceRow(const Project& project, const std::vector<const Node*>& blocks) {
  FormRow row{
      .key = "part",
      .label = tr("Part"),
      .text = keyOf(project, *blocks.front()),
      .help = tr("One set of data for many blocks. Choosing a part replaces this block's data with the part's."),
      .choices = {{noPart, tr("None")}}};
  if (std::ranges::any_of(blocks, [&](const Node* block) { return keyOf(project, *block) != row.text; }))
    row.text.clear();
  row.isRare = row.text == noPart;
  for (const Node& part : project.parts) {
    row.choices.push_back({asItIs + part.id.text(), labelOf(part)});
    if (row.text == withOwnData + part.id.text()) row.choices.push_back({row.text, tr("{}, changed", labelOf(part))});
  }
  row.choices.push_back({newPart, tr("New, from this data")});
  NodeIds ids;
  ids.reserve(blocks.size());
  for (const Node* block : blocks) ids.push_back(block->id);
  row.apply = [ids](Draft& draft, const std::string& key) { choosePart(draft, ids, key); };
  return row;
}

FormRow nameRow(const Node& part) {
  return {.key = "part-name",
          .label = tr("Part's name"),
          .text = part.name,
          .help = tr("The name that the part is chosen and printed by."),
          .placeholder = part.id.text(),
          .isRare = true,
          .apply = [id = PartId(part.id.text())](Draft& draft, const std::string& text) {
            if (!findPart(draft.project, id)) throw Refusal(tr("The project has no such part."));
            changePart(draft.project, id, [&](Node& named) { named.name = trimmed(text); });
          }};
}

}  // namespace

std::vector<FormRow> partRows(const Project& project, const std::vector<const Node*>& blocks) {
  if (!std::ranges::all_of(blocks, [](const Node* block) { return canUsePart(*block); })) return {};
  std::vector<FormRow> rows{choiceRow(project, blocks)};
  const Node* part = partOf(project, *blocks.front());
  if (part && !rows.front().text.empty()) rows.push_back(nameRow(*part));
  return rows;
}

std::string partFootnote(const Project& project, const Node& block) {
  const Node* part = partOf(project, block);
  if (!part) return {};
  const std::string users = trCount("{} block uses this part.", "{} blocks use this part.",
                                    std::ssize(blocksUsing(project, PartId(part->id.text()))));
  const std::string own = differencesInData(*part, block);
  return own.empty() ? users : users + ' ' + tr("Changed here: {}.", own);
}

}  // namespace rbd
