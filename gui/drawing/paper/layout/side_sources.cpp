#include "gui/drawing/paper/layout/side_sources.h"

#include <algorithm>
#include <utility>

#include "gui/drawing/paper/netlist.h"

namespace rbd::paper {
namespace {

/// The blocks on the longest way to each vertex. Those in or after a loop have only the ways that lead to it.
std::vector<int> depthsOf(const Patches& patches, const std::vector<int>& vertices,
                          const std::vector<Stretch>& stretches) {
  std::vector<std::vector<const Stretch*>> leaving(vertices.size());
  std::vector<int> waitsFor(vertices.size());
  for (const Stretch& stretch : stretches) {
    if (!stretch.directed || stretch.to == Netlist::in) continue;
    leaving[stretch.from].push_back(&stretch);
    ++waitsFor[stretch.to];
  }
  std::vector<int> depths(vertices.size());
  for (std::vector<int> ready{Netlist::in}; !ready.empty();) {
    const int vertex = ready.back();
    ready.pop_back();
    for (const Stretch* stretch : leaving[vertex]) {
      const int depth = depths[vertex] + patches[vertices[vertex]].length + patches[stretch->content.patch].length;
      depths[stretch->to] = std::max(depths[stretch->to], depth);
      if (--waitsFor[stretch->to] == 0) ready.push_back(stretch->to);
    }
  }
  return depths;
}

}  // namespace

bool hangSideSources(Patches& patches, const std::vector<int>& vertices, std::vector<Stretch>& stretches) {
  constexpr int farDown = 4;
  const std::vector<int> depths = depthsOf(patches, vertices, stretches);
  const auto merit = [&](const Stretch& host) {
    const Patch& content = patches[host.content.patch];
    return std::pair(content.length > 0, std::min(content.order, patches[vertices[host.from]].order));
  };
  std::vector<Stretch*> hosts(vertices.size());
  for (Stretch& stretch : stretches) {
    if (!stretch.directed || stretch.from == Netlist::in || depths[stretch.from] > depths[stretch.to]) continue;
    if (!hosts[stretch.to] || merit(stretch) > merit(*hosts[stretch.to])) hosts[stretch.to] = &stretch;
  }
  std::vector<const Stretch*> others;
  for (const Stretch& stretch : stretches) {
    const Patch& source = patches[stretch.content.patch];
    const bool isFar = stretch.to != Netlist::out && depths[stretch.to] >= source.length + farDown;
    const bool hangs = stretch.directed && stretch.from == Netlist::in && source.length > 0 && !source.endsInLoad &&
                       hosts[stretch.to] && !patches[hosts[stretch.to]->content.patch].endsInLoad &&
                       (source.isReserve || isFar);
    if (hangs) {
      Patch::Child& host = hosts[stretch.to]->content;
      host = {patches.hang(host, stretch.content)};
    } else {
      others.push_back(&stretch);
    }
  }
  if (others.size() == stretches.size()) return false;
  std::vector<Stretch> kept;
  kept.reserve(others.size());
  for (const Stretch* stretch : others) kept.push_back(*stretch);
  stretches = std::move(kept);
  return true;
}

}  // namespace rbd::paper
