#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "graph/project.h"

// The redundancy that ratings and demands give. It counts capacity alone: single points are a question of their own.
namespace rbd {

struct Redundancy {
  /// How many separate sides could each carry the demand: 2 for 2N. 0 if even all together are short.
  int sides = 1;
  /// How many units each side can spare, the largest first: 1 for N+1 and for 2(N+1).
  int spareUnits = 0;
  double installedKilowatts = 0;
  double neededKilowatts = 0;

  bool isShort() const { return sides == 0; }
  bool operator==(const Redundancy&) const = default;
};

/// "N", "N+1", "2N", "2(N+1)" or "short".
std::string textOf(const Redundancy& redundancy);

/// Rated blocks that stand in for each other, such as the UPS of both sides.
struct RatedStage {
  std::vector<NodeId> blocks;
  Redundancy redundancy;
  bool operator==(const RatedStage&) const = default;
};

/// Empty without both a rating and a demand.
struct Redundancies {
  /// Each rated block that a demand reaches, against what it carries when the other sides of its stage are lost.
  std::map<NodeId, Redundancy> blocks;
  std::vector<RatedStage> stages;
  /// That of the weakest stage which feeds the load, and of the weakest of all.
  std::map<NodeId, Redundancy> loads;
  std::optional<Redundancy> whole;
  bool operator==(const Redundancies&) const = default;
};

/// Quick enough for each edit. The diagram may be unfinished; one with a wrong value or reference gives nothing.
Redundancies redundanciesOf(const Project& project, const DiagramId& diagram);

}  // namespace rbd
