#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fileformat/csv/dates.h"
#include "solvers/results.h"

// Tm, Tn and Kg from a log of outages.
namespace rbd {

struct Outage {
  std::string unit;
  DateTime failed;
  DateTime restored;
  std::size_t line = 0;
};

struct FailureLog {
  /// Unit by unit. Those of one unit don't overlap.
  std::vector<Outage> outages;
  /// Neither up time nor down time. They overlap no other outage of their unit.
  std::vector<Outage> planned;
  /// How many units the log names.
  int units = 0;
  /// What was joined, assumed or left out.
  std::vector<std::string> notices;
};

/// Every unit is watched from `from` up to `to`.
struct Observation {
  DateTime from;
  DateTime to;
  /// Those named in the log if absent.
  std::optional<int> units;
  double confidence = 0.95;
};

/// From the midnight before the first failure to the one after the last restoration; none for an empty log.
std::optional<Observation> spanOf(const FailureLog& log);

struct Estimate {
  int failures = 0;
  int units = 0;
  double upHours = 0;
  double downHours = 0;
  /// Tm and Tn in hours, Kg and its complement, each with its confidence bounds for exponential laws. With no
  /// failures none has a value, and Tm has a one-sided interval that reaches to infinity. Use figureText() on them.
  Results results;
  /// What was assumed or left out, for the user to see.
  std::vector<std::string> notices;
};

Estimate estimate(const FailureLog& log, const Observation& observation);

}  // namespace rbd
