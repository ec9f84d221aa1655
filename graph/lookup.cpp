#include "graph/lookup.h"

#include <algorithm>
#include <unordered_set>

#include "graph/unique_names.h"

namespace rbd {
namespace {

template <class AnyDiagram, class Stop>
auto firstNode(AnyDiagram& diagram, const Stop& stop) -> decltype(diagram.nodes.data()) {
  for (auto& node : diagram.nodes) {
    if (stop(node)) return &node;
    if (auto* group = node.template as<Standby>()) {
      for (auto& branch : group->branches) {
        for (auto& block : branch.blocks) {
          if (stop(block)) return &block;
        }
      }
    }
  }
  return nullptr;
}

template <class AnyProject>
auto diagramWithId(AnyProject& project, const DiagramId& id) {
  const auto found = std::ranges::find(project.diagrams, id, &Diagram::id);
  return found == project.diagrams.end() ? nullptr : &*found;
}

/// Lower-case letters and digits, with single hyphens between them.
std::string stemOf(std::string_view wish, const char* fallback) {
  std::string stem;
  for (const char letter : wish) {
    if (letter >= 'A' && letter <= 'Z') {
      stem += static_cast<char>(letter - 'A' + 'a');
    } else if ((letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9')) {
      stem += letter;
    } else if (!stem.empty() && stem.back() != '-') {
      stem += '-';
    }
  }
  if (!stem.empty() && stem.back() == '-') stem.pop_back();
  return stem.empty() ? fallback : stem;
}

}  // namespace

const Diagram* findDiagram(const Project& project, const DiagramId& id) { return diagramWithId(project, id); }
Diagram* findDiagram(Project& project, const DiagramId& id) { return diagramWithId(project, id); }

const Node* findNode(const Diagram& diagram, const NodeId& id) {
  return firstNode(diagram, [&](const Node& node) { return node.id == id; });
}
Node* findNode(Diagram& diagram, const NodeId& id) {
  return firstNode(diagram, [&](const Node& node) { return node.id == id; });
}

const Node* groupOf(const Diagram& diagram, const NodeId& block) {
  for (const Node& node : diagram.nodes) {
    if (const auto* group = node.as<Standby>()) {
      for (const Branch& branch : group->branches) {
        if (std::ranges::find(branch.blocks, block, &Node::id) != branch.blocks.end()) return &node;
      }
    }
  }
  return nullptr;
}

void forEachNode(const Diagram& diagram, const std::function<void(const Node&)>& visit) {
  firstNode(diagram, [&](const Node& node) {
    visit(node);
    return false;
  });
}
void forEachNode(Diagram& diagram, const std::function<void(Node&)>& visit) {
  firstNode(diagram, [&](Node& node) {
    visit(node);
    return false;
  });
}

std::vector<const Node*> loadsOf(const Diagram& diagram) {
  std::vector<const Node*> loads;
  for (const Node& node : diagram.nodes) {
    if (node.as<Load>()) loads.push_back(&node);
  }
  const auto reachesOut = [](const Link& link) { return link.to == outId || (link.bothWays && link.from == outId); };
  if (loads.empty() || std::ranges::any_of(diagram.links, reachesOut)) loads.insert(loads.begin(), &diagram.out);
  return loads;
}

const Node* findPart(const Project& project, const PartId& id) {
  const auto found = std::ranges::find(project.parts, NodeId(id.text()), &Node::id);
  return found == project.parts.end() ? nullptr : &*found;
}

Node* findPart(Project& project, const PartId& id) {
  const auto found = std::ranges::find(project.parts, NodeId(id.text()), &Node::id);
  return found == project.parts.end() ? nullptr : &*found;
}

const std::string& labelOf(const Node& node) { return node.name.empty() ? node.id.text() : node.name; }
const std::string& labelOf(const Diagram& diagram) { return diagram.name.empty() ? diagram.id.text() : diagram.name; }

std::vector<DiagramId> topDiagrams(const Project& project) {
  std::unordered_set<DiagramId> used;
  for (const Diagram& diagram : project.diagrams) {
    forEachNode(diagram, [&](const Node& node) {
      if (const auto* sub = node.behaves<SubDiagram>()) used.insert(sub->diagram);
    });
  }
  std::vector<DiagramId> top;
  for (const Diagram& diagram : project.diagrams) {
    if (!used.contains(diagram.id)) top.push_back(diagram.id);
  }
  return top;
}

std::vector<Requirement> requirementsOf(const Project& project, const Diagram& diagram) {
  std::vector<Requirement> all = project.requirements;
  all.insert(all.end(), diagram.requirements.begin(), diagram.requirements.end());
  return all;
}

UniqueNames idsIn(const Diagram& diagram) {
  UniqueNames ids;
  ids.reserve(inId.text());
  ids.reserve(outId.text());
  forEachNode(diagram, [&](const Node& node) { ids.reserve(node.id.text()); });
  for (const CommonCause& cause : diagram.commonCauses) ids.reserve(cause.id.text());
  for (const PlannedWork& work : diagram.plannedWork) ids.reserve(work.id.text());
  return ids;
}

NodeId freshNodeId(const Diagram& diagram, std::string_view wish) {
  return NodeId(idsIn(diagram).take(stemOf(wish, "block")));
}

DiagramId freshDiagramId(const Project& project, std::string_view wish) {
  UniqueNames ids;
  for (const Diagram& diagram : project.diagrams) ids.reserve(diagram.id.text());
  return DiagramId(ids.take(stemOf(wish, "diagram")));
}

}  // namespace rbd
