#pragma once

#include <utility>
#include <vector>

#include "solvers/model/outlook.h"

namespace rbd::solver {

/// What follows while only the timers run: nothing else fails or is repaired, and all that is called starts.
class Unfolding {
 public:
  /// Units that are out, by the gate of their leaf.
  using Absences = std::vector<std::pair<GateIndex, int>>;
  enum class Transfers { Sudden, Prepared };

  /// It stands at 0, with all sound. The logic must outlive it.
  explicit Unfolding(const Logic& logic);

  /// From all sound again, with these taken out at 0.
  void begin(const Absences& absences, Transfers transfers = Transfers::Sudden);
  /// From a settled outlook at 0. `hoursLeft` gives the time until a timer runs out, which is infinite unless it
  /// counts.
  template <class HoursLeft>
  void resume(const Outlook& outlook, const HoursLeft& hoursLeft) {
    outlook_ = outlook;
    now_ = 0;
    for (int timer = 0; timer < std::ssize(dues_); ++timer) dues_[timer] = hoursLeft(timer);
  }

  /// Goes to the next instant at which a timer runs out, if there is one before `until`.
  bool advance(double until = forever);
  /// Goes on until the gate is off, and says when that is; infinite if it isn't before `until`.
  double hoursUntilOff(GateIndex gate, double until = forever);

  double now() const { return now_; }
  const Outlook& outlook() const { return outlook_; }

 private:
  void settle();

  const Logic& logic_;
  Consequences consequences_;
  Outlook sound_;
  Outlook outlook_;
  std::vector<double> dues_;
  double now_ = 0;
};

}  // namespace rbd::solver
