#include "gui/drawing/paper/netlist.h"

#include <algorithm>
#include <cstdint>
#include <memory_resource>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "gui/drawing/connectivity.h"
#include "gui/drawing/paper/shapes.h"

namespace rbd::paper {
namespace {

using Connection = Netlist::Connection;

/// The same for links that would be drawn as the same wire.
std::uint64_t keyOf(std::uint64_t from, std::uint64_t to, bool bothWays) {
  if (bothWays && from > to) std::swap(from, to);
  return from << 33 | to << 1 | (bothWays ? 1 : 0);
}

void addConnections(const Diagram& diagram, const std::vector<Shape>& shapes, Netlist& netlist) {
  // This runs for each frame of a drag.
  std::pmr::monotonic_buffer_resource memory;
  std::pmr::unordered_map<std::string_view, int> numbers(netlist.shapes.size(), &memory);
  for (int node = 0; node < netlist.nodes(); ++node) numbers.emplace(shapes[netlist.shapes[node]].id.text(), node);
  std::pmr::unordered_map<std::uint64_t, std::size_t> known(diagram.links.size(), &memory);
  netlist.connections.reserve(diagram.links.size());
  netlist.links.resize(diagram.links.size());
  for (std::size_t index = 0; index < diagram.links.size(); ++index) {
    const Link& link = diagram.links[index];
    const auto source = numbers.find(link.from.text());
    const auto target = numbers.find(link.to.text());
    if (source == numbers.end() || target == numbers.end()) continue;
    const int from = source->second;
    const int to = target->second;
    const bool bothWays = link.bothWays && from != to;
    netlist.links[index] = {netlist.shapes[from], netlist.shapes[to], bothWays};
    const auto [place, isNew] = known.emplace(keyOf(from, to, bothWays), known.size());
    if (isNew) netlist.connections.push_back({from, to, bothWays});
    Connection& connection = netlist.connections[place->second];
    connection.links.push_back(index);
    if (!connection.route.empty()) continue;
    for (const Point corner : link.route) connection.route.push_back(onPaper(corner));
    if (connection.from != from) std::ranges::reverse(connection.route);
  }
}

/// Left to right, one of two opposite ties would have to run backwards, so both are drawn as two-way ties are.
void findOppositeTies(const std::vector<Shape>& shapes, Netlist& netlist) {
  struct Wiring {
    int inputs = 0;
    int outputs = 0;
    Connection* leaving = nullptr;
  };
  std::vector<Wiring> wiring(netlist.nodes());
  for (Connection& each : netlist.connections) {
    for (const auto& [from, to] : {std::pair(each.from, each.to), {each.to, each.from}}) {
      ++wiring[from].outputs;
      ++wiring[to].inputs;
      if (!each.bothWays) break;
    }
    if (!each.bothWays) wiring[each.from].leaving = &each;
  }
  const auto isBlock = [&](int node) { return shapes[netlist.shapes[node]].kind == ShapeKind::Block; };
  const auto isBus = [&](int node) {
    return wiring[node].inputs > 1 && wiring[node].outputs > 1 &&
           (isBlock(node) || shapes[netlist.shapes[node]].isDot());
  };
  const auto onward = [&](const Connection* each) {
    const Wiring& next = wiring[each->to];
    return next.inputs == 1 && next.outputs == 1 && isBlock(each->to) ? next.leaving : nullptr;
  };
  struct Tie {
    int from = 0;
    int to = 0;
    Connection* first = nullptr;
  };
  const auto endsOf = [](const Tie& tie) { return std::pair(tie.from, tie.to); };
  std::vector<Tie> ties;
  for (Connection& first : netlist.connections) {
    if (first.bothWays || !isBus(first.from)) continue;
    // At a junction two bare wires would be one.
    if (!onward(&first) && !(isBlock(first.from) && isBlock(first.to))) continue;
    const Connection* last = &first;
    while (onward(last)) last = onward(last);
    if (last->to != first.from && isBus(last->to)) ties.push_back({first.from, last->to, &first});
  }
  std::ranges::sort(ties, {}, endsOf);
  for (const Tie& tie : ties) {
    if (!std::ranges::binary_search(ties, std::pair(tie.to, tie.from), {}, endsOf)) continue;
    for (Connection* each = tie.first; each; each = onward(each)) {
      each->isOneWayTie = true;
      for (const std::size_t link : each->links) netlist.links[link].isOneWayTie = true;
    }
  }
}

/// Outputs and inputs that one-way connections join.
struct Net {
  std::size_t sources = 0;
  std::size_t targets = 0;
  std::size_t connections = 0;
  /// One of its wires goes its own way: as the user led it, or to a vote.
  bool staysApart = false;
  std::optional<int> hub;

  bool needsHub() const { return !staysApart && sources > 1 && targets > 1 && connections == sources * targets; }
};

void addHubs(const std::vector<Shape>& shapes, Netlist& netlist) {
  // Ports are numbered with every node's output first, and then every node's input.
  const int nodes = netlist.nodes();
  const std::size_t ports = 2 * netlist.shapes.size();
  const auto inputOf = [nodes](int node) { return nodes + node; };
  Partition joined(ports);
  for (const Connection& each : netlist.connections) {
    if (!each.isTie()) joined.join(each.from, inputOf(each.to));
  }
  std::vector<Net> nets(ports);
  for (int node = 0; node < nodes; ++node) {
    ++nets[joined.setOf(node)].sources;
    ++nets[joined.setOf(inputOf(node))].targets;
  }
  for (const Connection& each : netlist.connections) {
    if (each.isTie()) continue;
    Net& net = nets[joined.setOf(each.from)];
    ++net.connections;
    net.staysApart = net.staysApart || !each.route.empty() || takesInputsApart(shapes[netlist.shapes[each.to]]);
  }

  if (std::ranges::none_of(nets, &Net::needsHub)) return;

  std::vector<Connection> kept;
  std::vector<std::optional<std::size_t>> spokes(ports);
  const auto addSpoke = [&](int port, const Connection& spoke, const std::vector<std::size_t>& links) {
    if (!spokes[port]) {
      spokes[port] = kept.size();
      kept.push_back(spoke);
    }
    auto& carried = kept[*spokes[port]].links;
    carried.insert(carried.end(), links.begin(), links.end());
  };
  for (Connection& each : netlist.connections) {
    Net& net = nets[joined.setOf(each.from)];
    if (each.isTie() || !net.needsHub()) {
      kept.push_back(std::move(each));
      continue;
    }
    if (!net.hub) net.hub = nodes + netlist.hubs++;
    addSpoke(each.from, {each.from, *net.hub}, each.links);
    addSpoke(inputOf(each.to), {*net.hub, each.to}, each.links);
  }
  netlist.connections = std::move(kept);
}

}  // namespace

Netlist netlistOf(const Diagram& diagram, const std::vector<Shape>& shapes) {
  Netlist netlist;
  for (std::size_t index = 0; index < shapes.size(); ++index) {
    if (!shapes[index].group) netlist.shapes.push_back(index);
  }
  if (shapes.size() <= Netlist::out || shapes[Netlist::out].id != outId) {
    netlist.shapes.insert(netlist.shapes.begin(), Netlist::in);
  }
  addConnections(diagram, shapes, netlist);
  findOppositeTies(shapes, netlist);
  addHubs(shapes, netlist);
  return netlist;
}

}  // namespace rbd::paper
