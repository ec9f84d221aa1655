#pragma once

#include <string>
#include <vector>

#include "graph/edits/links.h"

namespace rbd {

struct SecondSide {
  /// "B", or the next letter that is free.
  std::string letter;
  /// Each is the copy of the original at its place in the list.
  NodeIds originals;
  NodeIds copies;
  /// What feeds both sides, or is fed by both.
  NodeIds shared;
  /// The names of the groups and sub-diagrams that were opened up, since the sides could not have shared their utility.
  std::vector<std::string> opened;
};

/// Copies the chosen nodes in parallel with themselves, but for the utility and the loads, which both sides share.
/// Each copy uses its original's part, and has its planned work at another time. It may throw a Refusal halfway.
SecondSide addSecondSide(Project& project, const DiagramId& diagram, const NodeIds& chosen);

}  // namespace rbd
