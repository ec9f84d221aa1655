#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "solvers/model/power_flow.h"
#include "solvers/model/site.h"

// The rules of the model: what follows from the units that are out and the timers that have run. Every method asks
// here.
namespace rbd::solver {

/// The part of a site that is to be followed.
struct Scope {
  /// What will be asked or changed. Timers among them bring their resets.
  std::vector<SignalIndex> signals;
  /// Whole groups, rising.
  std::vector<BranchIndex> branches;
  /// The places that stop while they are down, rising.
  std::vector<PlaceIndex> stops;
  /// A Reach among the signals, whose vertices will be asked too.
  SignalIndex traced = none;
};

Scope wholeOf(const Site& site);

/// The innermost zones that hold a leaf, or `none`.
struct Seat {
  int branch = none;
  int stop = none;
};

/// A scope, wired for following changes. Immutable.
class Logic {
 public:
  /// A standby branch or block, or a place that stops.
  struct Zone {
    /// The branch is sound, or the place is up.
    GateIndex up = 0;
    /// The next zone of its kind around it.
    int outer = none;
    /// For a branch: its group's zones, and how many of them run.
    int first = none;
    int count = 0;
    int need = 0;
    /// As in StandbyBranch, for a block that stands by for some nodes.
    GateIndex covered = none;
    GateIndex callable = none;
  };
  struct Timer {
    SignalIndex signal = 0;
    GateIndex gate = 0;
    GateIndex reset = none;
    double hours = 0;
    TimerRole role = TimerRole::Charge;
  };

  Logic(const Site& site, Scope scope);
  Logic(const Logic&) = delete;
  Logic& operator=(const Logic&) = delete;

  /// Without its signals.
  const Scope& scope() const { return scope_; }
  const Gates& gates() const { return gates_; }
  /// All that the scope depends on, rising.
  const std::vector<SignalIndex>& signals() const { return signals_; }
  GateIndex gateOf(SignalIndex signal) const;
  GateIndex gateOfVertex(VertexIndex vertex) const { return ofVertex_[vertex]; }
  /// The scope's branches, then its stops.
  const std::vector<Zone>& zones() const { return zones_; }
  const std::vector<Timer>& timers() const { return timers_; }
  Seat seatOf(const Site& site, SignalIndex leaf) const;

 private:
  friend class Outlook;

  /// A derived signal.
  struct Rule {
    SignalKind kind = SignalKind::Not;
    GateIndex gate = 0;
    GateIndex input = 0;
    /// For Enough: the surplus of its input that it takes.
    int surplus = 0;
    std::shared_ptr<const PowerFlow> flow;
    /// For a flow: the gates of its outcomes, each with its number.
    std::vector<std::pair<GateIndex, int>> outcomes;
    bool givesShortfall = false;
  };

  void addRules(const Site& site, std::vector<GateIndex>& watched);
  int zoneOfBranch(const Site& site, BranchIndex branch) const;
  int zoneOfStop(const Site& site, PlaceIndex place) const;

  Scope scope_;
  Gates gates_;
  std::vector<SignalIndex> signals_;
  std::vector<GateIndex> ofSignal_;
  std::vector<GateIndex> ofVertex_;
  std::vector<Zone> zones_;
  std::vector<Timer> timers_;
  /// By gate: the zones, and after them the timers, that it bears on.
  std::vector<std::vector<int>> watchers_;
  /// Each depends only on earlier ones. By gate: those that read it, and those that count its units.
  std::vector<Rule> rules_;
  std::vector<std::vector<int>> readers_;
  std::vector<std::vector<int>> counters_;

  GateStates allSound_;
};

/// What one settling of an Outlook has brought about.
struct Consequences {
  /// The zones that began or ceased to run, and those among them that were called.
  std::vector<int> zones;
  std::vector<int> called;
  /// The timers that began or ceased to hold.
  std::vector<int> timers;
  /// Those that had run and were reset.
  std::vector<int> lapsed;
  std::size_t gatesVisited = 0;
  /// Work space.
  std::vector<GateIndex> touched;
  std::vector<int> open;
  std::vector<char> isDue;
  /// By rule. Each keeps its flow.
  std::vector<std::pair<std::shared_ptr<const PowerFlow>, std::shared_ptr<PowerFlow::Desk>>> desks;
};

/// Which signals are true, which units run and which timers hold. It is a value, with the changes that are not yet
/// settled, and it follows a change in time that is in step with what the change reaches.
class Outlook {
 public:
  Outlook() = default;
  /// As new and not yet settled, so that what is out from the start can be added. Transfers are prepared. The logic
  /// must outlive it.
  explicit Outlook(const Logic& logic) { restart(logic); }
  void restart(const Logic& logic);

  /// That many more units of a leaf are out, or fewer if negative. A state model is one unit.
  void takeOut(GateIndex leaf, int units) {
    gates_.feed(leaf, -units);
    if (!logic_->counters_.empty() && !logic_->counters_[leaf].empty()) recounted_.push_back(leaf);
  }
  void setRun(int timer, bool hasRun);
  /// What becomes wanted at the next settling takes no transfer time.
  void prepareTransfers();
  /// Makes all changes since the last call at one instant. A timer whose reset is true has not run.
  void settle(Consequences& consequences);

  bool isNew() const { return isNew_; }
  bool operator[](GateIndex gate) const { return gates_.isOn(gate); }
  bool holds(int timer) const { return holding_[timer] != 0; }
  bool hasRun(int timer) const { return !gates_.isFed(logic_->timers_[timer].gate); }
  bool runs(int zone) const { return duties_[zone] == Duty::Running; }
  /// Whether its block or branch is wanted, and so are all around it.
  bool isWanted(Seat seat) const;
  /// In kW, of the asked loads. It is known only if the scope has the site's supply.
  double shortfall() const { return shortfall_; }
  const GateStates& gates() const { return gates_; }
  Wear wearOf(Seat seat) const;
  /// Whether the sound units there have just been called, and so may fail to start.
  bool isCalled(Seat seat, const Consequences& consequences) const;

 private:
  /// The first two are wanted, and the first and the third are sound.
  enum class Duty : std::uint8_t { Running, Lacking, Waiting, Failed };

  bool allRun(int zone) const;
  bool mayStart(int zone) const;
  void spread(Consequences& consequences);
  void apply(std::size_t rule, Consequences& consequences);
  void followTimers(Consequences& consequences);
  void followTimer(int timer, Consequences& consequences);
  void followZone(int zone, Consequences& consequences);
  void assign(int zone, Duty duty, Consequences& consequences);

  const Logic* logic_ = nullptr;
  GateStates gates_;
  std::vector<Duty> duties_;
  std::vector<char> holding_;
  std::vector<GateIndex> recounted_;
  double shortfall_ = 0;
  bool isNew_ = true;
};

/// The leaves that are wholly out, and the timers among them that have run.
using Situation = std::vector<SignalIndex>;

/// Settled.
Outlook outlookOf(const Site& site, const Logic& logic, const Situation& situation = {});

}  // namespace rbd::solver
