#include "graph/structure/live.h"

#include <numeric>

namespace rbd {

std::vector<bool> liveVertices(const Network& network, const std::vector<bool>& up) {
  const std::size_t count = network.vertices.size();
  std::vector<int> firstArc(count + 1);
  for (const auto& arc : network.arcs) ++firstArc[arc.from];
  std::partial_sum(firstArc.begin(), firstArc.end(), firstArc.begin());
  std::vector<VertexIndex> targets(network.arcs.size());
  for (const auto& arc : network.arcs) targets[--firstArc[arc.from]] = arc.to;

  std::vector<bool> live(count);
  std::vector<int> liveInputs(count);
  std::vector<VertexIndex> unspread{network.source};
  live[network.source] = true;
  const auto wakeIfFed = [&](VertexIndex index) {
    const auto& vertex = network.vertices[index];
    if (live[index] || liveInputs[index] < vertex.need) return;
    if (vertex.variable != alwaysWorks && !up[vertex.variable]) return;
    live[index] = true;
    unspread.push_back(index);
  };
  for (std::size_t index = 0; index < count; ++index) wakeIfFed(static_cast<VertexIndex>(index));
  while (!unspread.empty()) {
    const VertexIndex from = unspread.back();
    unspread.pop_back();
    for (int arc = firstArc[from]; arc < firstArc[from + 1]; ++arc) {
      ++liveInputs[targets[arc]];
      wakeIfFed(targets[arc]);
    }
  }
  return live;
}

}  // namespace rbd
