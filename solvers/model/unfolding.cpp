#include "solvers/model/unfolding.h"

#include <algorithm>

namespace rbd::solver {
namespace {

/// Times that differ by this share differ only by rounding, as 10 s and 5 s do from 15 s.
constexpr double rounding = 1e-9;

}  // namespace

Unfolding::Unfolding(const Logic& logic) : logic_(logic), sound_(logic), dues_(logic.timers().size()) {
  sound_.settle(consequences_);
  begin({});
}

void Unfolding::begin(const Absences& absences, Transfers transfers) {
  outlook_ = sound_;
  now_ = 0;
  std::ranges::fill(dues_, forever);
  for (const auto& [leaf, units] : absences) outlook_.takeOut(leaf, units);
  if (transfers == Transfers::Prepared) outlook_.prepareTransfers();
  settle();
}

void Unfolding::settle() {
  outlook_.settle(consequences_);
  for (int timer = 0; timer < std::ssize(dues_); ++timer) {
    const bool counts = outlook_.holds(timer) && !outlook_.hasRun(timer);
    dues_[timer] = counts ? std::min(dues_[timer], now_ + logic_.timers()[timer].hours) : forever;
  }
  if (std::ranges::count(dues_, now_) > 0) advance();
}

bool Unfolding::advance(double until) {
  const double next = dues_.empty() ? forever : std::ranges::min(dues_);
  if (next * (1 + rounding) >= until) return false;
  now_ = next;
  for (int timer = 0; timer < std::ssize(dues_); ++timer) {
    if (dues_[timer] > next * (1 + rounding)) continue;
    outlook_.setRun(timer, true);
    dues_[timer] = forever;
  }
  settle();
  return true;
}

double Unfolding::hoursUntilOff(GateIndex gate, double until) {
  while (outlook_[gate]) {
    if (!advance(until)) return forever;
  }
  return now_;
}

}  // namespace rbd::solver
