#pragma once

#include <string>
#include <vector>

#include "graph/project.h"
#include "graph/structure/working.h"

namespace rbd {

/// How one figure follows from the blocks' data.
struct Derivation {
  struct Item {
    ItemId id;
    std::string label;
    /// A translated sentence with the data, or with the method where there is no formula.
    std::string description;
    /// Such as "K(ats) = μ(ats) / (λ(ats) + μ(ats))"; empty where there is none.
    Written equation;
    Chance chance;
  };
  /// The first few hundred.
  std::vector<Item> items;
  /// In the items' symbols.
  Reduction reduction;
  Chance result;
  /// Why the figure has no formula, in which case all else is empty.
  std::string remark;
};

struct Working {
  Derivation kg;
  /// At the mission time.
  Derivation reliability;
};

/// Throws Refusal if problemsOf() finds an error.
Working workingOf(const Project& project, const DiagramId& diagram, const Progress& progress = {});

}  // namespace rbd
