#include "solvers/model/wiring.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <unordered_map>
#include <utility>

#include "graph/structure/dominators.h"

namespace rbd::solver {
namespace {

constexpr VertexIndex unseen = -1;

/// Empty if there is none.
std::vector<VertexIndex> anyWayThrough(const Wiring& wiring) {
  const Network& network = wiring.network();
  std::vector<VertexIndex> onward(network.vertices.size(), unseen);
  std::vector<VertexIndex> queue{network.sink};
  onward[network.sink] = network.sink;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const VertexIndex from : wiring.before(queue[next])) {
      if (onward[from] != unseen) continue;
      onward[from] = queue[next];
      queue.push_back(from);
    }
  }
  if (onward[network.source] == unseen) return {};
  std::vector<VertexIndex> way{network.source};
  while (way.back() != network.sink) way.push_back(onward[way.back()]);
  return way;
}

/// `members` begins with the stage's source and ends with its sink.
Stage stageOf(const Wiring& wiring, const std::vector<VertexIndex>& members) {
  Stage stage;
  std::unordered_map<VertexIndex, VertexIndex> local;
  std::unordered_map<VariableIndex, VariableIndex> localVariable;
  for (const VertexIndex member : members) {
    Network::Vertex vertex = wiring.network().vertices[member];
    if (member == members.front() || member == members.back()) vertex.variable = alwaysWorks;
    if (vertex.variable != alwaysWorks) {
      const auto [entry, isNew] = localVariable.try_emplace(vertex.variable, stage.network.variableCount);
      if (isNew) {
        stage.variables.push_back(vertex.variable);
        ++stage.network.variableCount;
      }
      vertex.variable = entry->second;
    }
    local[member] = static_cast<VertexIndex>(stage.network.vertices.size());
    stage.network.vertices.push_back(vertex);
  }
  stage.network.sink = local[members.back()];
  for (const VertexIndex member : std::span(members).first(members.size() - 1)) {
    for (const VertexIndex to : wiring.after(member)) {
      const auto found = local.find(to);
      if (found != local.end() && to != members.front()) stage.network.arcs.push_back({local[member], found->second});
    }
  }
  return stage;
}

}  // namespace

Wiring::Wiring(Network network)
    : network_(std::move(network)),
      forwards_(adjacency(&Network::Arc::from, &Network::Arc::to)),
      backwards_(adjacency(&Network::Arc::to, &Network::Arc::from)) {}

Wiring::Adjacency Wiring::adjacency(VertexIndex Network::Arc::* from, VertexIndex Network::Arc::* to) const {
  Adjacency made{std::vector<int>(network_.vertices.size() + 1), std::vector<VertexIndex>(network_.arcs.size())};
  for (const Network::Arc& arc : network_.arcs) ++made.begins[arc.*from];
  std::partial_sum(made.begins.begin(), made.begins.end(), made.begins.begin());
  for (const Network::Arc& arc : network_.arcs) made.ends[--made.begins[arc.*from]] = arc.*to;
  return made;
}

std::vector<bool> Wiring::reached(const Adjacency& arcs, VertexIndex from, VertexIndex until,
                                  VariableIndex barred) const {
  std::vector<bool> seen(network_.vertices.size());
  std::vector<VertexIndex> open{from};
  seen[from] = true;
  while (!open.empty()) {
    const VertexIndex vertex = open.back();
    open.pop_back();
    if (vertex == until) continue;
    for (const VertexIndex next : arcs.of(vertex)) {
      if (seen[next] || (barred != alwaysWorks && network_.vertices[next].variable == barred)) continue;
      seen[next] = true;
      open.push_back(next);
    }
  }
  return seen;
}

std::vector<bool> Wiring::variablesOnWayTo(VertexIndex target, VariableIndex barred) const {
  const std::vector<bool> fed = reached(forwards_, network_.source, target, barred);
  const std::vector<bool> feeding = reached(backwards_, target, network_.source, barred);
  std::vector<bool> onWay(network_.variableCount);
  for (std::size_t vertex = 0; vertex < fed.size(); ++vertex) {
    const VariableIndex variable = network_.vertices[vertex].variable;
    if (variable != alwaysWorks && variable != barred && fed[vertex] && feeding[vertex]) onWay[variable] = true;
  }
  return onWay;
}

