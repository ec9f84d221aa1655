#include "gui/drawing/paper/routing/ports.h"

#include <algorithm>
#include <limits>
#include <map>
#include <unordered_map>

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
    plan_.ports.reserve(2 * static_cast<std::size_t>(netlist.size()));
    plan_.ends.resize(netlist.connections.size());
  }

  PortPlan planned(const Obstacles& boxes) {
    placeHubs(boxes);
    std::map<int, std::vector<std::size_t>> apart;
    const std::vector<bool> isCorded = cordedLoads();
    for (std::size_t index = 0; index < plan_.ends.size(); ++index) {
      const Netlist::Connection& each = netlist_.connections[index];
      if (each.isTie()) {
        for (const int end : {each.from, each.to}) twoWay_[end].push_back(index);
      } else if (isCorded[each.to] || (!netlist_.isHub(each.to) && takesInputsApart(shapeOf(each.to)))) {
        plan_.ends[index][0] = share(each.from, east, Port::Role::Output);
        apart[each.to].push_back(index);
      } else {
        plan_.ends[index] = {share(each.from, east, Port::Role::Output), share(each.to, west, Port::Role::Input)};
        const double fall = plan_.ports[plan_.ends[index][1]].at.y - plan_.ports[plan_.ends[index][0]].at.y;
        falls_[each.from][east] += fall;
        falls_[each.to][west] -= fall;
      }
    }
    for (auto& [node, inputs] : apart) addPortsApart(node, inputs);
    for (int node = 0; node < netlist_.nodes(); ++node) addTwoWayPorts(node);
    separateBuses(Port::Role::Input);
    separateBuses(Port::Role::Output);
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

  /// The loads with two or three inputs that all come from forks. If those met before the load, it would take arrows
  /// and detours to show that the forks aren't joined.
  std::vector<bool> cordedLoads() const {
    std::vector<int> outputs(netlist_.size());
    std::vector<int> inputs(netlist_.size());
    for (const Netlist::Connection& each : netlist_.connections) {
      ++outputs[each.from];
      ++inputs[each.to];
    }
    std::vector<bool> isCorded(netlist_.size());
    for (int node = 0; node < netlist_.nodes(); ++node) {
      isCorded[node] = inputs[node] > 1 && inputs[node] < 4 && shapeOf(node).kind == ShapeKind::Load;
    }
    for (const Netlist::Connection& each : netlist_.connections) {
      if (each.isTie()) isCorded[each.from] = false;
      if (each.isTie() || outputs[each.from] < 2) isCorded[each.to] = false;
    }
    return isCorded;
  }

  /// In the order of their sources. The outer ones turn nearest to a vote, and so cross none of the others.
  void addPortsApart(int node, std::vector<std::size_t>& inputs) {
    const Shape& shape = shapeOf(node);
    const auto sourceOf = [&](std::size_t index) { return plan_.ports[plan_.ends[index][0]].at; };
    std::ranges::stable_sort(inputs, {}, [&](std::size_t index) { return sourceOf(index).y; });
    bool hasStraight = false;
    for (std::size_t place = 0; place < inputs.size(); ++place) {
      const bool isVote = takesInputsApart(shape);
      const double share =
          static_cast<double>(place) / static_cast<double>(std::max<std::size_t>(inputs.size() - 1, 1));
      double along = (share - 0.5) * (isVote ? shape.box.height - 2 * gridStep : 4 * gridStep);
      // One of the two in the middle may come in straight.
      const bool isInner = 2 * place == inputs.size() || 2 * place + 2 == inputs.size();
      if (isInner && !hasStraight && sourceOf(inputs[place]).y == shape.inPort.y) {
        along = 0;
        hasStraight = true;
      }
      plan_.ends[inputs[place]][1] = addPort(node, west, Port::Role::Input, std::round(along));
      Port& port = plan_.ports.back();
      port.wires = 1;
      if (!isVote) continue;
      const std::size_t fromOutside = sourceOf(inputs[place]).y < port.at.y ? place : inputs.size() - 1 - place;
      port.busDistance = gridStep * static_cast<double>(2 + fromOutside);
      port.isVoteInput = true;
    }
  }

  /// Joins or forks that stand one above the other, and whose wires pass each other, get a track each while there is
  /// room.
  void separateBuses(Port::Role role) {
    struct Bus {
      Port* port = nullptr;
      /// About the other ends of its wires.
      Rect reach;
    };
    const int own = role == Port::Role::Input ? 1 : 0;
    std::vector<Bus> buses(plan_.ports.size());
    for (const Owners& ends : plan_.ends) {
      Port& port = plan_.ports[ends[own]];
      const Point other = plan_.ports[ends[1 - own]].at;
      if (port.role != role || port.wires < 2) continue;
      Bus& bus = buses[ends[own]];
      if (!bus.port) bus = {&port, {other.x, port.at.y}};
      bus.reach = bus.reach.united({other.x, other.y});
    }
    std::erase_if(buses, [](const Bus& bus) { return !bus.port; });
    std::ranges::stable_sort(buses, {}, [](const Bus& bus) { return bus.reach.y; });
    // How far down each track is taken.
    std::unordered_map<double, double> taken;
    for (const Bus& bus : buses) {
      const auto mustMove = [&] {
        const double x = bus.port->busX();
        const auto found = taken.find(x);
        const double room = own == 1 ? x - bus.reach.right() : bus.reach.x - x;
        return found != taken.end() && found->second > bus.reach.y && room >= 4 * gridStep;
      };
      while (mustMove()) bus.port->busDistance += 2 * gridStep;
      taken[bus.port->busX()] = bus.reach.bottom();
    }
  }

  /// At a vote's input, and wherever nothing else shows that a point passes no current back to wires that it shares.
  void askForArrows() {
    for (std::size_t index = 0; index < plan_.ends.size(); ++index) {
      const Netlist::Connection& each = netlist_.connections[index];
      if (each.isTie()) continue;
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
    if (connections.empty()) return;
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
    // The junction keeps its own dot, so that of its fork stands clear of it.
    if (shape.isDot() && oneWay[east] != nobody && plan_.ports[oneWay[east]].wires > 1)
      plan_.ports[oneWay[east]].busDistance += 2 * gridStep;
    // One of several ties that stand side by side has both its buses to one side of it.
    const bool standsBetween = connections.size() == 2 && !shape.isPoint() && oneWay[west] == nobody &&
                               oneWay[east] == nobody && towards(connections[0]).x == towards(connections[1]).x &&
                               std::abs(towards(connections[0]).x) < 2 * blockWidth &&
                               towards(connections[0]).y * towards(connections[1]).y < 0;
    std::array<int, 4> uses{};
    std::array<std::vector<std::size_t>, 4> onSides;
    for (const std::size_t index : connections) {
      const Point way = standsBetween ? Point{0, towards(index).y} : towards(index);
      const auto merit = [&](int side) {
        const bool isNameSide = shape.kind == ShapeKind::Terminal && side == south;
        if (oneWay[side] != nobody || isNameSide) return -std::numeric_limits<double>::infinity();
        return meritOfSide(shape, side, way, uses[side]);
      };
      // Where up and down are as good, it keeps away from the one-way wires that it would cross.
      const bool othersRise = falls_[node][way.x < 0 ? west : east] < 0;
      const int side =
          std::ranges::max({west, east, othersRise ? south : north, othersRise ? north : south}, {}, merit);
      ++uses[side];
      onSides[side].push_back(index);
    }
    for (const int side : {west, east, north, south}) {
      const auto along = [&](std::size_t index) { return side <= east ? towards(index).y : towards(index).x; };
      std::ranges::stable_sort(onSides[side], {}, along);
      // They are spread evenly, unless that would bend one that can run straight.
      const auto straight = std::ranges::find(onSides[side], 0.0, along);
      const double middle = straight == onSides[side].end() ? (uses[side] - 1) / 2.0
                                                            : static_cast<double>(straight - onSides[side].begin());
      for (int place = 0; place < uses[side]; ++place) addTiePort(node, side, onSides[side][place], place - middle);
    }
  }

  void addTiePort(int node, int side, std::size_t connection, double place) {
    const Shape& shape = shapeOf(node);
    int& port = plan_.ends[connection][netlist_.connections[connection].from == node ? 0 : 1];
    if (shape.isPoint()) {
      port = share(node, side, Port::Role::BothWays);
      return;
    }
    const double reach = (side <= east ? shape.box.height : shape.box.width) / 2 - gridStep;
    port = addPort(node, side, Port::Role::BothWays, std::clamp(place * 2 * gridStep, -reach, reach));
    plan_.ports[port].wires = 1;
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
