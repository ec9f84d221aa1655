#include "gui/drawing/paper/routing/looks.h"

#include <algorithm>
#include <cmath>
#include <memory_resource>
#include <optional>
#include <set>
#include <utility>
#include <vector>

namespace rbd::paper {

void findJunctionsBesideDots(Scene& scene, const Netlist& netlist) {
  constexpr double near = 4 * gridStep;
  // By height, and then from left to right.
  std::pmr::monotonic_buffer_resource memory;
  std::pmr::set<std::pair<double, double>> dots(&memory);
  for (const Joint& joint : scene.joints) dots.emplace(joint.at.y, joint.at.x);
  // A two-way wire meets the others at the junction itself, which then needs its dot.
  std::vector<bool> isTied(scene.shapes.size());
  for (const ShapePair& link : netlist.links) {
    if (link.bothWays || link.isOneWayTie) isTied[link.from] = isTied[link.to] = true;
  }
  for (std::size_t index = 0; index < scene.shapes.size(); ++index) {
    const Shape& shape = scene.shapes[index];
    if (shape.kind == ShapeKind::Terminal || (shape.isDot() && isTied[index]))
      dots.emplace(shape.inPort.y, shape.inPort.x);
  }
  for (std::size_t index = 0; index < scene.shapes.size(); ++index) {
    Shape& shape = scene.shapes[index];
    shape.liesBesideDot = false;
    if (!shape.isDot() || isTied[index] || shape.loose) continue;
    const Point at = shape.inPort;
    const auto next = dots.lower_bound({at.y, at.x - near});
    shape.liesBesideDot = next != dots.end() && *next <= std::pair(at.y, at.x + near);
    if (!shape.liesBesideDot) dots.emplace(at.y, at.x);
  }
}

void findInputsOfVotes(Scene& scene, const Netlist& netlist, const PortPlan& plan) {
  for (const Port& port : plan.ports) {
    if (port.isVoteInput) scene.shapes[netlist.shapes[port.node]].branches.clear();
  }
  for (const Port& port : plan.ports) {
    if (!port.isVoteInput) continue;
    Shape& vote = scene.shapes[netlist.shapes[port.node]];
    vote.branches.push_back(port.at.y - vote.inPort.y);
  }
}

void findRoomForTags(Scene& scene, const Netlist& netlist, const PortPlan& plan, const Obstacles& obstacles) {
  for (const std::size_t index : netlist.shapes) {
    Shape& shape = scene.shapes[index];
    shape.tagSide = TagSide::Edges;
    shape.wiresAbove = shape.wiresBelow = std::nullopt;
  }
  std::vector<bool> isWiredLeft(netlist.size());
  std::vector<bool> isWiredRight(netlist.size());
  for (const Port& port : plan.ports) {
    if (port.direction.x != 0) (port.direction.x < 0 ? isWiredLeft : isWiredRight)[port.node] = true;
  }
  for (const Port& port : plan.ports) {
    if (port.direction.y == 0) continue;
    Shape& shape = scene.shapes[netlist.shapes[port.node]];
    std::optional<double>& reach = port.direction.y < 0 ? shape.wiresAbove : shape.wiresBelow;
    reach = std::max(reach.value_or(0), std::abs(port.at.x - shape.box.centre().x));
    if (shape.kind != ShapeKind::Block) continue;
    const Rect& box = shape.box;
    const auto isFree = [&](double x) { return !obstacles.touchesBox({x, box.y, blockWidth - 2, box.height}); };
    const bool leftIsFree = !isWiredLeft[port.node] && isFree(box.x - blockWidth);
    if (leftIsFree && (isWiredRight[port.node] || !isFree(box.right() + 2))) {
      shape.tagSide = TagSide::Left;
    } else if (!isWiredRight[port.node]) {
      shape.tagSide = TagSide::Right;
    }
  }
}

}  // namespace rbd::paper
