#include "gui/drawing/paper/routing/ports.h"

#include <algorithm>
#include <limits>
#include <map>

#include "gui/drawing/paper/shapes.h"

namespace rbd::paper {
namespace {

constexpr std::array<Point, 4> sides{{{-1, 0}, {1, 0}, {0, -1}, {0, 1}}};
constexpr int west = 0;
constexpr int east = 1;
constexpr int north = 2;
constexpr int south = 3;

/// How well a side suits a wire whose other end lies at `way`: the cosine between the two, with a liking for a block's
/// own ports and for turning off at a point, and less for each wire that the side has already.
double meritOfSide(const Shape& shape, int side, Point way, int wires) {
  const double facing = (way.x * sides[side].x + way.y * sides[side].y) / std::max(distance(way, {}), 1.0);
  if (!shape.isPoint()) return facing + (side <= east ? 0.4 : 0) - 1.5 * wires;
  const bool turnsOff = way.y * sides[side].y >= 2 * gridStep;
  return facing + (turnsOff ? 0.9 : 0) - 0.95 * wires;
}

class Planner {
 public:
  Planner(const Netlist& netlist, const std::vector<Shape>& shapes)
      : netlist_(netlist),
        shapes_(shapes),
        onSide_(netlist.size(), {nobody, nobody, nobody, nobody}),
        twoWay_(netlist.size()),
        falls_(netlist.size()) {
    plan_.ends.resize(netlist.connections.size());
  }

  PortPlan planned(const Obstacles& boxes) {
    placeHubs(boxes);
    std::map<int, std::vector<std::size_t>> voteInputs;
    for (std::size_t index = 0; index < plan_.ends.size(); ++index) {
      const Netlist::Connection& each = netlist_.connections[index];
      if (each.bothWays) {
        for (const int end : {each.from, each.to}) twoWay_[end].push_back(index);
      } else if (!netlist_.isHub(each.to) && takesInputsApart(shapeOf(each.to))) {
        plan_.ends[index][0] = share(each.from, east, Port::Role::Output);
        voteInputs[each.to].push_back(index);
      } else {
        plan_.ends[index] = {share(each.from, east, Port::Role::Output), share(each.to, west, Port::Role::Input)};
        const double fall = plan_.ports[plan_.ends[index][1]].at.y - plan_.ports[plan_.ends[index][0]].at.y;
        falls_[each.from][east] += fall;
        falls_[each.to][west] -= fall;
      }
    }
    for (auto& [vote, inputs] : voteInputs) addVotePorts(vote, inputs);
    for (int node = 0; node < netlist_.nodes(); ++node) addTwoWayPorts(node);
    separateBuses();
    askForArrows();
    return std::move(plan_);
  }

 private:
  const Shape& shapeOf(int node) const { return shapes_[netlist_.shapes[node]]; }
  bool isPoint(int node) const { return !netlist_.isHub(node) && shapeOf(node).isPoint(); }
  bool isVoteWithOneInput(int node) const {
    return !netlist_.isHub(node) && shapeOf(node).kind == ShapeKind::Junction && !shapeOf(node).isPoint() &&
           !takesInputsApart(shapeOf(node));
  }

  /// In the order of their sources. The outer ones turn nearest to the vote, and so cross none of the others.
  void addVotePorts(int vote, std::vector<std::size_t>& inputs) {
    const auto sourceOf = [&](std::size_t index) { return plan_.ports[plan_.ends[index][0]].at; };
    std::ranges::stable_sort(inputs, {}, [&](std::size_t index) { return sourceOf(index).y; });
    for (std::size_t place = 0; place < inputs.size(); ++place) {
      plan_.ends[inputs[place]][1] = addPort(vote, west, Port::Role::Input, shapeOf(vote).branches[place]);
      Port& port = plan_.ports.back();
      const std::size_t fromOutside = sourceOf(inputs[place]).y < port.at.y ? place : inputs.size() - 1 - place;
      port.wires = 1;
      port.busDistance = gridStep * static_cast<double>(2 + fromOutside);
      port.keepsToTrack = true;
    }
  }

  /// Joins that stand one above the other, and whose wires pass each other, get a track each while there is room.
  void separateBuses() {
    struct Bus {
      Port* port = nullptr;
      Rect sources;
    };
    std::map<int, Bus> buses;
    for (const Owners& ends : plan_.ends) {
      Port& port = plan_.ports[ends[1]];
      const Port& source = plan_.ports[ends[0]];
      if (port.role != Port::Role::Input || port.wires < 2) continue;
      Bus& bus = buses.try_emplace(ends[1], Bus{&port, {source.at.x, port.at.y}}).first->second;
      bus.sources = bus.sources.united({source.at.x, source.at.y});
    }
    std::vector<Bus> inOrder;
    inOrder.reserve(buses.size());
    for (const auto& [number, bus] : buses) inOrder.push_back(bus);
    std::ranges::stable_sort(inOrder, {}, [](const Bus& bus) { return bus.sources.y; });
    // How far down each track is taken.
    std::map<double, double> taken;
    for (const Bus& bus : inOrder) {
      const auto isTaken = [&] {
        const auto found = taken.find(bus.port->busX());
        return found != taken.end() && found->second > bus.sources.y;
      };
      while (isTaken() && bus.port->busX() - bus.sources.right() >= 4 * gridStep) bus.port->busDistance += 2 * gridStep;
      taken[bus.port->busX()] = bus.sources.bottom();
    }
  }

