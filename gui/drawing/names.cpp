#include "gui/drawing/names.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <unordered_map>

#include "graph/edits/links.h"
#include "graph/lookup.h"
#include "graph/words.h"

namespace rbd {

std::string listText(const std::vector<std::string>& names, std::size_t mostNamed) {
  if (names.size() <= mostNamed) return fmt::format("{}", fmt::join(names, ", "));
  const auto last = names.begin() + static_cast<std::ptrdiff_t>(mostNamed - 1);
  return tr("{} and {} more", fmt::format("{}", fmt::join(names.begin(), last, ", ")), names.size() - mostNamed + 1);
}

std::string andText(const std::vector<std::string>& names) {
  constexpr std::size_t mostNamed = 8;
  if (names.size() < 2 || names.size() > mostNamed) return listText(names, mostNamed);
  return tr("{} and {}", listText({names.begin(), names.end() - 1}), names.back());
}

void nameTheNameless(Diagram& diagram) {
  std::unordered_map<NodeId, const Node*> nodes;
  forEachNode(diagram, [&](Node& node) { nodes[node.id] = &node; });
  const auto labels = [&](const std::vector<NodeId>& ids) {
    std::vector<std::string> names;
    for (const NodeId& id : ids) {
      if (id == inId) names.push_back(nameAt(diagram, id));
      const auto found = nodes.find(id);
      if (found != nodes.end() && !found->second->as<Junction>()) names.push_back(labelOf(*found->second));
    }
    return andText(names);
  };
  const auto nameEach = [&](const auto& nameFor) {
    forEachNode(diagram, [&](Node& node) {
      if (node.name.empty()) node.name = nameFor(node);
    });
  };
  const auto asOriginal = [&](const Node& node) {
    return node.behaves<Mirror>() ? labels({node.behaves<Mirror>()->original}) : std::string();
  };
  nameEach([&](const Node& node) -> std::string {
    const auto* group = node.as<Standby>();
    if (group == nullptr) return {};
    if (group->branches.empty() || group->branches[0].blocks.empty()) return tr("Standby group");
    const Node& first = group->branches[0].blocks[0];
    return tr("Standby group of {}", first.behaves<Mirror>() ? asOriginal(first) : labelOf(first));
  });
  nameEach(asOriginal);

  std::unordered_map<NodeId, std::vector<NodeId>> feeders;
  for (const Link& link : diagram.links) {
    feeders[link.to].push_back(link.from);
    if (link.bothWays) feeders[link.from].push_back(link.to);
  }
  nameEach([&](const Node& node) -> std::string {
    if (!node.as<Junction>()) return {};
    const bool isVote = node.as<Junction>()->need > 1;
    const std::string before = labels(feeders[node.id]);
    if (before.empty()) return isVote ? tr("a vote") : tr("a junction");
    return isVote ? tr("the vote after {}", before) : tr("the junction after {}", before);
  });
  for (CommonCause& cause : diagram.commonCauses) {
    if (cause.name.empty()) cause.name = tr("Common cause of {}", labels(cause.members));
  }
  for (PlannedWork& work : diagram.plannedWork) {
    if (work.name.empty()) work.name = tr("Work on {}", labels(work.members));
  }
}

Project withAllNamed(Project project) {
  std::ranges::for_each(project.diagrams, nameTheNameless);
  return project;
}

std::vector<std::string> labelsIn(const Diagram& diagram, const std::vector<NodeId>& ids) {
  std::vector<std::string> names;
  names.reserve(ids.size());
  for (const NodeId& id : ids) names.push_back(nameAt(diagram, id));
  return names;
}

}  // namespace rbd
