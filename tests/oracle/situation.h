#pragma once

#include <compare>
#include <functional>

#include "tests/oracle/plant.h"

// What each event does to a plant. The chain and the simulation differ only in how they weigh the events.
namespace oracle {

/// In hours: times that differ by less are one.
constexpr double blink = 1e-9;

struct Situation {
  Set failed = 0;
  Set hidden = 0;
  /// For planned work.
  Set out = 0;
  Set expired = 0;
  /// The failed units that have no crew yet, hidden ones too, in the order of failure.
  std::vector<std::size_t> queue;
  /// By unit, for the state models.
  std::map<std::size_t, int> states;

  Set lacking() const { return failed | out; }
  auto operator<=>(const Situation&) const = default;
};

/// Says whether something with this chance comes about.
using Toss = std::function<bool(double chance)>;

inline const Toss everythingStarts = [](double) { return false; };

enum class Activity { Ageing, Dormant, UnderRepair, None };

inline const Outlook& outlookOf(const Plant& plant, const Situation& now) {
  return plant.outlook(now.lacking(), now.expired);
}

Activity activityOf(const Plant& plant, const Situation& now, const Outlook& outlook, std::size_t unit);
/// Whether a state model can make this transition now.
bool isOpen(const Plant& plant, const Situation& now, std::size_t unit, const StateModel::Transition& transition);

/// All that happens at one instant: first the changes, in any number, and then what they call for.
class Instant {
 public:
  Instant(const Plant& plant, Situation before);
  /// Time 0, at which what is wanted takes no transfer time.
  static Instant first(const Plant& plant);

  void fail(Set units);
  void finishRepair(std::size_t unit);
  void enterState(std::size_t unit, int state);
  void runOut(Set timers) { runOut_ |= timers; }
  void reveal(Set tested) { now_.hidden &= ~tested; }
  void renew(Set units);
  void takeOut(Set units);
  void leaveOut(Set units) { now_.out &= units; }

  /// Makes the calls. More changes may follow, and what was wanted before is still not called anew.
  const Situation& settle(const Toss& toss);
  /// Keeps of an attempt, which began as a copy of this, only what failed to start.
  void keepFailedStartsOf(const Instant& attempt) { fail(attempt.now_.failed & ~now_.failed); }

 private:
  const Outlook& settleTimers();

  const Plant* plant_;
  Situation now_;
  /// The timers that had run out or do so now, whether or not their conditions still hold.
  Set runOut_;
  Set heldBefore_;
  Set wantedSoFar_;
  bool isPrepared_ = false;
};

Situation atStart(const Plant& plant, const Toss& toss);
/// For Plant::inBlackout().
Situation atBlackout(const Plant& plant, Situation before, const Toss& toss);

struct TestRound {
  double hour = 0;
  Set tested = 0;
};

/// The tests up to the first that takes all tested units at once, after which they repeat. Empty if none is tested.
std::vector<TestRound> testCycleOf(const Plant& plant);

}  // namespace oracle
