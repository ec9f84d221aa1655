#pragma once

#include <cstddef>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "graph/project.h"

namespace rbd {

/// Where a diagram's wires lead, whatever works.
class WireMap {
 public:
  explicit WireMap(const Diagram& diagram) {
    for (const Link& link : diagram.links) {
      onward_[link.from].push_back(link.to);
      if (link.bothWays) onward_[link.to].push_back(link.from);
    }
  }

  std::size_t waysOutOf(const NodeId& node) const { return onward_.contains(node) ? onward_.at(node).size() : 0; }

  /// With the node itself.
  std::unordered_set<NodeId> downstreamOf(const NodeId& node) const {
    std::unordered_set<NodeId> reached{node};
    for (std::vector<NodeId> open{node}; !open.empty();) {
      const auto next = onward_.find(open.back());
      open.pop_back();
      if (next == onward_.end()) continue;
      for (const NodeId& id : next->second) {
        if (reached.insert(id).second) open.push_back(id);
      }
    }
    return reached;
  }

 private:
  std::unordered_map<NodeId, std::vector<NodeId>> onward_;
};

}  // namespace rbd
