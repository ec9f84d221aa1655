#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "graph/attributes.h"
#include "graph/progress.h"
#include "graph/project.h"
#include "solvers/held_down.h"
#include "solvers/model/gates.h"
#include "solvers/model/state_chain.h"
#include "solvers/model/wiring.h"
#include "solvers/numerics/distribution.h"

namespace rbd::solver {

using SignalIndex = std::int32_t;
using PlaceIndex = std::int32_t;
using BranchIndex = std::int32_t;

inline constexpr SignalIndex alwaysFalse = 0;
inline constexpr SignalIndex alwaysTrue = 1;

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
  /// One over the mean life, where that is not exponential.
  double rateWhile(Wear wear) const {
    return wear == Wear::Running ? life.rate() : wear == Wear::Waiting ? dormantRate : 0;
  }
  bool wearsOut() const { return !life.isEndless() || dormantRate > 0; }
  bool canFail() const { return wearsOut() || startFailure > 0; }
  auto operator<=>(const Unit&) const = default;
};

enum class SignalKind : std::uint8_t {
  /// At least `need` of `count` like units work.
  Units,
  /// The state model of `node` is not down.
  States,
  /// It has not run out: `reset` has been true within the last `hours`. Without one, it lasts that long from the start.
  /// A battery's charge is such a timer, and no method knows more of batteries than that.
  Timer,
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
  SignalKind kind = SignalKind::Vote;
  int need = 0;
  int count = 1;
  /// All are earlier signals, unless the site has an obstacle.
  std::vector<SignalIndex> inputs;
  /// The signals from here to itself are its own parts.
  SignalIndex first = 0;
  PlaceIndex place = 0;
  /// The innermost standby branch that holds it.
  BranchIndex branch = none;
  SignalIndex reset = none;
  double hours = 0;
  VertexIndex target = 0;
  const Unit* unit = nullptr;
  const StateChain* chain = nullptr;
  const Wiring* wiring = nullptr;
  const Node* node = nullptr;
  const CommonCause* cause = nullptr;
  /// Those of its node that bear on the model.
  AttributeSet stated;

  bool isLeaf() const { return kind == SignalKind::Units || kind == SignalKind::States || kind == SignalKind::Timer; }
  /// Each method that is not general lists the attributes that it knows, so that a new one can't slip through it.
  bool statesOnly(AttributeSet accepted) const { return stated.isWithin(accepted); }
  bool isConstant() const { return kind == SignalKind::Vote && inputs.empty(); }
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

/// A diagram with its sub-diagrams expanded, as signals: the one model that every method reads. It points into the
/// Project, which must outlive it.
struct Site {
  struct Store {
    std::deque<Unit> units;
    std::deque<Wiring> wirings;
    std::deque<StateChain> chains;
    /// That of the site which this one is a copy of.
    std::shared_ptr<const Store> inherited;
  };
  /// A copy of a site adds to a store of its own, so that several threads can each change a copy of one site.
  struct OwnStore {
    OwnStore() = default;
    OwnStore(const OwnStore& other) { own->inherited = other.own; }
    OwnStore(OwnStore&&) = default;
    OwnStore& operator=(const OwnStore&) = delete;
    OwnStore& operator=(OwnStore&&) = default;
    ~OwnStore() = default;
    Store* operator->() const { return own.get(); }
    Store& operator*() const { return *own; }

    std::shared_ptr<Store> own = std::make_shared<Store>();
  };
  struct TopNode {
    const Node* node = nullptr;
    /// `alwaysTrue` for a junction.
    SignalIndex works = alwaysTrue;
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
  OwnStore store;

  const Signal& operator[](SignalIndex index) const { return signals[index]; }
  SignalIndex size() const { return static_cast<SignalIndex>(signals.size()); }
  SignalIndex root() const { return places.front().out; }

  bool hasTimers() const { return std::ranges::count(signals, SignalKind::Timer, &Signal::kind) > 0; }
  /// Whether a timer decides no standby branch and no stop.
  bool controlsNothing(SignalIndex timer) const {
    return signals[timer].branch == none && places[signals[timer].place].stopper == none;
  }

  /// The new signal has no parts of its own unless `first` is given.
  SignalIndex add(Signal signal, SignalIndex first = none);
  /// Makes a signal and its parts constant.
  void hold(SignalIndex index, Held held);
  /// The same for one unit of a count. Common causes and mirrored blocks still reach a group that is held up.
  void holdItem(SignalIndex item, Held held);
  /// No timer runs out any more.
  void holdTimers();
  /// For nodes of the solved diagram.
  void holdDown(std::span<const HeldDown> nodes);
  /// The signals that `roots` depend on, themselves included, rising. Resets are not followed.
  std::vector<SignalIndex> closureOf(std::span<const SignalIndex> roots) const;
};

/// Takes time in step with the expanded model. A block without data never fails.
Site siteOf(const Project& project, const DiagramId& diagram, const Progress& progress = {});

struct ItemName {
  ItemId id;
  /// In the solved diagram.
  NodeId node;
  std::string label;
};

/// Of a leaf or a group. With `unit`, of that one of a counted block's units, from 0.
ItemName nameOf(const Site& site, SignalIndex index, int unit = none);
/// Without the numbers of the copies around it either.
ItemName unnumberedNameOf(const Site& site, SignalIndex index);

}  // namespace rbd::solver
