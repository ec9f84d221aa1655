#include "graph/quantities.h"

namespace rbd {

double Duration::hours() const {
  switch (unit) {
    case TimeUnit::Millisecond:
      return amount / 3.6e6;
    case TimeUnit::Second:
      return amount / 3600;
    case TimeUnit::Minute:
      return amount / 60;
    case TimeUnit::Day:
      return amount * 24;
    case TimeUnit::Year:
      return amount * hoursPerYear;
    case TimeUnit::Bare:
    case TimeUnit::Hour:
      break;
  }
  return amount;
}

double Rate::perHour() const {
  switch (unit) {
    case RateUnit::PerDay:
      return amount / 24;
    case RateUnit::PerYear:
      return amount / hoursPerYear;
    case RateUnit::Fit:
      return amount / 1e9;
    case RateUnit::Fpmh:
      return amount / 1e6;
    case RateUnit::Bare:
    case RateUnit::PerHour:
      break;
  }
  return amount;
}

double Power::kilowatts() const {
  return unit == PowerUnit::Watt ? amount / 1000 : unit == PowerUnit::Megawatt ? amount * 1000 : amount;
}

}  // namespace rbd
