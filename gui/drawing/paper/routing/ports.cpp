#include "gui/drawing/paper/routing/ports.h"

namespace rbd::paper {
namespace {

constexpr std::array<Point, 4> sides{{{-1, 0}, {1, 0}, {0, -1}, {0, 1}}};
constexpr int west = 0;
constexpr int east = 1;

class Planner {
 public:
  Planner(const Circuit& circuit, const std::vector<Shape>& shapes)
      : circuit_(circuit), shapes_(shapes), onSide_(circuit.size(), {nobody, nobody, nobody, nobody}) {
    plan_.ends.resize(circuit.connections.size());
  }

  PortPlan planned(const Obstacles& boxes) {
    placeHubs(boxes);
    std::vector<std::vector<std::size_t>> twoWay(circuit_.size());
    for (std::size_t index = 0; index < plan_.ends.size(); ++index) {
      const Circuit::Connection& each = circuit_.connections[index];
      if (each.bothWays) {
        for (const int end : {each.from, each.to}) twoWay[end].push_back(index);
      } else {
        plan_.ends[index] = {share(each.from, east, Port::Role::Output), share(each.to, west, Port::Role::Input)};
      }
    }
    for (int node = 0; node < circuit_.nodes(); ++node) addTwoWayPorts(node, twoWay[node]);
    for (std::size_t index = 0; index < plan_.ends.size(); ++index) {
      const Circuit::Connection& each = circuit_.connections[index];
      if (each.bothWays) continue;
      Port& start = plan_.ports[plan_.ends[index][0]];
      Port& end = plan_.ports[plan_.ends[index][1]];
      // Nothing else shows that a point passes no current back to the wires that it shares.
      const bool isLoad = each.to == Circuit::out && onSide_[each.to][east] == nobody && twoWay[each.to].empty();
      if (isJoint(each.to) && !isLoad && start.wires > 1 && end.wires == 1) end.needsArrow = true;
      if (isJoint(each.from) && !twoWay[each.from].empty() && end.wires > 1) start.needsArrow = true;
      if (!circuit_.isHub(each.to) && shapeOf(each.to).kind == ShapeKind::Junction && !isJoint(each.to)) {
        end.needsArrow = true;
      }
    }
    return std::move(plan_);
  }

 private:
  const Shape& shapeOf(int node) const { return shapes_[circuit_.shapes[node]]; }
  bool isJoint(int node) const { return !circuit_.isHub(node) && shapeOf(node).isPoint(); }

  /// Midway between its sources and its targets, or as near to that as there is room.
  void placeHubs(const Obstacles& boxes) {
    std::vector<std::optional<Rect>> sources(circuit_.hubs);
    std::vector<std::optional<Rect>> targets(circuit_.hubs);
    const auto include = [](std::optional<Rect>& all, Point at) {
      all = all.value_or(Rect{at.x, at.y}).united({at.x, at.y});
    };
    for (const Circuit::Connection& each : circuit_.connections) {
      if (circuit_.isHub(each.to)) include(sources[each.to - circuit_.nodes()], shapeOf(each.from).outPort);
      if (circuit_.isHub(each.from)) include(targets[each.from - circuit_.nodes()], shapeOf(each.to).inPort);
    }
    for (int hub = 0; hub < circuit_.hubs; ++hub) {
      const Rect& from = *sources[hub];
      const Rect& to = *targets[hub];
      const Point wish{snapped((from.right() + to.x) / 2),
                       snapped((std::max(from.y, to.y) + std::min(from.bottom(), to.bottom())) / 2)};
      Point at = wish;
      for (int step = 1; step < 200 && boxes.touchesBox(Rect::around(at, 60, 30)); ++step) {
        at.y = wish.y + gridStep * (step % 2 == 0 ? -step : step + 1);
      }
      hubs_.push_back(at);
    }
  }

  int addPort(int node, int side, Port::Role role, double along = 0) {
    Port port{.node = node, .role = role, .direction = sides[side]};
    if (circuit_.isHub(node)) {
      port.at = hubs_[node - circuit_.nodes()];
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
  void addTwoWayPorts(int node, std::vector<std::size_t>& connections) {
    const Shape& shape = shapeOf(node);
    const auto towards = [&](std::size_t index) {
      const Circuit::Connection& each = circuit_.connections[index];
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
        const double facing = (way.x * sides[side].x + way.y * sides[side].y) / std::max(distance(way, {}), 1.0);
        const bool turnsOff = shape.isPoint() && way.y * sides[side].y >= 20;
        const double habit = turnsOff ? 0.9 : !shape.isPoint() && side <= east ? 0.4 : 0;
        const bool isTaken = oneWay[side] != nobody || (shape.kind == ShapeKind::Terminal && sides[side].y > 0);
        return isTaken ? -1e9 : facing + habit - (shape.isPoint() ? 0.95 : 1.5) * uses[side];
      };
      const int side = std::ranges::max({0, 1, 2, 3}, {}, merit);
      const int use = uses[side]++;
      int& port = plan_.ends[index][circuit_.connections[index].from == node ? 0 : 1];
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

  const Circuit& circuit_;
  const std::vector<Shape>& shapes_;
  std::vector<std::array<int, 4>> onSide_;
  std::vector<Point> hubs_;
  PortPlan plan_;
};

}  // namespace

PortPlan planPorts(const Circuit& circuit, const std::vector<Shape>& shapes, const Obstacles& boxes) {
  return Planner(circuit, shapes).planned(boxes);
}

}  // namespace rbd::paper
