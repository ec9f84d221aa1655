#include "graph/references.h"

#include <algorithm>
#include <type_traits>
#include <unordered_set>

#include "graph/attribute_table.h"
#include "graph/lookup.h"

namespace rbd {
namespace {

using Role = NodeReference::Role;

const std::vector<Attribute>& watchingAttributes() {
  static const std::vector<Attribute> watching = [] {
    std::vector<Attribute> found;
    for (const AttributeInfo& info : allAttributes()) {
      if (info.namesNodes()) found.push_back(info.attribute);
    }
    return found;
  }();
  return watching;
}

std::vector<NodeId> withoutGapsOrRepeats(const std::vector<NodeId>& ids) {
  std::vector<NodeId> kept;
  std::unordered_set<NodeId> seen{NodeId()};
  std::ranges::copy_if(ids, std::back_inserter(kept), [&](const NodeId& id) { return seen.insert(id).second; });
  return kept;
}

template <class AnyDiagram, class Visit>
void walk(AnyDiagram& diagram, const Visit& visit) {
  constexpr bool isChanging = !std::is_const_v<AnyDiagram>;
  for (auto& link : diagram.links) {
    visit({Role::LinkEnd}, link.from);
    visit({Role::LinkEnd}, link.to);
  }
  forEachNode(diagram, [&](std::conditional_t<isChanging, Node, const Node>& node) {
    auto* block = node.template as<Block>();
    if (auto* mirror = block ? std::get_if<Mirror>(&block->behaviour) : nullptr) {
      visit({Role::Original, &node}, mirror->original);
    }
    for (const Attribute attribute : watchingAttributes()) {
      std::vector<NodeId> ids = nodesNamedBy(node, attribute);
      for (NodeId& id : ids) visit({Role::Watched, &node}, id);
      if constexpr (isChanging) {
        if (!ids.empty()) setNodesNamedBy(node, attribute, withoutGapsOrRepeats(ids));
      }
    }
  });
  for (auto& cause : diagram.commonCauses) {
    for (auto& member : cause.members) visit({Role::Member}, member);
  }
  for (auto& work : diagram.plannedWork) {
    for (auto& member : work.members) visit({Role::Member}, member);
  }
  if (!diagram.blackout) return;
  for (auto& member : diagram.blackout->members) visit({Role::Member}, member);
}

/// Takes out the references that were dropped. Gives whether they were the last.
bool losesAll(std::vector<NodeId>& members) { return std::erase(members, NodeId()) > 0 && members.empty(); }

bool joinsSeveralUnits(const Diagram& diagram, const CommonCause& cause) {
  if (cause.members.size() != 1) return !cause.members.empty();
  const Node* member = findNode(diagram, cause.members.front());
  return member && member->as<Block>() && member->as<Block>()->count > 1;
}

}  // namespace

void forEachReference(const Diagram& diagram, const std::function<void(const NodeReference&, const NodeId&)>& visit) {
  walk(diagram, visit);
}

void changeReferences(Diagram& diagram, const std::function<void(const NodeReference&, NodeId&)>& change) {
  walk(diagram, change);
  std::erase_if(diagram.links, [](const Link& link) { return link.from.empty() || link.to.empty(); });
  forEachNode(diagram, [](Node& node) {
    const auto* mirror = node.behaves<Mirror>();
    if (mirror && mirror->original.empty()) node.as<Block>()->behaviour = NoData{};
  });
  for (auto cause = diagram.commonCauses.begin(); cause != diagram.commonCauses.end();) {
    const bool isSpent = std::erase(cause->members, NodeId()) > 0 && !joinsSeveralUnits(diagram, *cause);
    cause = isSpent ? diagram.commonCauses.erase(cause) : cause + 1;
  }
  for (auto work = diagram.plannedWork.begin(); work != diagram.plannedWork.end();) {
    work = losesAll(work->members) ? diagram.plannedWork.erase(work) : work + 1;
  }
  if (diagram.blackout && losesAll(diagram.blackout->members)) diagram.blackout.reset();
}

void renameNodes(Diagram& diagram, const std::map<NodeId, NodeId>& newIds) {
  const auto rename = [&](NodeId& id) {
    if (const auto found = newIds.find(id); found != newIds.end()) id = found->second;
  };
  forEachNode(diagram, [&](Node& node) { rename(node.id); });
  for (CommonCause& cause : diagram.commonCauses) rename(cause.id);
  for (PlannedWork& work : diagram.plannedWork) rename(work.id);
  changeReferences(diagram, [&](const NodeReference&, NodeId& id) { rename(id); });
}

void stopWatchingOutside(Diagram& piece) {
  changeReferences(piece, [&](const NodeReference& reference, NodeId& id) {
    if (reference.role == Role::Watched && !findNode(piece, id)) id = {};
  });
}

std::vector<const Diagram*> diagramsUsedBy(const Project& project, const Diagram& diagram) {
  std::vector<const Diagram*> used;
  std::unordered_set<DiagramId> seen;
  for (std::size_t done = 0; done <= used.size(); ++done) {
    forEachNode(done == 0 ? diagram : *used[done - 1], [&](const Node& node) {
      const auto* sub = node.behaves<SubDiagram>();
      if (!sub || !seen.insert(sub->diagram).second) return;
      if (const Diagram* inner = findDiagram(project, sub->diagram)) used.push_back(inner);
    });
  }
  return used;
}

std::vector<const Diagram*> diagramsWithin(const Project& project, const DiagramId& top) {
  const Diagram* diagram = findDiagram(project, top);
  if (!diagram) return {};
  std::vector<const Diagram*> all = diagramsUsedBy(project, *diagram);
  std::erase(all, diagram);
  all.insert(all.begin(), diagram);
  return all;
}

}  // namespace rbd
