#include "graph/edits/links.h"

#include <algorithm>
#include <unordered_map>

#include "graph/errors.h"
#include "graph/lookup.h"
#include "graph/references.h"
#include "graph/words.h"

namespace rbd {
namespace {

void bundle(Diagram& diagram, const NodeIds& sources, const NodeIds& targets) {
  if (sources.size() < 2 || targets.size() < 2) return;
  std::erase_if(diagram.links, [&](const Link& link) {
    return !link.bothWays && contains(sources, link.from) && contains(targets, link.to);
  });
  const NodeId junction = addJunction(diagram, rankOf(diagram, targets.front()));
  linkAll(diagram, sources, {junction});
  linkAll(diagram, {junction}, targets);
}

bool isWatched(const Diagram& diagram, const NodeId& id) {
  bool found = false;
  forEachReference(diagram, [&](const NodeReference& reference, const NodeId& target) {
    found = found || (reference.role == NodeReference::Role::Watched && target == id);
  });
  return found;
}

}  // namespace

bool contains(const NodeIds& ids, const NodeId& id) { return std::ranges::find(ids, id) != ids.end(); }

void addOnce(NodeIds& ids, const NodeId& id) {
  if (!contains(ids, id)) ids.push_back(id);
}

bool sameSet(const NodeIds& one, const NodeIds& other) {
  return one.size() == other.size() && std::is_permutation(one.begin(), one.end(), other.begin());
}

bool isTerminal(const NodeId& id) { return id == inId || id == outId; }

bool isLoad(const Diagram& diagram, const NodeId& id) {
  const Node* node = findNode(diagram, id);
  return id == outId || (node && node->as<Load>());
}

bool anyLoad(const Diagram& diagram, const NodeIds& ids) {
  const std::set<NodeId> all(ids.begin(), ids.end());
  return all.contains(outId) ||
         std::ranges::any_of(diagram.nodes, [&](const Node& node) { return node.as<Load>() && all.contains(node.id); });
}

bool isVote(const Diagram& diagram, const NodeId& id) {
  const Node* node = findNode(diagram, id);
  return node && node->as<Junction>() && node->as<Junction>()->need > 1;
}

bool anyVote(const Diagram& diagram, const NodeIds& ids) {
  return std::ranges::any_of(ids, [&](const NodeId& id) { return isVote(diagram, id); });
}

bool isPlainJunction(const Diagram& diagram, const NodeId& id) {
  const Node* node = findNode(diagram, id);
  return node && node->as<Junction>() && node->as<Junction>()->need == 1;
}

bool isWired(const Diagram& diagram, const NodeId& id) {
  return std::ranges::any_of(diagram.links, [&](const Link& link) { return link.from == id || link.to == id; });
}

bool hasTwoWayLink(const Diagram& diagram, const NodeId& id) {
  return std::ranges::any_of(diagram.links,
                             [&](const Link& link) { return link.bothWays && (link.from == id || link.to == id); });
}

NodeIds feedersOf(const Diagram& diagram, const NodeId& id) {
  NodeIds found;
  for (const Link& link : diagram.links) {
    if (!link.bothWays && link.to == id) addOnce(found, link.from);
  }
  return found;
}

NodeIds fedBy(const Diagram& diagram, const NodeId& id) {
  NodeIds found;
  for (const Link& link : diagram.links) {
    if (!link.bothWays && link.from == id) addOnce(found, link.to);
  }
  return found;
}

std::set<NodeId> reachedFrom(const Diagram& diagram, const NodeId& start, const std::set<NodeId>& avoided) {
  std::unordered_multimap<std::string_view, const NodeId*> next;
  for (const Link& link : diagram.links) {
    next.emplace(link.from.text(), &link.to);
    if (link.bothWays) next.emplace(link.to.text(), &link.from);
  }
  std::set<NodeId> reached;
  for (std::vector<const NodeId*> open{&start}; !open.empty();) {
    const auto [first, last] = next.equal_range(open.back()->text());
    open.pop_back();
    for (auto step = first; step != last; ++step) {
      if (!avoided.contains(*step->second) && reached.insert(*step->second).second) open.push_back(step->second);
    }
  }
  return reached;
}

void linkAll(Diagram& diagram, const NodeIds& sources, const NodeIds& targets) {
  for (const NodeId& from : sources) {
    for (const NodeId& to : targets) {
      const auto serves = [&](const Link& link) {
        return (link.from == from && link.to == to) || (link.bothWays && link.from == to && link.to == from);
      };
      if (from != to && std::ranges::none_of(diagram.links, serves)) diagram.links.push_back({from, to});
    }
  }
}

void unlink(Diagram& diagram, const NodeId& id) {
  std::erase_if(diagram.links, [&](const Link& link) { return link.from == id || link.to == id; });
}

void relink(Diagram& diagram, const NodeId& from, const NodeId& to) {
  for (Link& link : diagram.links) {
    if (link.from == from) link.from = to;
    if (link.to == from) link.to = to;
  }
}

std::size_t rankOf(const Diagram& diagram, const NodeId& id) {
  if (id == inId) return 0;
  return std::ranges::find(diagram.nodes, outerId(diagram, id), &Node::id) - diagram.nodes.begin();
}

void addNode(Diagram& diagram, std::size_t rank, Node node) {
  const auto place = static_cast<std::ptrdiff_t>(std::min(rank, diagram.nodes.size()));
  diagram.nodes.insert(diagram.nodes.begin() + place, std::move(node));
}

NodeId addJunction(Diagram& diagram, std::size_t rank, int need) {
  NodeId id = freshNodeId(diagram, need > 1 ? "vote" : "junction");
  addNode(diagram, rank, {.id = id, .body = Junction{need}});
  return id;
}

Node takeNode(Diagram& diagram, const NodeId& id) {
  const auto found = std::ranges::find(diagram.nodes, id, &Node::id);
  if (found == diagram.nodes.end()) throw Refusal(tr("The diagram has no block “{}”.", id.text()));
  Node node = std::move(*found);
  diagram.nodes.erase(found);
  return node;
}

NodeId outerId(const Diagram& diagram, const NodeId& id) {
  const Node* group = groupOf(diagram, id);
  return group ? group->id : id;
}

Node& nodeAt(Diagram& diagram, const NodeId& id) {
  if (isTerminal(id)) throw Refusal(tr("The input and the output are fixed parts of a diagram."));
  Node* node = findNode(diagram, id);
  if (!node) throw Refusal(tr("The diagram has no block “{}”.", id.text()));
  return *node;
}

std::string nameAt(const Diagram& diagram, const NodeId& id) {
  const Node* node = id == outId ? &diagram.out : findNode(diagram, id);
  if (!node) return id == inId ? tr("the input") : id.text();
  if (id == outId && node->name.empty()) return tr("the load");
  if (node->as<Standby>() && node->name.empty()) return tr("the standby group");
  const auto* mirror = node->behaves<Mirror>();
  const Node* original = mirror && node->name.empty() ? findNode(diagram, mirror->original) : nullptr;
  return labelOf(original ? *original : *node);
}

void bundleAround(Diagram& diagram, const NodeId& id) {
  const auto bundleInputs = [&](const NodeId& target) {
    const NodeIds sources = feedersOf(diagram, target);
    if (sources.size() < 2) return;
    NodeIds alike = fedBy(diagram, sources.front());
    std::erase_if(alike, [&](const NodeId& other) {
      return isVote(diagram, other) || !sameSet(feedersOf(diagram, other), sources);
    });
    bundle(diagram, sources, alike);
  };
  bundleInputs(id);
  if (const NodeIds targets = fedBy(diagram, id); targets.size() > 1) bundleInputs(targets.front());
}

void dropIfIdle(Diagram& diagram, const NodeId& junction) {
  if (!isPlainJunction(diagram, junction) || hasTwoWayLink(diagram, junction) || isWatched(diagram, junction)) return;
  const Node& node = nodeAt(diagram, junction);
  if (!node.name.empty() || !node.note.empty()) return;
  const NodeIds sources = feedersOf(diagram, junction);
  const NodeIds targets = fedBy(diagram, junction);
  if (sources.size() > 1 && targets.size() > 1) return;
  if (anyVote(diagram, targets)) return;
  takeNode(diagram, junction);
  unlink(diagram, junction);
  linkAll(diagram, sources, targets);
}

}  // namespace rbd
