#pragma once

#include "tests/oracle/situation.h"

// What follows if only the timers run.
namespace oracle {

/// The time that each timer still needs.
class Countdown {
 public:
  explicit Countdown(const Plant& plant);

  /// Infinite if none is running.
  double next(const Outlook& outlook, Set expired) const;
  /// Gives those that run out then.
  Set pass(double hours, const Outlook& outlook, Set expired);

 private:
  std::vector<double> lengths_;
  std::vector<double> left_;
};

/// It lasts until the next one.
struct Spell {
  double from = 0;
  Set downLoads = 0;
};
using Forecast = std::vector<Spell>;

/// At least to the horizon. Everything starts when called.
Forecast forecastOf(const Plant& plant, Situation now, Countdown countdown, double horizon);

/// Infinite if none of these loads goes down.
double hoursToOutage(const Forecast& forecast, Set loads);

}  // namespace oracle
