#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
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
  bool foundInUse = false;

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
  /// A battery's charge, a transfer and a ride-through are such timers.
  Timer,
  /// At least `need` inputs are true. With no inputs it is a constant.
  Vote,
  /// The same over copies of one sub-diagram.
  Copies,
  /// The same over the branches of a standby group.
  Group,
  /// The vertex `target` of `wiring` is live, with an input for each variable.
  Reach,
  // The rest are derived: they are worked out from their inputs by a rule that no gate can express.
  /// Its one input is false.
  Not,
  /// At least `need` units of its one input work.
  Enough,
  /// These two are never true. They send power through `wiring`, with an input for each variable, to ask which of the
  /// site's loads are served, or which of its batteries are spared.
  Supply,
  Drain,
  /// What its one input, a Supply or a Drain, says of the load or the battery numbered `target`.
  Outcome,
};

enum class TimerRole : std::uint8_t { Charge, Transfer, RideThrough };

/// A fact about the system that is true or false at each moment.
struct Signal {
  SignalKind kind = SignalKind::Vote;
  TimerRole role = TimerRole::Charge;
  /// A vote that needs all its inputs passes the least power that any does, unless they lie side by side.
  bool isSideBySide = false;
  /// A unit that never fails, and that planned work takes out in place of a whole sub-diagram.
  bool isMask = false;
  bool isInGroup = false;
  int need = 0;
  int count = 1;
  /// Units beyond `count` that are held up.
  int spared = 0;
  /// All are earlier signals, unless the site has an obstacle.
  std::vector<SignalIndex> inputs;
  /// The signals from here to itself are its own parts.
  SignalIndex first = 0;
  PlaceIndex place = 0;
  /// The innermost standby branch that holds it.
  BranchIndex branch = none;
  SignalIndex reset = none;
  double hours = 0;
  /// The most kW that it passes; for units, that one of them does.
  double rating = forever;
  VertexIndex target = 0;
  const Unit* unit = nullptr;
  const StateChain* chain = nullptr;
  const Wiring* wiring = nullptr;
  const Node* node = nullptr;
  const CommonCause* cause = nullptr;
  /// Those of its node that bear on the model.
  AttributeSet stated;

  bool isLeaf() const { return kind == SignalKind::Units || kind == SignalKind::States || kind == SignalKind::Timer; }
  bool isDerived() const { return kind >= SignalKind::Not; }
  bool isCharge() const { return kind == SignalKind::Timer && role == TimerRole::Charge; }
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

/// A branch of a group, or a block that stands by for some nodes.
struct StandbyBranch {
  /// `none` for such a block.
  SignalIndex group = 0;
  SignalIndex sound = 0;
  /// The branch that holds the group or the block. It comes earlier.
  BranchIndex outer = none;
  int position = 0;
  /// For such a block: true while it isn't wanted; and while a call reaches its units, even if too few are left.
  SignalIndex covered = none;
  SignalIndex callable = none;
};

struct SiteLoad {
  const Node* node = nullptr;
  VertexIndex vertex = 0;
  double kilowatts = 0;
  int priority = 1;
  SignalIndex served = 0;
  /// Served, or riding through.
  SignalIndex up = 0;
};

/// Planned work, in all copies of its diagram.
struct SiteWork {
  struct Outing {
    /// It is passed over if it has been held, or no longer has that unit.
    SignalIndex leaf = 0;
    int unit = 0;
    /// For a mask: the leaves from here up to it are what is renewed.
    SignalIndex first = 0;
  };
  const PlannedWork* plan = nullptr;
  /// One after the other.
  std::vector<std::vector<Outing>> turns;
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
    /// The same as `works`, but for a block that stands by for others.
    SignalIndex conducts = alwaysTrue;
    /// For a block on standby of either kind, and what is true while it or its branch is closed, working or not.
    BranchIndex branch = none;
    SignalIndex closed = none;
  };

  std::vector<Signal> signals;
  std::vector<Place> places;
  std::vector<StandbyBranch> branches;
  std::vector<TopNode> topNodes;
  /// Of the solved diagram. Its first arcs are the links in their order, with two for a two-way link.
  const Wiring* wiring = nullptr;
  std::vector<SiteLoad> loads;
  /// The one that the figures are about, or `none` for them all.
  int askedLoad = none;
  /// Decides which loads are served. It is `none` if each live load surely is.
  SignalIndex supply = none;
  /// For a Drain: the constants that stand for the batteries, sound and charged.
  std::vector<SignalIndex> fullBatteries;
  std::vector<SiteWork> plannedWork;
  /// The signals that have been changed, so that their places differ from other copies.
  std::vector<SignalIndex> changed;
  /// Why no exact method may use it, if so.
  std::string obstacle;
  OwnStore store;

  const Signal& operator[](SignalIndex index) const { return signals[index]; }
  SignalIndex size() const { return static_cast<SignalIndex>(signals.size()); }
  SignalIndex root() const { return askedLoad == none ? places.front().out : loads[askedLoad].up; }
  const Diagram& diagram() const { return *places.front().diagram; }
  /// Of the loads that the figures are about.
  double askedKilowatts() const;

  bool hasTimers() const { return std::ranges::count(signals, SignalKind::Timer, &Signal::kind) > 0; }
  bool hasCharges() const { return std::ranges::any_of(signals, &Signal::isCharge); }
  /// Then a failure may help, and a repair may bring an outage.
  bool hasDerived() const { return std::ranges::any_of(signals, &Signal::isDerived); }
  bool hasPlannedWork() const;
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
  /// No battery or fuel runs out any more.
  void holdCharges();
  /// For nodes of the solved diagram.
  void holdDown(std::span<const HeldDown> nodes);
  /// Whether planned work still reaches it.
  bool reaches(const SiteWork::Outing& outing) const {
    return signals[outing.leaf].isLeaf() && outing.unit < signals[outing.leaf].count;
  }
  /// The signals that `roots` depend on, themselves included, rising. Resets are not followed.
  std::vector<SignalIndex> closureOf(std::span<const SignalIndex> roots) const;
};

/// Takes time in step with the expanded model. A block without data never fails.
Site siteOf(const Project& project, const DiagramId& diagram, const Progress& progress = {});
/// The same, with the figures about one load if one is given. Throws Refusal if there is no such load.
Site siteOf(const Project& project, const DiagramId& diagram, const std::optional<NodeId>& load,
            const Progress& progress);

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
/// For a reason: the autonomy of "Battery".
std::string timerText(const Site& site, SignalIndex timer);

}  // namespace rbd::solver
