#pragma once

#include <vector>

#include "solvers/model/circuit.h"

namespace rbd::exact {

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
    std::vector<int> causes;
  };
  struct Battery {
    int slot = 0;
    VertexIndex charger = 0;
    /// For each variable, whether the charger depends on it.
    std::vector<bool> supply;
  };

  std::vector<Slot> slots;
  std::vector<const Unit*> causes;
  std::vector<Battery> batteries;
  std::string obstacle;
  const Wiring* wiring = nullptr;
  std::vector<int> slotOfVariable;
  /// For each variable, whether `out` depends on it.
  std::vector<bool> feedsOut;
};

Blueprint blueprintOf(const Diagram& diagram, Circuit::Store& store);

}  // namespace rbd::exact
