#include "gui/drawing/paper/routing/looks.h"

#include <set>
#include <utility>
#include <vector>

namespace rbd::paper {

void findJunctionsBesideDots(Scene& scene, const Netlist& netlist) {
  constexpr double near = 4 * gridStep;
  // By height, and then from left to right.
  std::set<std::pair<double, double>> dots;
  for (const Joint& joint : scene.joints) dots.emplace(joint.at.y, joint.at.x);
  // A two-way wire meets the others at the junction itself, which then needs its dot.
  std::vector<bool> isTied(scene.shapes.size());
  for (const ShapePair& link : netlist.links) {
    if (link.bothWays) isTied[link.from] = isTied[link.to] = true;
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

void findUprightBlocks(Scene& scene, const Netlist& netlist, const PortPlan& plan) {
  for (const std::size_t shape : netlist.shapes) scene.shapes[shape].standsUpright = false;
  for (const bool isUpright : {true, false}) {
    for (const Port& port : plan.ports) {
      if (netlist.isHub(port.node) || (isUpright ? port.direction.y == 0 : port.direction.x <= 0)) continue;
      Shape& shape = scene.shapes[netlist.shapes[port.node]];
      shape.standsUpright = isUpright && shape.kind == ShapeKind::Block;
    }
  }
}

}  // namespace rbd::paper
