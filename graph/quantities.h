#pragma once

namespace rbd {

inline constexpr double hoursPerYear = 8760;

/// A quantity keeps the unit that it was typed in. `Bare` is a number with none: hours, or per hour.
enum class TimeUnit { Bare, Millisecond, Second, Minute, Hour, Day, Year };
enum class RateUnit { Bare, PerHour, PerDay, PerYear, Fit, Fpmh };
enum class PowerUnit { Watt, Kilowatt, Megawatt };

struct Duration {
  double amount = 0;
  TimeUnit unit = TimeUnit::Hour;

  double hours() const;
  bool operator==(const Duration&) const = default;
};

struct Rate {
  double amount = 0;
  RateUnit unit = RateUnit::PerHour;

  double perHour() const;
  bool operator==(const Rate&) const = default;
};

struct Power {
  double amount = 0;
  PowerUnit unit = PowerUnit::Kilowatt;

  double kilowatts() const;
  bool operator==(const Power&) const = default;
};

struct Probability {
  double value = 0;
  bool operator==(const Probability&) const = default;
};

/// A probability with its complement, so that the small one never comes from a subtraction.
struct Chance {
  double up = 1;
  double down = 0;
};

}  // namespace rbd
