#pragma once

#include <cmath>
#include <optional>

#include "graph/project.h"

// Telling a row of totals by its numbers.
namespace rbd {

inline double rateOfOne(const Node& part) { return *constantRate(part.behaves<Ageing>()->life); }

inline bool isNearSum(double total, double sum) {
  constexpr double rounding = 0.002;
  return std::abs(total - sum) < rounding * sum;
}

/// What a row of totals under some parts would hold.
class PartSums {
 public:
  void add(const Node& part) {
    const int count = part.as<Block>()->count;
    ++parts_;
    items_ += count;
    rate_.add(rateOfOne(part), count);
    cost_.add(part.cost.value_or(0), count);
  }

  /// Under a single part, the same figures may as well be a second part.
  bool match(std::optional<double> rate, std::optional<double> items, std::optional<double> cost) const {
    if (parts_ < 2 || (items && *items != items_)) return false;
    return rate ? rate_.matches(*rate) : cost ? cost_.matches(*cost) : items.has_value();
  }

 private:
  /// People sum a column with the counts and without.
  struct Sum {
    double plain = 0;
    double counted = 0;

    void add(double value, int count) {
      plain += value;
      counted += value * count;
    }
    bool matches(double total) const { return isNearSum(total, plain) || isNearSum(total, counted); }
  };

  int parts_ = 0;
  double items_ = 0;
  Sum rate_;
  Sum cost_;
};

}  // namespace rbd
