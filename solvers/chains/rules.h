#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "solvers/model/coupling.h"
#include "solvers/model/logic.h"

namespace rbd::exact {

/// A state of some leaves: a few counts for each kind of them, and then the units that await a crew or a test, in the
/// order of failure. It is a string so as to be small and quick to hash.
using StateCode = std::u32string;

/// The part of a circuit that goes to one chain.
struct ChainScope {
  std::vector<SignalIndex> leaves;
  /// What the rest of the system sees of it.
  std::vector<SignalIndex> outputs;
  Regime regime = Regime::LongRun;
  /// Whether like blocks that can take each other's place are counted rather than told apart.
  bool lumpsTwins = true;
  /// Whether times that are not exponential, and autonomies, are left to clocks.
  bool usesClocks = false;

  /// Then all down states are one, which is never left.
  bool endsWhenDown() const { return outputs.size() == 1 && (regime == Regime::NoRepair || endsAtOutage(regime)); }
};

/// How coupled leaves fail, are called, wait for crews and are repaired. Without clocks, each time is taken as
/// exponential.
class Rules {
 public:
  /// Like units, or one state model.
  struct Kind {
    std::vector<SignalIndex> leaves;
    std::vector<Logic::Slot> slots;
    /// Null for a state model.
    const Unit* unit = nullptr;
    const StateModel* model = nullptr;
    /// For each state of the model, where it leads and at what rate.
    std::vector<std::vector<std::pair<int, double>>> moves;
    int count = 1;
    double failureRate = 0;
    double repairRate = 0;
    double testInterval = 0;
    /// In `branches_`.
    int branch = none;
    PlaceIndex pool = none;
    /// It is halted unless all these are true.
    std::vector<Logic::Slot> stoppers;
    /// Where its counts are in a StateCode.
    std::size_t at = 0;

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
  /// Its place in a StateCode is 1 if the charger has been live since the mark was last cleared.
  struct Battery {
    Logic::Slot charge = 0;
    Logic::Slot charger = 0;
    double autonomy = 0;
    std::size_t at = 0;
    /// The first battery with the same charger and autonomy.
    int leader = 0;
  };
  /// A time that is under way.
  struct Clock {
    enum class Of { Life, Repair, Autonomy };
    Of of = Of::Life;
    /// The number of the kind, or of the leading battery.
    int index = 0;
    Distribution law;
    bool operator==(const Clock&) const = default;
  };
  using Emit = std::function<void(const StateCode&, double rateOrChance)>;

  /// Throws NoExactMethod.
  Rules(const Circuit& circuit, const Coupling& coupling, const ChainScope& scope);

  const std::vector<Kind>& kinds() const { return kinds_; }
  const std::vector<Battery>& batteries() const { return batteries_; }
  const std::vector<double>& testIntervals() const { return testIntervals_; }

  void forEachStart(const Emit& emit);
  void forEachJump(const StateCode& code, const Emit& emit);
  /// Throws NoExactMethod if several run, or one is paused.
  std::optional<Clock> clockIn(const StateCode& code);
  void forEachExpiry(const StateCode& code, const Clock& clock, const Emit& emit);
  StateCode afterTests(StateCode code, std::uint64_t due) const;

  /// The questions below are about the state last looked at.
  void lookAt(const StateCode& code);
  bool output(std::size_t index) const { return logic_[outputs_[index]]; }
  bool isHalted(const Kind& kind) const;
  bool isCharging(const Battery& battery) const { return logic_[battery.charger]; }

 private:
  struct Branch {
    Logic::Slot sound = 0;
    SignalIndex group = 0;
    int need = 1;
    int outer = none;
    /// Once it has failed, it no longer matters how.
    bool isForgotten = false;
  };
  using Flags = std::vector<bool>;

  void addBatteries(const ChainScope& scope);
  void addBranches(const Coupling& coupling);
  void addKinds(const Coupling& coupling, const ChainScope& scope);
  Kind kindOf(SignalIndex leaf, const Coupling& coupling) const;
  int branchOf(BranchIndex branch) const;

  Flags runningBranches() const;
  void fail(StateCode& code, const Kind& kind) const;
  void dispatchCrews(StateCode& code) const;
  void startFrom(StateCode code, std::size_t kind, double chance, const Emit& emit);
  void afterFailure(const StateCode& code, const Flags& tried, double rate, const Emit& emit);
  void tryStarting(StateCode code, std::span<const Kind* const> called, const Flags& tried, double rate,
                   const Emit& emit);
  void finish(StateCode code, double rate, const Emit& emit);

  const Circuit& circuit_;
  Regime regime_;
  Logic logic_;
  std::vector<Logic::Slot> outputs_;
  std::vector<Kind> kinds_;
  std::vector<BranchIndex> branchIndices_;
  std::vector<Branch> branches_;
  std::vector<Battery> batteries_;
  std::vector<double> testIntervals_;
  std::size_t queueBegins_ = 0;
  bool usesClocks_;
  bool hasStartFailures_ = false;
  bool forgetsBranches_ = false;
};

}  // namespace rbd::exact
