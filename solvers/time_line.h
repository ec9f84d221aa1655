#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "graph/project.h"
#include "solvers/held_down.h"

// What-if: what follows when some items fail at once from all sound and stay down, while all else works and starts.
namespace rbd {

struct Happening {
  enum class Kind {
    Fails,
    Called,
    TakesOver,
    Released,
    OnBattery,
    BatteryFlat,
    FuelOut,
    RidesThrough,
    Shed,
    Down,
    Served
  };

  Kind kind = Kind::Fails;
  /// In the solved diagram.
  NodeId node;
  /// For the user: "Diesel takes over".
  std::string text;
};

/// The diagram from one instant until the next at which something happens.
struct Moment {
  double hours = 0;
  std::vector<Happening> happenings;
  /// With `in`, the loads, and the conducting blocks of live standby groups.
  std::set<NodeId> live;
  /// Blocks on standby, of either kind: those that conduct, and those that are called but don't yet.
  std::set<NodeId> closed;
  std::set<NodeId> starting;
  /// Batteries and fuel: running down, and used up.
  std::set<NodeId> draining;
  std::set<NodeId> flat;
  std::set<NodeId> unserved;
  std::set<NodeId> down;
  /// For each of the diagram's links, negative against its direction. Empty if no load has a demand.
  std::vector<double> linkKilowatts;
  std::map<NodeId, double> nodeKilowatts;
};

/// The first moment is at 0, and the last lasts for ever. With nothing failed it begins with the normal state. A block
/// without data counts as working, and `failed` may name common causes. Throws Refusal if the diagram refers to
/// something that doesn't exist.
std::vector<Moment> timeLineOf(const Project& project, const DiagramId& diagram, const std::vector<HeldDown>& failed);

/// The same for units and common causes as results name them, at any depth: those of a single point or a cause.
std::vector<Moment> timeLineOfItems(const Project& project, const DiagramId& diagram,
                                    const std::vector<ItemId>& failed);

}  // namespace rbd
