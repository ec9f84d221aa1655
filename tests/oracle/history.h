#pragma once

#include <random>

#include "tests/oracle/forecast.h"

namespace oracle {

/// One plant's life from new, event by event.
class History {
 public:
  History(const Plant& plant, std::mt19937_64& random);

  struct Stretch {
    double from = 0;
    /// Infinite if nothing more happens.
    double to = 0;
    bool isUp = false;
    Set lacking = 0;
    const Outlook* outlook = nullptr;
  };

  void restart();
  /// The time to the next event, or to `pause` if that comes first. The event is then made to happen.
  Stretch next(double pause = HUGE_VAL);

  const Situation& now() const { return now_; }
  /// How it would go on from now, as Plant::inBlackout(), with the hours counted anew.
  History inBlackout(const Plant& plant) const;

 private:
  Stretch step(double pause);
  double draw(const Law& law);
  double testTime() const;
  double changeTime(std::size_t turn) const;
  void endTurns(Instant& instant);
  void beginTurns(Instant& instant, bool cautious);
  bool isSafe(const Situation& before, const Situation& after, double hours) const;

  const Plant* plant_;
  std::mt19937_64* random_;
  Toss toss_;
  std::vector<TestRound> cycle_;
  Situation now_;
  double hour_ = 0;
  std::size_t testsDone_ = 0;
  /// By turn, how often it has been done or skipped.
  std::vector<int> rounds_;
  std::vector<bool> isUnderWay_;
  /// By unit, what is left of its life or repair. It is NaN until that begins.
  std::vector<double> left_;
  Countdown countdown_;
  std::vector<Activity> activities_;
};

/// Between 0 and 1, and neither. The standard distributions differ from one library to the next.
inline double uniform(std::mt19937_64& random) { return (static_cast<double>(random() >> 12) + 0.5) * 0x1p-52; }

}  // namespace oracle
