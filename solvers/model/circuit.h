#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "graph/progress.h"
#include "graph/project.h"
#include "solvers/model/wiring.h"
#include "solvers/numerics/distribution.h"

namespace rbd::exact {

using SignalIndex = std::int32_t;
using PlaceIndex = std::int32_t;
using BranchIndex = std::int32_t;
inline constexpr std::int32_t none = -1;
inline constexpr SignalIndex never = 0;
inline constexpr SignalIndex always = 1;

/// How one unit of a block, or a common cause, fails and is repaired.
struct Unit {
  Distribution life;
  Distribution repair;
  double failedAtStart = 0;
  double dormantRate = 0;
  double startFailure = 0;
  /// 0 if failures show at once.
  double testInterval = 0;

  bool isRepaired() const { return !repair.isEndless(); }
  bool canFail() const { return !life.isEndless() || dormantRate > 0 || startFailure > 0; }
  auto operator<=>(const Unit&) const = default;
};

enum class Gate : std::uint8_t {
  /// At least `need` of `count` like units work.
  Units,
  /// The state model of `node` is not down.
  States,
  /// The battery `node` holds charge: `charger` has been true within its autonomy.
  Charge,
  /// At least `need` inputs are true. With no inputs it is a constant.
  Vote,
  /// The same over copies of one sub-diagram.
  Copies,
  /// The same over the branches of a standby group.
  Group,
  /// The vertex `target` of `wiring` is live, with an input for each variable.
  Reach,
};

/// A fact about the system that is true or false at each moment.
struct Signal {
  Gate gate = Gate::Vote;
  int need = 0;
  int count = 1;
  /// All are earlier signals.
  std::vector<SignalIndex> inputs;
  /// The signals from here to itself are its own parts.
  SignalIndex first = 0;
  PlaceIndex place = 0;
  /// The innermost standby branch that holds it.
  BranchIndex branch = none;
  SignalIndex charger = none;
  VertexIndex target = 0;
  const Unit* unit = nullptr;
  const Wiring* wiring = nullptr;
  const Node* node = nullptr;
  const CommonCause* cause = nullptr;

  bool isLeaf() const { return gate == Gate::Units || gate == Gate::States || gate == Gate::Charge; }
  bool isConstant() const { return gate == Gate::Vote && inputs.empty(); }
  double autonomy() const { return node->as<Block>()->autonomy->hours(); }
};

/// The solved diagram, or one copy of a sub-diagram.
struct Place {
  const Diagram* diagram = nullptr;
  PlaceIndex parent = none;
  /// The parent's block that stands for it, and which of that block's units it is.
  const Node* block = nullptr;
  int copy = 0;
  SignalIndex first = 0;
  SignalIndex out = 0;
  /// The nearest place, itself included, that has crews; and that stops while it is down.
  PlaceIndex pool = none;
  PlaceIndex stopper = none;
};

struct StandbyBranch {
  SignalIndex group = 0;
  SignalIndex sound = 0;
  /// The branch that holds the group. It comes earlier.
  BranchIndex outer = none;
  int position = 0;
};

enum class Held : bool { Down, Up };

/// A diagram with its sub-diagrams expanded, as signals. It points into the Project, which must outlive it.
struct Circuit {
  struct Store {
    std::deque<Unit> units;
    std::deque<Wiring> wirings;
  };
  struct TopNode {
    const Node* node = nullptr;
    /// `always` for a junction.
    SignalIndex works = always;
    /// `none` inside a standby group.
    VertexIndex vertex = none;
  };

  std::vector<Signal> signals;
  std::vector<Place> places;
  std::vector<StandbyBranch> branches;
  std::vector<TopNode> topNodes;
  /// The signals that have been changed, so that their places differ from other copies.
  std::vector<SignalIndex> changed;
  /// Why no exact method may use it, if so.
  std::string obstacle;
  std::shared_ptr<Store> store = std::make_shared<Store>();

  const Signal& operator[](SignalIndex index) const { return signals[index]; }
  SignalIndex size() const { return static_cast<SignalIndex>(signals.size()); }
  SignalIndex root() const { return places.front().out; }

  /// Whether a battery's charge decides no standby branch and no stop.
  bool controlsNothing(SignalIndex charge) const {
    return signals[charge].branch == none && places[signals[charge].place].stopper == none;
  }

  /// The new signal has no parts of its own unless `first` is given.
  SignalIndex add(Signal signal, SignalIndex first = none);
  /// Makes a signal and its parts constant.
  void hold(SignalIndex index, Held held);
  /// The same for nodes of the solved diagram.
  void holdDown(std::span<const NodeId> nodes);
  /// The signals that `roots` depend on, themselves included, rising. Chargers are not followed.
  std::vector<SignalIndex> closureOf(std::span<const SignalIndex> roots) const;
};

/// Takes time in step with the expanded model. A block without data never fails.
Circuit circuitOf(const Project& project, const DiagramId& diagram, const Progress& progress = {});

struct ItemName {
  ItemId id;
  /// In the solved diagram.
  NodeId node;
  std::string label;
};

/// Of a leaf or a group. With `unit`, of that one of a counted block's units, from 0.
ItemName nameOf(const Circuit& circuit, SignalIndex index, int unit = none);

}  // namespace rbd::exact
