#pragma once

#include <utility>
#include <vector>

#include "solvers/model/site.h"

namespace rbd::solver {

/// A diagram with its ids resolved: what all its copies share.
struct Blueprint {
  /// A node. The blocks of a standby group follow it.
  struct Slot {
    const Node* node = nullptr;
    /// Itself, unless it is a mirror.
    int original = 0;
    /// The slot of its standby group.
    int group = none;
    VertexIndex vertex = none;
    VariableIndex variable = alwaysWorks;
    const Unit* unit = nullptr;
    const StateChain* chain = nullptr;
    std::vector<int> causes;
    AttributeSet stated;
    std::vector<const PlannedWork*> plannedWork;
  };
  /// A node that is asked whether it is live.
  struct Spot {
    /// Its own, or that of the standby group that holds it.
    VertexIndex vertex = 0;
    /// In such a group, the slots of its branch up to it.
    std::vector<int> way;
    /// For each variable, whether it depends on that.
    std::vector<bool> supply;
  };
  struct Battery {
    int slot = 0;
    Spot charger;
  };
  /// A block that stands by for some nodes.
  struct Watcher {
    int slot = 0;
    std::vector<Spot> watched;
  };

  std::vector<Slot> slots;
  std::vector<const Unit*> causes;
  std::vector<Battery> batteries;
  /// The quickest first.
  std::vector<Watcher> watchers;
  std::vector<std::pair<const Node*, VertexIndex>> loads;

  const Wiring* wiring = nullptr;
  std::vector<int> slotOfVariable;
  /// It is live while all loads are, and for each variable, whether it depends on that.
  VertexIndex end = 1;
  std::vector<bool> feedsEnd;
};

inline double transferHoursOf(const Node& block) {
  return block.as<Block>()->transferTime.value_or(Duration{}).hours();
}

Blueprint blueprintOf(const Diagram& diagram, Site::Store& store);

}  // namespace rbd::solver
