#pragma once

#include "tests/oracle/markov.h"
#include "tests/oracle/situation.h"

namespace oracle {

/// A state for each situation of a plant with exponential laws, with no units lumped and none left out.
///
/// Timers stay out of the states. One of T hours has run out at t if its condition has held since t − T. So the chain
/// is followed on from t − T with a mark that is lost when the condition fails. A vector of masses is "marked" if it
/// has an entry for each state with each set of marks, and "plain" if it has one for each state.
class WholeChain {
 public:
  enum Outages : bool { Pass, Absorb };

  using Weighted = std::vector<std::pair<Situation, double>>;

  /// From new, or else through a blackout that finds the plant in these situations.
  WholeChain(const Plant& plant, std::size_t mostStates, const Weighted& beforeBlackout = {});

  /// If not, nothing else may be asked.
  bool isSolvable() const { return isSolvable_; }
  bool hasTests() const { return !cycle_.empty(); }
  /// Then the marks hold only for the long run.
  bool startsWithATransferDone() const { return startsWithATransferDone_; }
  /// For some load.
  bool canTimerEndOutage() const { return canTimerEndOutage_; }
  bool canJumpEndOutage() const;

  /// Marked: the masses at the end of the first hours from new, and their integral.
  Course fromNew(double hours, Outages outages) const;
  /// Marked, and a mean over the cycle of tests.
  std::optional<Vector> longRun() const;
  /// Marked, without tests and timers: what becomes of the masses if outages absorb.
  Vector untilOutage(const Vector& masses, double hours) const { return followed(absorbing_, masses, hours).end; }
  /// With timers, it holds only if no outage ever ends.
  std::optional<double> meanTimeToOutage() const;

  /// Over marked masses. For a property, that is its chance.
  double meanOf(const Vector& masses, const std::function<double(const Situation&, const Outlook&)>& value) const;
  Weighted situationsOf(const Vector& masses) const;
  double up(const Vector& masses) const;
  double down(const Vector& masses) const;
  /// The rate at which outages of these loads end by a jump.
  double recoveries(const Vector& masses, Set loads) const;
  /// From the masses of the long run: the rate at which they end because a timer runs out.
  double recoveriesByTimers(const Vector& masses, Set loads) const;
  /// From those masses, without tests and timers: the rate of the outages that last longer.
  double outagesLongerThan(const Vector& masses, double hours) const;

 private:
  using Event = std::function<Situation(const Toss&)>;

  std::size_t numberOf(const Situation& situation);
  std::vector<std::pair<std::size_t, double>> outcomesOf(const Event& event);
  void explore(std::size_t from);
  bool timersOnlyWatch(const Situation& situation) const;
  bool alwaysReturns() const;

  const Outlook& outlookAt(std::size_t state, Set marks = 0) const { return *outlooks_[state * markSets_ + marks]; }
  const Jumps& jumpsIf(Outages outages) const { return outages == Absorb ? absorbing_ : jumps_; }
  Course withTests(const Vector& start, double hours, Outages outages) const;
  Destiny destiny(Outages outages) const;
  /// From plain masses at t − `hours` to marked ones at t. Timers that are longer get no mark. With `ending`,
  /// which are timers of one length, it gives the rates at which just these began to hold that long before t.
  Vector marked(const Vector& masses, double hours, Outages outages, Set ending = 0) const;
  Set timersOfLength(double hours) const;
  void noteWhatTimersEnd(std::size_t state);

  const Plant& plant_;
  std::vector<TestRound> cycle_;
  /// 0 and the timers' lengths, rising.
  std::vector<double> lags_{0};
  std::size_t markSets_;
  bool isSolvable_ = false;
  bool startsWithATransferDone_ = false;
  bool canTimerEndOutage_ = false;
  std::map<Situation, std::size_t> numbers_;
  std::vector<Situation> states_;
  std::vector<const Outlook*> outlooks_;
  Vector start_;
  Jumps jumps_;
  Jumps absorbing_;
  /// By state, and then by the round of the cycle.
  std::vector<std::vector<std::size_t>> afterTest_;
};

}  // namespace oracle
