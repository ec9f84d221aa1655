#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "solvers/model/coupling.h"
#include "solvers/model/outlook.h"

namespace rbd::solver {

/// A state of some leaves: a few counts for each kind of them, and then the units that await a crew or a test, in the
/// order of failure. It is a string so as to be small and quick to hash.
using StateCode = std::u32string;

/// The part of a site that goes to one chain.
struct ChainScope {
  std::vector<SignalIndex> leaves;
  /// What the rest of the system sees of it.
  std::vector<SignalIndex> outputs;
  Regime regime = Regime::LongRun;
  /// Whether like blocks that can take each other's place are counted rather than told apart.
  bool lumpsTwins = true;
  /// Whether times that are not exponential, and autonomies, are left to clocks.
  bool usesClocks = false;
  /// Whether a pattern also has the kW that the asked loads lack.
  bool weighsShortfall = false;

  bool operator==(const ChainScope&) const = default;
  /// Then all down states are one, which is never left.
  bool endsWhenDown() const { return outputs.size() == 1 && (regime == Regime::NoRepair || endsAtOutage(regime)); }
};

/// The jumps of a chain: how coupled leaves fail, wait for crews and are repaired, with an Outlook to say which of them
/// run and are called. Without clocks, each time is taken as exponential.
class Rules {
 public:
  /// Like units, or one state model.
  struct Kind {
    std::vector<SignalIndex> leaves;
    std::vector<GateIndex> gates;
    /// Null for a state model.
    const Unit* unit = nullptr;
    const StateChain* model = nullptr;
    int count = 1;
    double failureRate = 0;
    double repairRate = 0;
    double testInterval = 0;
    Seat seat;
    PlaceIndex pool = none;
    /// Whether its failure can decide which branches run, or whether a place stops.
    bool steers = false;
    /// Once its branch has failed, it no longer matters how.
    bool isForgotten = false;
    /// Where its counts are in a StateCode.
    std::size_t at = 0;

    /// Whether it bears on how others fail or are repaired, or they on it.
    bool isCoupled() const { return steers || seat.branch != none || seat.stop != none || pool != none; }
    bool mayWait() const { return pool != none || testInterval > 0; }
    /// Only a kind that may wait has these two counts.
    std::size_t hiddenAt() const { return at + 1; }
    std::size_t waitingAt() const { return at + 2; }
    std::size_t endAt() const { return (mayWait() ? waitingAt() : at) + 1; }
    /// The number of failed units, or the model's state.
    int valueIn(const StateCode& code) const { return static_cast<int>(code[at]); }
    int hiddenIn(const StateCode& code) const { return mayWait() ? static_cast<int>(code[hiddenAt()]) : 0; }
    int waitingIn(const StateCode& code) const { return mayWait() ? static_cast<int>(code[waitingAt()]) : 0; }
    int underRepairIn(const StateCode& code) const { return valueIn(code) - hiddenIn(code) - waitingIn(code); }
  };
  /// Timers of the logic with one reset and one length. With clocks, their place in a StateCode is 1 once they have
  /// run.
  struct Timer {
    std::vector<int> members;
    double hours = 0;
    std::size_t at = 0;
  };
  using TimerSet = std::uint64_t;

  /// By kind, the mean hours for which one failure more can show, at most.
  struct Absences {
    std::vector<double> hours;
    bool areProven = false;
  };
  /// A failure is left out if its rate times its absence is below `least`.
  struct Pruning {
    const Absences* absences;
    double least;
  };
  /// Sums over the failures that were left out, of their rates and of those products; and the largest product.
  struct LeftOut {
    double rate = 0;
    double share = 0;
    double largest = 0;
  };

  /// A time that is under way.
  struct Clock {
    enum class Of { Life, Repair, Timer };
    Of of = Of::Life;
    /// The number of the kind, or of the timer.
    int index = 0;
    Distribution law;
    bool operator==(const Clock&) const = default;
  };
  using Emit = std::function<void(const StateCode&, double rateOrChance)>;

  /// Throws NoExactMethod.
  Rules(const Site& site, const Coupling& coupling, ChainScope scope);

  const ChainScope& scope() const { return scope_; }
  const std::vector<Kind>& kinds() const { return kinds_; }
  const std::vector<Timer>& timers() const { return timers_; }
  const std::vector<double>& testIntervals() const { return testIntervals_; }

  /// Whether a repair can bring an outage.
  bool isTangled() const { return isTangled_; }

  void forEachStart(const Emit& emit);
  LeftOut forEachJump(const StateCode& code, const Emit& emit, Pruning pruning = {});
  /// The rate of all repairs.
  double mendingIn(const StateCode& code) const;
  /// Throws NoExactMethod if several run, or one is paused.
  std::optional<Clock> clockIn(const StateCode& code);
  void forEachExpiry(const StateCode& code, const Clock& clock, const Emit& emit);
  StateCode afterTests(StateCode code, std::uint64_t due) const;

  /// The questions below are about the state last looked at. With clocks, its code says which timers have run.
  void lookAt(const StateCode& code, TimerSet run = 0);
  bool output(std::size_t index) const { return outlook_[outputs_[index]]; }
  double shortfall() const { return outlook_.shortfall(); }
  Wear wearOf(const Kind& kind) const { return outlook_.wearOf(kind.seat); }
  TimerSet heldTimers() const;

 private:
  void addTimers();
  void addKinds(const Coupling& coupling);
  Kind kindOf(SignalIndex leaf, const Coupling& coupling) const;

  void fail(StateCode& code, const Kind& kind) const;
  void dispatchCrews(StateCode& code) const;
  bool isLeftOut(double rate);
  void startFrom(StateCode code, std::size_t kind, double chance, const Emit& emit);
  void afterFailure(const StateCode& before, StateCode code, double rate, const Emit& emit);
  void makeCalls(StateCode code, double rate, const Emit& emit);
  void tryStarting(const StateCode& before, StateCode code, std::span<const Kind* const> called, double rate,
                   const Emit& emit);
  void finish(StateCode& code, double rate, const Emit& emit);

  const Site& site_;
  ChainScope scope_;
  Logic logic_;
  Outlook outlook_{logic_};
  Consequences consequences_;
  /// By kind, the units that the outlook has out.
  std::vector<int> out_;
  std::vector<GateIndex> outputs_;
  std::vector<Kind> kinds_;
  std::vector<Timer> timers_;
  std::vector<double> testIntervals_;
  std::size_t queueBegins_ = 0;
  bool isTangled_ = false;
  bool hasStartFailures_ = false;
  bool forgetsBranches_ = false;
  /// Then a repair can bring a call too.
  bool hasWatchers_ = false;

  /// Of the failure in hand.
  double absence_ = 0;
  double least_ = 0;
  LeftOut leftOut_;
};

}  // namespace rbd::solver
