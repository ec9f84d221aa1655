#pragma once

#include <string>
#include <vector>

#include "graph/project.h"

namespace rbd {

/// Which diagrams are compared, as the project changes. A structure takes part unless it was passed over in a choice.
class ComparisonChoice {
 public:
  /// The first is the baseline. With none, nothing is passed over.
  void choose(const Project& project, const std::vector<DiagramId>& diagrams);
  void setBaseline(const DiagramId& diagram) { baseline_ = diagram; }

  /// The baseline first. Where fewer than two of the choice are left, all structures.
  std::vector<DiagramId> compared(const Project& project) const;
  /// Names the diagrams that take no part, other than sub-diagrams. Empty if there are none.
  std::string leftOutText(const Project& project) const;

 private:
  std::vector<DiagramId> chosen_;
  std::vector<DiagramId> passedOver_;
  DiagramId baseline_;
};

}  // namespace rbd
