#include "tests/oracle/forecast.h"

#include <algorithm>
#include <cmath>

namespace oracle {

Countdown::Countdown(const Plant& plant) {
  for (const Timer& timer : plant.timers) lengths_.push_back(timer.hours);
  left_ = lengths_;
}

double Countdown::next(const Outlook& outlook, Set expired) const {
  double soonest = HUGE_VAL;
  for (std::size_t timer = 0; timer < left_.size(); ++timer) {
    if (has(outlook.holding & ~expired, timer)) soonest = std::min(soonest, left_[timer]);
  }
  return soonest;
}

Set Countdown::pass(double hours, const Outlook& outlook, Set expired) {
  Set ending = 0;
  for (std::size_t timer = 0; timer < left_.size(); ++timer) {
    left_[timer] = has(outlook.holding & ~expired, timer) ? left_[timer] - hours : lengths_[timer];
    if (left_[timer] >= blink) continue;
    ending |= only(timer);
    left_[timer] = lengths_[timer];
  }
  return ending;
}

Forecast forecastOf(const Plant& plant, Situation now, Countdown countdown, double horizon) {
  Forecast forecast;
  for (double hour = 0; hour <= horizon;) {
    const Outlook& outlook = outlookOf(plant, now);
    forecast.push_back({hour, outlook.downLoads});
    const double wait = countdown.next(outlook, now.expired);
    if (std::isinf(wait)) break;
    hour += wait;
    Instant instant(plant, now);
    instant.runOut(countdown.pass(wait, outlook, now.expired));
    now = instant.settle(everythingStarts);
  }
  return forecast;
}

double hoursToOutage(const Forecast& forecast, Set loads) {
  const auto first = std::ranges::find_if(forecast, [&](const Spell& spell) { return (spell.downLoads & loads) != 0; });
  return first == forecast.end() ? HUGE_VAL : first->from;
}

}  // namespace oracle
