#pragma once

#include <string>
#include <vector>

#include "graph/project.h"
#include "solvers/results.h"

// Single points that bring an outage only once fuel or a battery has run out.
namespace rbd {

struct Exhaustion {
  /// Like units as one.
  SinglePoint point;
  bool isFuel = false;
  /// The names of the blocks that run out, and when the last of them does.
  std::string blocks;
  double hours = 0;
};

/// From results with SinglePoints. It plays the first few of them, so it is no work for the window's thread.
std::vector<Exhaustion> exhaustionsOf(const Project& project, const Diagram& diagram, const Results& results);

/// "If Utility fails, the fuel of Diesels runs out after 48 h."
std::string exhaustionText(const std::vector<Exhaustion>& exhaustions);
/// Why these single points are not among the cut sets. Empty if they are.
std::string missingCutSetsText(const std::vector<Exhaustion>& exhaustions, const Results& cutSets);

}  // namespace rbd
