#include "gui/editing/fields/planned_work.h"

#include <algorithm>
#include <set>

#include "graph/checks.h"
#include "graph/edits/fragment.h"
#include "graph/errors.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/drawing/pages/model_text.h"

namespace rbd {
namespace {

void addMembers(NodeIds& members, std::set<NodeId>& seen, const Diagram& diagram, const NodeId& id) {
  const Node* node = findNode(diagram, id);
  if (!node || !seen.insert(id).second) return;
  if (mayBeWorkedOn(*node)) {
    members.push_back(id);
  } else if (const auto* mirror = node->behaves<Mirror>()) {
    addMembers(members, seen, diagram, mirror->original);
  } else if (const auto* group = node->as<Standby>()) {
    for (const Branch& branch : group->branches) {
      for (const Node& block : branch.blocks) addMembers(members, seen, diagram, block.id);
    }
  }
}

}  // namespace

bool mayBeWorkedOn(const Node& node) { return node.as<StateModel>() || (node.as<Block>() && !node.behaves<Mirror>()); }

NodeIds workMembersAmong(const Diagram& diagram, const NodeIds& selected) {
  NodeIds members;
  std::set<NodeId> seen;
  for (const NodeId& id : selected) addMembers(members, seen, diagram, id);
  return members;
}

PlannedWork proposedWork(const Diagram& diagram, const NodeIds& members) {
  std::set<std::string> names;
  for (const PlannedWork& other : diagram.plannedWork) names.insert(other.name);
  const std::string wish =
      members.size() == 1 ? tr("Service of {}", labelOf(*findNode(diagram, members.front()))) : tr("Service");
  return {.id = freshNodeId(diagram, "work"),
          .name = freshName(names, wish),
          .members = members,
          .every = {1, TimeUnit::Year},
          .duration = {8, TimeUnit::Hour}};
}

std::size_t workFor(Diagram& diagram, const NodeIds& selected) {
  std::vector<PlannedWork>& all = diagram.plannedWork;
  const NodeIds members = workMembersAmong(diagram, selected);
  const auto found = std::ranges::find_if(all, [&](const PlannedWork& work) {
    return members.empty() || std::ranges::is_permutation(work.members, members);
  });
  if (found != all.end()) return static_cast<std::size_t>(found - all.begin());
  all.push_back(proposedWork(diagram, members));
  return all.size() - 1;
}

void requireSoundWork(const Project& project, const DiagramId& diagram, const NodeId& work) {
  for (const Problem& error : errorsOf(project, diagram)) {
    if (error.diagram == diagram && error.culprit == work) throw Refusal(error.message);
  }
}

const std::string& labelOf(const PlannedWork& work) { return work.name.empty() ? work.id.text() : work.name; }

std::string briefTextOf(const PlannedWork& work) {
  return tr("{} every {}", typedText(work.duration), typedText(work.every));
}

}  // namespace rbd
