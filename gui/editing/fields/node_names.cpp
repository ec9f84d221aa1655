#include "gui/editing/fields/node_names.h"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "fileformat/text.h"
#include "graph/edits/links.h"
#include "graph/errors.h"
#include "graph/lookup.h"
#include "graph/words.h"

namespace rbd {
namespace {

NodeId nodeCalled(const Diagram& diagram, const Node& asker, std::string_view name) {
  std::vector<const Node*> found;
  const std::string wanted = folded(name);
  forEachNode(diagram, [&](const Node& node) {
    if (folded(labelOf(node)) == wanted) found.push_back(&node);
  });
  if (found.empty() && (wanted == folded(nameAt(diagram, outId)) || name == outId.text())) return outId;
  if (found.empty() && (wanted == folded(nameAt(diagram, inId)) || name == inId.text())) return inId;
  const Node* node = found.size() == 1 ? found.front() : findNode(diagram, NodeId(std::string(name)));
  if (!node) {
    throw Refusal(found.empty() ? tr("This diagram has no block called {}.", inQuotes(name))
                                : tr("Several blocks are called {}. Rename one of them first.", inQuotes(name)));
  }
  if (!mayName(diagram, asker, *node)) throw Refusal(tr("It can't be the block itself, or its own standby group."));
  return node->id;
}

}  // namespace

std::string namesIn(const Diagram& diagram, const Node& node, Attribute attribute) {
  std::string names;
  for (const NodeId& id : nodesNamedBy(node, attribute)) names += (names.empty() ? "" : "; ") + nameAt(diagram, id);
  return names;
}

bool mayName(const Diagram& diagram, const Node& node, const Node& other) {
  return other.id != node.id && (!other.as<Standby>() || groupOf(diagram, node.id) != &other);
}

std::vector<Choice> nodeChoices(const Diagram& diagram, const std::function<bool(const Node&)>& fits) {
  std::vector<Choice> choices;
  std::unordered_map<std::string, int> uses;
  forEachNode(diagram, [&](const Node& node) {
    if (!fits(node)) return;
    choices.push_back({node.id.text(), node.behaves<Mirror>() ? nameAt(diagram, node.id) : labelOf(node)});
    ++uses[choices.back().label];
  });
  for (Choice& choice : choices) {
    if (uses[choice.label] > 1) choice.label += " (" + choice.key + ")";
  }
  return choices;
}

std::vector<Choice> watchChoices(const Diagram& diagram, const Node& node, Attribute attribute) {
  std::vector<Choice> choices = nodeChoices(diagram, [&](const Node& other) { return mayName(diagram, node, other); });
  NodeIds more = nodesNamedBy(node, attribute);
  if (attribute == Attribute::StandbyFor && loadsOf(diagram).front() == &diagram.out) more.push_back(outId);
  for (const NodeId& id : more) {
    if (std::ranges::count(choices, id.text(), &Choice::key) == 0) choices.push_back({id.text(), nameAt(diagram, id)});
  }
  return choices;
}

void setNames(const Diagram& diagram, Node& node, Attribute attribute, std::string_view typed) {
  const bool isList = !infoOf(attribute).holds<NodeId>();
  NodeIds ids;
  while (!typed.empty()) {
    const std::string_view name = typed.substr(0, isList ? typed.find(';') : typed.npos);
    if (!trimmed(name).empty()) addOnce(ids, nodeCalled(diagram, node, trimmed(name)));
    typed.remove_prefix(std::min(name.size() + 1, typed.size()));
  }
  setNodesNamedBy(node, attribute, std::move(ids));
}

}  // namespace rbd
