#pragma once

#include "gui/drawing/paper/netlist.h"
#include "gui/drawing/paper/routing/obstacles.h"

namespace rbd::paper {

/// Where wires leave or reach a node. All those of one port grow as a tree from a short straight stub.
struct Port {
  enum class Role { Input, Output, BothWays };

  int node = 0;
  Role role = Role::Input;
  Point at;
  /// Away from the node, and of length 1.
  Point direction;
  /// How far inside the node's box `at` lies.
  double inset = 0;
  double stubLength = 10;
  /// How far out its wires are best gathered.
  double busDistance = 30;
  int wires = 0;
  bool needsArrow = false;
  /// It is one of the inputs that reach a vote apart. Its wire is best on the track at `busDistance`, as a bus is.
  bool isVoteInput = false;

  Point stubEnd() const { return at + direction * stubLength; }
  double busX() const { return at.x + direction.x * busDistance; }
};

struct PortPlan {
  std::vector<Port> ports;
  /// The ports at the start and end of each of the netlist's connections.
  std::vector<Owners> ends;
};

PortPlan planPorts(const Netlist& netlist, const std::vector<Shape>& shapes, const Obstacles& boxes);

}  // namespace rbd::paper
