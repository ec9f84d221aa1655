#pragma once

#include <gtest/gtest.h>

#include "tests/oracle/product.h"
#include "tests/oracle/shrinking.h"
#include "tests/oracle/whole_sites.h"

namespace oracle {

/// The chance of so many misses or more, if each interval misses one time in twenty.
inline double chanceOfMisses(int misses, int intervals) {
  double sum = 0;
  for (int count = misses; count <= intervals; ++count) {
    const int hits = intervals - count;
    const double ways = std::lgamma(intervals + 1) - std::lgamma(count + 1) - std::lgamma(hits + 1);
    sum += std::exp(ways + count * std::log(0.05) + hits * std::log(0.95));
  }
  return sum;
}

/// Holds the product's answers to the oracle's figures, and keeps count.
class Judge {
 public:
  /// What is wrong, by the figure's key.
  using Faults = std::map<std::string, std::string>;
  using Engine = std::function<Figures(const Model&)>;

  /// An exact answer must be equal, bounds must hold the value, and a simulated one must not be far off.
  Faults faultsIn(const Model& model, const Figures& expected, const Request& request) {
    Faults faults;
    if (expected.empty()) return faults;
    try {
      for (const auto& [key, answer] : answersTo(expected, model, request)) {
        if (key.starts_with("outage_causes ") && !expected.contains(key)) faults[key] = "That is no cause.";
        if (!expected.contains(key)) continue;
        const testing::AssertionResult verdict = verdictOn(key, answer, expected.at(key));
        if (!verdict) faults[key] = verdict.message();
      }
    } catch (const std::exception& error) {
      faults[error.what()] = "was thrown";
    }
    return faults;
  }

  void compare(const Model& model, const Figures& expected, const Request& request = {}) {
    report(faultsIn(model, expected, request), model, request);
  }

  /// The same for a whole site, which is shrunk before it is shown.
  void compareSite(const Model& model, const Engine& engine, const Request& request = {}) {
    const Faults faults = faultsIn(model, engine(model), request);
    if (faults.empty()) return;
    const auto faultsOf = [&](const Model& trial) {
      Figures expected = engine(trial);
      const auto isSound = [&](const auto& entry) {
        return figureKeyOf(entry.first) != figureKeyOf(faults.begin()->first);
      };
      if (faults.begin()->second != "was thrown") std::erase_if(expected, isSound);
      return Judge().faultsIn(trial, expected, request);
    };
    const Model small = shrunk(model, [&](const Model& trial) {
      if (!isSensible(trial)) return false;
      const Faults left = faultsOf(trial);
      return !left.empty() && figureKeyOf(left.begin()->first) == figureKeyOf(faults.begin()->first);
    });
    const Faults left = Judge().faultsIn(small, engine(small), request);
    left.empty() ? report(faults, model, request) : report(left, small, request);
  }

  /// Three models are enough to read.
  bool hasSeenEnough() const { return faultyModels_ >= 3; }

  /// So that a product that answers nothing doesn't pass.
  void expectAnswered(double leastShare) const {
    EXPECT_GT(asked_, 0);
    EXPECT_GE(answered_, leastShare * asked_) << "of " << asked_ << ", such as " << lastUnanswered_;
  }

  /// Figure by figure, since only the intervals of different runs are independent. Sound intervals fail this for one
  /// figure in 10,000.
  void expectCoverage() const {
    EXPECT_FALSE(coverage_.empty());
    for (const auto& [key, tally] : coverage_) {
      EXPECT_GT(chanceOfMisses(tally.misses, tally.intervals), 1e-4)
          << key << ": " << tally.misses << " of " << tally.intervals << " intervals miss";
    }
  }

 private:
  struct Tally {
    int intervals = 0;
    int misses = 0;
  };

  void report(const Faults& faults, const Model& model, const Request& request) {
    if (faults.empty()) return;
    std::string text;
    for (const auto& [key, fault] : faults) text += fmt::format("{}: {}\n", key, fault);
    ADD_FAILURE() << text << "with seed " << request.seed << (model.load.empty() ? "" : " for the load " + model.load)
                  << " of\n"
                  << textOf(model);
    ++faultyModels_;
  }

  bool holds(const std::string& key, const rbd::Answer& answer, const Estimate& expected) {
    const double value = answer.value.value_or(NAN);
    if (!std::isfinite(expected.value) && !answer.interval) {
      return value == expected.value || (std::isnan(value) && std::isnan(expected.value));
    }
    const double slack = 5 * expected.error;
    if (!answer.interval) return std::abs(value - expected.value) <= slack + 1e-8 * std::abs(expected.value);
    const auto [low, high] = *answer.interval;
    if (std::isnan(expected.value)) return !answer.value;
    if (low <= expected.value && expected.value <= high && answer.method != rbd::Method::Simulation) return true;
    const double rounding = std::isinf(expected.value) ? 0 : 1e-10 * std::abs(expected.value);
    const double outside =
        expected.value == high ? 0 : std::max(low - expected.value, expected.value - high) - rounding;
    if (answer.method != rbd::Method::Simulation || low == high) return outside <= slack;

    // The oracle's own error widens the interval as one independent error does another.
    const double half = (high - low) / 2;
    const double widening = std::isinf(half) ? 0 : std::hypot(half, 1.96 * expected.error) - half;
    if (key == figureKeyOf(key)) {
      ++coverage_[key].intervals;
      coverage_[key].misses += outside > widening;
    }
    return outside <= widening + 1.6 * (half + widening);
  }

  testing::AssertionResult verdictOn(const std::string& key, const rbd::Answer& answer, const Estimate& expected) {
    ++asked_;
    if (answer.method == rbd::Method::None) {
      lastUnanswered_ = key + ": " + answer.remark;
      return testing::AssertionSuccess();
    }
    ++answered_;
    if (holds(key, answer, expected)) return testing::AssertionSuccess();
    testing::AssertionResult failure = testing::AssertionFailure() << answer.value.value_or(NAN);
    if (answer.interval) failure << " in [" << answer.interval->low << ", " << answer.interval->high << "]";
    return failure << " by method " << static_cast<int>(answer.method) << ", for the oracle's " << expected.value
                   << " ± " << expected.error << ". " << answer.remark;
  }

  int asked_ = 0;
  int answered_ = 0;
  int faultyModels_ = 0;
  std::string lastUnanswered_;
  std::map<std::string, Tally> coverage_;
};

inline Figures onlyThese(Figures figures, const std::set<std::string>& keys) {
  std::erase_if(figures, [&](const auto& entry) { return !keys.contains(figureKeyOf(entry.first)); });
  return figures;
}

}  // namespace oracle
