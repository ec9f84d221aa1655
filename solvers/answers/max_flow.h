#pragma once

#include <span>

namespace rbd::solver {

struct FlowArc {
  int from = 0;
  int to = 0;
  double capacity = 0;
};

double greatestFlow(std::span<const FlowArc> arcs, int source, int sink);

}  // namespace rbd::solver