std::vector<int> Wiring::twinClasses() const {
  const auto count = static_cast<VertexIndex>(network_.vertices.size());
  std::vector<int> drawn(network_.variableCount);
  for (const Network::Vertex& vertex : network_.vertices) {
    if (vertex.variable != alwaysWorks) ++drawn[vertex.variable];
  }
  std::vector<int> classes(network_.variableCount);
  std::iota(classes.begin(), classes.end(), count);
  const auto assign = [&](VertexIndex vertex, int number) {
    const VariableIndex variable = network_.vertices[vertex].variable;
    if (variable != alwaysWorks && drawn[variable] == 1) classes[variable] = number;
  };
  const auto leadsOnlyOn = [&](VertexIndex vertex) {
    return after(vertex).size() == 1 && before(after(vertex)[0]).size() == 1 && vertex != network_.source &&
           vertex != network_.sink && after(vertex)[0] != network_.source;
  };
  const auto sorted = [](std::span<const VertexIndex> ends) {
    std::vector<VertexIndex> copy(ends.begin(), ends.end());
    std::ranges::sort(copy);
    return copy;
  };
  std::map<std::pair<std::vector<VertexIndex>, std::vector<VertexIndex>>, int> sideBySide;
  for (VertexIndex vertex = 0; vertex < count; ++vertex) {
    if (before(vertex).size() == 1 && leadsOnlyOn(before(vertex)[0])) continue;
    if (!leadsOnlyOn(vertex)) {
      assign(vertex, sideBySide.try_emplace({sorted(before(vertex)), sorted(after(vertex))}, vertex).first->second);
      continue;
    }
    assign(vertex, vertex);
    for (VertexIndex member = vertex; leadsOnlyOn(member);) {
      member = after(member)[0];
      assign(member, vertex);
    }
  }
  return classes;
}

// Every cut lies on any one way through: it is a vertex of that way which nothing before it leads past.
Wiring withoutReturns(const Wiring& wiring) {
  Network network = wiring.network();
  const auto count = static_cast<int>(network.vertices.size());
  if (count > reduction::Dominators::mostVertices) return wiring;

  std::vector<bool> isFed(count);
  std::vector<std::pair<int, int>> arcs;
  isFed[network.source] = true;
  for (std::vector<VertexIndex> open{network.source}; !open.empty();) {
    const VertexIndex from = open.back();
    open.pop_back();
    for (const VertexIndex to : wiring.after(from)) {
      arcs.emplace_back(from, to);
      if (!isFed[to]) open.push_back(to);
      isFed[to] = true;
    }
  }
  // Dominators are defined only for what can be reached.
  for (int vertex = 0; vertex < count; ++vertex) {
    if (!isFed[vertex]) arcs.emplace_back(network.source, vertex);
  }
  const reduction::Dominators dominators(count, arcs, network.source);
  std::erase_if(network.arcs, [&](const Network::Arc& arc) { return dominators.dominates(arc.to, arc.from); });
  return Wiring(std::move(network));
}

Stages stagesOf(const Wiring& wiring) {
  const Network& network = wiring.network();
  const std::vector<VertexIndex> way = anyWayThrough(wiring);
  Stages found;
  if (way.empty()) {
    found.stages.push_back(stageOf(wiring, {network.source, network.sink}));
    return found;
  }
  std::vector<int> step(network.vertices.size(), unseen);
  for (std::size_t index = 0; index < way.size(); ++index) step[way[index]] = static_cast<int>(index);
  std::vector<bool> seen(network.vertices.size());
  std::vector<VertexIndex> members;
  int farthest = 0;
  for (int index = 0; index < std::ssize(way); ++index) {
    members.push_back(way[index]);
    if (index > 0 && farthest == index) {
      const Network::Vertex& cut = network.vertices[way[index]];
      if (cut.variable != alwaysWorks) found.essential.push_back(cut.variable);
      if (members.size() > 2 || cut.need > 1) found.stages.push_back(stageOf(wiring, members));
      members.assign(1, way[index]);
    }
    for (std::size_t next = members.size() - 1; next < members.size(); ++next) {
      for (const VertexIndex to : wiring.after(members[next])) {
        farthest = std::max(farthest, step[to]);
        if (step[to] != unseen || seen[to]) continue;
        seen[to] = true;
        members.push_back(to);
      }
    }
  }
  return found;
}

}  // namespace rbd::solver