  /// At a vote's input, and wherever nothing else shows that a point passes no current back to wires that it shares.
  void askForArrows() {
    for (std::size_t index = 0; index < plan_.ends.size(); ++index) {
      const Netlist::Connection& each = netlist_.connections[index];
      if (each.bothWays) continue;
      Port& start = plan_.ports[plan_.ends[index][0]];
      Port& end = plan_.ports[plan_.ends[index][1]];
      const bool isLoad = each.to == Netlist::out && onSide_[each.to][east] == nobody && twoWay_[each.to].empty();
      if (isVoteWithOneInput(each.to) || (isPoint(each.to) && !isLoad && start.wires > 1 && end.wires == 1))
        end.needsArrow = true;
      if (isPoint(each.from) && !twoWay_[each.from].empty() && end.wires > 1) start.needsArrow = true;
    }
  }

  /// Midway between its sources and its targets, or as near to that as there is room.
  void placeHubs(const Obstacles& boxes) {
    std::vector<std::optional<Rect>> sources(netlist_.hubs);
    std::vector<std::optional<Rect>> targets(netlist_.hubs);
    const auto include = [](std::optional<Rect>& all, Point at) {
      all = all.value_or(Rect{at.x, at.y}).united({at.x, at.y});
    };
    for (const Netlist::Connection& each : netlist_.connections) {
      if (netlist_.isHub(each.to)) include(sources[each.to - netlist_.nodes()], shapeOf(each.from).outPort);
      if (netlist_.isHub(each.from)) include(targets[each.from - netlist_.nodes()], shapeOf(each.to).inPort);
    }
    for (int hub = 0; hub < netlist_.hubs; ++hub) {
      const Rect& from = *sources[hub];
      const Rect& to = *targets[hub];
      const Point wish{snapped((from.right() + to.x) / 2),
                       snapped((std::max(from.y, to.y) + std::min(from.bottom(), to.bottom())) / 2)};
      constexpr int mostTries = 200;
      Point at = wish;
      for (int step = 1; step < mostTries && boxes.touchesBox(Rect::around(at, 60, 30)); ++step) {
        at.y = wish.y + gridStep * (step % 2 == 0 ? -step : step + 1);
      }
      hubs_.push_back(at);
    }
  }

  int addPort(int node, int side, Port::Role role, double along = 0) {
    Port port{.node = node, .role = role, .direction = sides[side]};
    if (netlist_.isHub(node)) {
      port.at = hubs_[node - netlist_.nodes()];
      port.busDistance = port.stubLength;
    } else if (const Shape& shape = shapeOf(node); shape.isPoint()) {
      port.at = shape.inPort;
      port.inset = shape.box.width / 2;
      port.stubLength = shape.kind == ShapeKind::Terminal ? 20 : 10;
      port.busDistance = port.stubLength + 10;
    } else if (side <= east) {
      port.at = (side == west ? shape.inPort : shape.outPort) + Point{0, along};
    } else {
      port.at = {shape.box.centre().x + along, port.direction.y < 0 ? shape.box.y : shape.box.bottom()};
    }
    plan_.ports.push_back(port);
    return static_cast<int>(plan_.ports.size()) - 1;
  }

  int share(int node, int side, Port::Role role) {
    int& port = onSide_[node][side];
    if (port == nobody) port = addPort(node, side, role);
    ++plan_.ports[port].wires;
    return port;
  }

  /// Each takes the free side that faces its other end best. On a block they stay apart, or they would bypass it.
  void addTwoWayPorts(int node) {
    std::vector<std::size_t>& connections = twoWay_[node];
    const Shape& shape = shapeOf(node);
    const auto towards = [&](std::size_t index) {
      const Netlist::Connection& each = netlist_.connections[index];
      if (!each.route.empty()) return (each.from == node ? each.route.front() : each.route.back()) - shape.box.centre();
      return shapeOf(each.from == node ? each.to : each.from).box.centre() - shape.box.centre();
    };
    std::ranges::stable_sort(connections, {}, [&](std::size_t index) {
      return std::min(std::abs(towards(index).x), std::abs(towards(index).y));
    });
    const std::array<int, 4> oneWay = onSide_[node];
    std::array<int, 4> uses{};
    for (const std::size_t index : connections) {
      const Point way = towards(index);
      const auto merit = [&](int side) {
        const bool isNameSide = shape.kind == ShapeKind::Terminal && side == south;
        if (oneWay[side] != nobody || isNameSide) return -std::numeric_limits<double>::infinity();
        return meritOfSide(shape, side, way, uses[side]);
      };
      // Where up and down are as good, it keeps away from the one-way wires that it would cross.
      const bool othersRise = falls_[node][way.x < 0 ? west : east] < 0;
      const int side =
          std::ranges::max({west, east, othersRise ? south : north, othersRise ? north : south}, {}, merit);
      const int use = uses[side]++;
      int& port = plan_.ends[index][netlist_.connections[index].from == node ? 0 : 1];
      if (shape.isPoint()) {
        port = share(node, side, Port::Role::BothWays);
        continue;
      }
      const int place = use % 2 == 0 ? -use / 2 : (use + 1) / 2;
      const double reach = (side <= east ? shape.box.height : shape.box.width) / 2 - gridStep;
      port = addPort(node, side, Port::Role::BothWays, std::clamp(place * 2 * gridStep, -reach, reach));
      plan_.ports[port].wires = 1;
    }
  }

  const Netlist& netlist_;
  const std::vector<Shape>& shapes_;
  std::vector<std::array<int, 4>> onSide_;
  /// The two-way connections of each node.
  std::vector<std::vector<std::size_t>> twoWay_;
  /// For each node's west and east side, how far below it the one-way wires there end, in sum.
  std::vector<std::array<double, 2>> falls_;
  std::vector<Point> hubs_;
  PortPlan plan_;
};

}  // namespace

PortPlan planPorts(const Netlist& netlist, const std::vector<Shape>& shapes, const Obstacles& boxes) {
  return Planner(netlist, shapes).planned(boxes);
}

}  // namespace rbd::paper
