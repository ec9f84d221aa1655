#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "graph/progress.h"
#include "graph/project.h"
#include "solvers/simulation/gates.h"
#include "solvers/simulation/lifetime.h"
#include "solvers/simulation/state_chain.h"

namespace rbd::simulation {

/// One thing that fails: a unit of a block, a common cause or a state model. By default it never does.
struct Item {
  GateIndex works = none;
  Lifetime life;
  Lifetime repair;
  double failedAtStart = 0;
  double dormantRate = 0;
  double startFailure = 0;
  double testInterval = 0;
  int crewPool = none;
  /// How many like items its block's count makes.
  double likes = 1;
  bool inStandby = false;
  std::shared_ptr<const StateChain> chain;

  bool wearsOut() const { return life.ends() || dormantRate > 0; }
};

struct ItemRange {
  int first = 0;
  int last = 0;
};

/// Items that rest while something holds: a standby branch that waits, or a diagram that stops while it is down.
struct Zone {
  /// The branch is sound, or the diagram is up.
  GateIndex up = none;
  ItemRange items;
};

struct Group {
  int need = 1;
  /// Among the plant's zones.
  std::vector<int> branches;
};

struct Battery {
  GateIndex charged = none;
  GateIndex charger = none;
  double autonomy = 0;
};

struct CrewPool {
  int crews = 1;
  ItemRange items;
};

/// What importance is given for.
struct Part {
  ItemId id;
  NodeId node;
  std::string label;
  GateIndex works = none;
};

struct Watcher {
  enum class Kind { Group, Stop, Battery };
  Kind kind;
  /// Of the group, the zone or the battery.
  int index;
};

/// A diagram with its counts and sub-diagrams expanded, and all its logic as gates.
struct Plant {
  std::vector<Item> items;
  std::vector<Zone> zones;
  std::vector<Group> groups;
  std::vector<int> stoppingZones;
  std::vector<Battery> batteries;
  std::vector<CrewPool> crewPools;
  Gates gates;
  GateIndex out = none;
  /// By gate.
  std::vector<std::vector<Watcher>> watchers;

  std::vector<Part> parts;
  std::vector<std::pair<ItemId, int>> stateModels;
};

/// Common causes still reach a group that is held up. `Alone` holds them up instead, to leave its own failures.
enum class Hold { Down, Up, Alone };

struct Holds {
  /// As SolveOptions::heldDown.
  std::vector<NodeId> down;
  /// Among the plant's parts.
  std::optional<std::size_t> part;
  Hold how = Hold::Down;
};

/// Past this many, the plant's list of parts is cut short.
inline constexpr std::size_t mostParts = 200;

Plant buildPlant(const Project& project, const DiagramId& diagram, const Holds& holds, const Progress& progress);

}  // namespace rbd::simulation
