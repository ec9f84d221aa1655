#include "solvers/answers/capacity_map.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <unordered_map>
#include <utility>

#include "graph/checks.h"
#include "graph/errors.h"
#include "graph/lookup.h"

namespace rbd::solver {
namespace {

constexpr std::size_t mostVertices = 30'000;

class Flattener {
 public:
  explicit Flattener(const Project& project) : project_(project) {}

  CapacityMap of(const Diagram& diagram) && {
    const int out = addDiagram(diagram, {}).exit;
    if (std::ranges::count(loadsOf(diagram), &diagram.out) > 0) {
      map_.vertices[out].node = map_.vertices[out].top = &diagram.out;
    }
    return std::move(map_);
  }

 private:
  struct Ends {
    int entry = 0;
    int exit = 0;
  };
  struct Setting {
    const Node* top = nullptr;
    bool isOnStandby = false;
    int depth = 0;
    const Diagram* diagram = nullptr;
  };

  int add(const Node* node, const Setting& setting) {
    if (map_.vertices.size() >= mostVertices || setting.depth > mostLevels) throw TooLarge("");
    map_.vertices.push_back({node, setting.top, setting.isOnStandby});
    return size() - 1;
  }

  int size() const { return static_cast<int>(map_.vertices.size()); }

  void join(int from, int to) {
    map_.vertices[from].after.push_back(to);
    map_.vertices[to].before.push_back(from);
  }

  Ends addDiagram(const Diagram& diagram, const Setting& setting) {
    const int in = add(nullptr, setting);
    const int out = add(nullptr, setting);
    std::unordered_map<NodeId, Ends> ends{{inId, {in, in}}, {outId, {out, out}}};
    for (const Node& node : diagram.nodes) {
      ends[node.id] = addNode(node, {setting.top ? setting.top : &node, setting.isOnStandby, setting.depth, &diagram});
    }
    for (const Link& link : diagram.links) {
      if (!ends.contains(link.from) || !ends.contains(link.to)) throw Refusal("");
      join(ends[link.from].exit, ends[link.to].entry);
      if (link.bothWays) join(ends[link.to].exit, ends[link.from].entry);
    }
    for (const Node& node : diagram.nodes) {
      if (!node.as<Block>()) continue;
      for (const NodeId& id : node.as<Block>()->standbyFor) {
        if (ends.contains(id)) map_.watches.push_back({&diagram, &node, id, ends[id].exit, {{in, size()}}});
      }
    }
    // Which way a tie carries, and so how much, depends on what has failed.
    for (const auto& [id, both] : ends) {
      CapacityMap::Vertex& vertex = map_.vertices[both.entry];
      if (vertex.rated() && vertex.before.size() > 1 && std::ranges::is_permutation(vertex.before, vertex.after)) {
        vertex.limit = vertex.rated()->count * vertex.rated()->rating->kilowatts();
      }
    }
    return {in, out};
  }

  Ends addNode(const Node& node, Setting setting) {
    if (node.as<Standby>()) return addGroup(node, setting);
    const auto* block = node.as<Block>();
    setting.isOnStandby = setting.isOnStandby || (block && !block->standbyFor.empty());
    const int own = add(node.as<Load>() || (block && block->rating) ? &node : nullptr, setting);
    map_.vertices[own].block = block;
    const auto* sub = node.behaves<SubDiagram>();
    if (!sub) return {own, own};
    const Diagram* inner = findDiagram(project_, sub->diagram);
    if (!inner) throw Refusal("");
    ++setting.depth;
    const int exit = add(nullptr, setting);
    for (int copy = 0; copy < block->count; ++copy) {
      const std::size_t first = map_.vertices.size();
      const Ends ends = addDiagram(*inner, setting);
      const auto isRated = [](const CapacityMap::Vertex& vertex) { return vertex.node != nullptr; };
      if (std::none_of(map_.vertices.begin() + static_cast<std::ptrdiff_t>(first), map_.vertices.end(), isRated)) {
        map_.vertices.resize(exit);
        std::erase_if(map_.watches, [&](const CapacityMap::Watch& watch) { return watch.exit >= exit; });
        return {own, own};
      }
      join(own, ends.entry);
      join(ends.exit, exit);
    }
    return {own, exit};
  }

  Ends addGroup(const Node& holder, const Setting& setting) {
    const Standby& group = *holder.as<Standby>();
    const Ends ends{add(nullptr, setting), add(nullptr, setting)};
    CapacityMap::Watch watch{setting.diagram, &holder, holder.id, ends.exit};
    std::vector<double> passed;
    for (const Branch& branch : group.branches) {
      const bool waits = setting.isOnStandby || std::ssize(passed) >= group.need;
      double least = HUGE_VAL;
      const int first = size();
      int last = ends.entry;
      for (const Node& node : branch.blocks) {
        const Ends block =
            addNode(node, {setting.depth == 0 ? &node : setting.top, waits, setting.depth, setting.diagram});
        join(std::exchange(last, block.exit), block.entry);
        if (const Block* rated = map_.vertices[block.entry].rated()) {
          least = std::min(least, rated->count * rated->rating->kilowatts());
        }
      }
      join(last, ends.exit);
      if (std::ssize(passed) < group.need) watch.spans.emplace_back(first, size());
      passed.push_back(least);
    }
    if (group.need > 0 && group.need < std::ssize(passed)) {
      map_.watches.push_back(std::move(watch));
      std::ranges::sort(passed, std::greater());
      const double most = std::accumulate(passed.begin(), passed.begin() + group.need, 0.0);
      if (std::isfinite(most)) map_.vertices[ends.exit].limit = most;
    }
    return ends;
  }

  const Project& project_;
  CapacityMap map_;
};

}  // namespace

std::vector<int> CapacityMap::downstreamOf(std::vector<int> some) const {
  std::vector<char> seen(vertices.size());
  for (const int vertex : some) seen[vertex] = 1;
  for (std::size_t next = 0; next < some.size(); ++next) {
    for (const int vertex : vertices[some[next]].after) {
      if (std::exchange(seen[vertex], 1) == 0) some.push_back(vertex);
    }
  }
  return some;
}

std::optional<CapacityMap> capacityMapOf(const Project& project, const Diagram& diagram) {
  try {
    return Flattener(project).of(diagram);
  } catch (const Refusal&) {
    return std::nullopt;
  }
}

}  // namespace rbd::solver
