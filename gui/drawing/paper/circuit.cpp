#include "gui/drawing/paper/circuit.h"

#include <cstdint>
#include <numeric>
#include <string_view>
#include <unordered_map>

namespace rbd::paper {
namespace {

using Connection = Circuit::Connection;

void addConnections(const Diagram& diagram, const std::vector<Shape>& shapes, Circuit& circuit) {
  std::unordered_map<std::string_view, int> numbers(circuit.shapes.size());
  for (int node = 0; node < circuit.nodes(); ++node) numbers.emplace(shapes[circuit.shapes[node]].id.text(), node);
  std::unordered_map<std::uint64_t, std::size_t> known(diagram.links.size());
  circuit.links.resize(diagram.links.size());
  for (std::size_t index = 0; index < diagram.links.size(); ++index) {
    const Link& link = diagram.links[index];
    const auto source = numbers.find(link.from.text());
    const auto target = numbers.find(link.to.text());
    if (source == numbers.end() || target == numbers.end()) continue;
    const int from = source->second;
    const int to = target->second;
    const bool bothWays = link.bothWays && from != to;
    circuit.links[index] = {circuit.shapes[from], circuit.shapes[to], bothWays};
    const std::uint64_t first = bothWays ? std::min(from, to) : from;
    const std::uint64_t second = bothWays ? std::max(from, to) : to;
    const auto [place, isNew] = known.emplace(first << 33 | second << 1 | (bothWays ? 1 : 0), known.size());
    if (isNew) circuit.connections.push_back({from, to, bothWays});
    circuit.connections[place->second].links.push_back(index);
  }
}

void addHubs(Circuit& circuit) {
  const int nodes = circuit.nodes();
  Partition nets(2 * circuit.shapes.size());
  for (const Connection& each : circuit.connections) {
    if (!each.bothWays) nets.join(each.from, nodes + each.to);
  }
  struct Net {
    std::size_t sources = 0;
    std::size_t targets = 0;
    std::size_t connections = 0;
    int hub = -1;
  };
  std::vector<Net> counts(2 * circuit.shapes.size());
  for (int node = 0; node < nodes; ++node) {
    ++counts[nets.setOf(node)].sources;
    ++counts[nets.setOf(nodes + node)].targets;
  }
  for (const Connection& each : circuit.connections) counts[nets.setOf(each.from)].connections += each.bothWays ? 0 : 1;

  std::vector<Connection> kept;
  std::vector<int> spokes(counts.size(), -1);
  const auto addSpoke = [&](int port, int from, int to, const std::vector<std::size_t>& links) {
    if (spokes[port] < 0) {
      spokes[port] = static_cast<int>(kept.size());
      kept.push_back({from, to});
    }
    auto& carried = kept[spokes[port]].links;
    carried.insert(carried.end(), links.begin(), links.end());
  };
  for (Connection& each : circuit.connections) {
    Net& net = counts[nets.setOf(each.from)];
    if (each.bothWays || net.sources < 2 || net.targets < 2 || net.connections != net.sources * net.targets) {
      kept.push_back(std::move(each));
      continue;
    }
    if (net.hub < 0) net.hub = nodes + circuit.hubs++;
    addSpoke(each.from, each.from, net.hub, each.links);
    addSpoke(nodes + each.to, net.hub, each.to, each.links);
  }
  circuit.connections = std::move(kept);
}

}  // namespace

Circuit circuitOf(const Diagram& diagram, const std::vector<Shape>& shapes) {
  Circuit circuit;
  for (std::size_t index = 0; index < shapes.size(); ++index) {
    if (!shapes[index].group) circuit.shapes.push_back(index);
  }
  addConnections(diagram, shapes, circuit);
  addHubs(circuit);
  return circuit;
}

Partition::Partition(std::size_t size) : parents_(size) { std::iota(parents_.begin(), parents_.end(), 0); }

int Partition::setOf(int member) {
  while (parents_[member] != member) {
    parents_[member] = parents_[parents_[member]];
    member = parents_[member];
  }
  return member;
}

std::vector<int> stepsFrom(int start, const std::vector<std::vector<int>>& neighbours) {
  std::vector<int> steps(neighbours.size(), -1);
  std::vector<int> queue{start};
  steps[start] = 0;
  for (std::size_t head = 0; head < queue.size(); ++head) {
    for (const int next : neighbours[queue[head]]) {
      if (steps[next] >= 0) continue;
      steps[next] = steps[queue[head]] + 1;
      queue.push_back(next);
    }
  }
  return steps;
}

}  // namespace rbd::paper
