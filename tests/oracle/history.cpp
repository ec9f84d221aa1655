#include "tests/oracle/history.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace oracle {

History::History(const Plant& plant, std::mt19937_64& random)
    : plant_(&plant),
      random_(&random),
      toss_([&random](double chance) { return chance > 0 && uniform(random) < chance; }),
      cycle_(testCycleOf(plant)),
      countdown_(plant),
      activities_(plant.units.size()) {}

void History::restart() {
  now_ = atStart(*plant_, toss_);
  hour_ = 0;
  testsDone_ = 0;
  rounds_.assign(plant_->turns.size(), 0);
  isUnderWay_.assign(plant_->turns.size(), false);
  left_.assign(plant_->units.size(), NAN);
  countdown_ = Countdown(*plant_);
}

History History::inBlackout(const Plant& plant) const {
  History history = *this;
  history.plant_ = &plant;
  history.cycle_.clear();
  history.rounds_.clear();
  history.hour_ = 0;
  history.now_ = atBlackout(plant, now_, toss_);
  return history;
}

double History::draw(const Law& law) {
  const double exponential = -std::log(uniform(*random_));
  switch (law.kind) {
    case Law::Weibull:
      return law.weibullScale() * std::pow(exponential, 1 / law.shape);
    case Law::Lognormal: {
      const double normal = std::sqrt(2 * exponential) * std::cos(2 * std::numbers::pi * uniform(*random_));
      const double variance = std::log1p(law.shape * law.shape);
      return law.mean * std::exp(std::sqrt(variance) * normal - variance / 2);
    }
    case Law::Fixed:
      return law.mean;
    default:
      return law.mean * exponential;
  }
}

double History::testTime() const {
  if (cycle_.empty()) return HUGE_VAL;
  const std::size_t cycles = testsDone_ / cycle_.size();
  return static_cast<double>(cycles) * cycle_.back().hour + cycle_[testsDone_ % cycle_.size()].hour;
}

double History::changeTime(std::size_t turn) const {
  const Turn& plan = plant_->turns[turn];
  return plan.first + rounds_[turn] * plan.every + (isUnderWay_[turn] ? plan.duration : 0);
}

void History::endTurns(Instant& instant) {
  Set stillOut = 0;
  for (std::size_t turn = 0; turn < rounds_.size(); ++turn) {
    if (!isUnderWay_[turn]) continue;
    const Turn& plan = plant_->turns[turn];
    if (changeTime(turn) > hour_ + blink) {
      stillOut |= plan.units;
      continue;
    }
    isUnderWay_[turn] = false;
    ++rounds_[turn];
    instant.renew(plan.renewed);
    for (std::size_t unit = 0; unit < left_.size(); ++unit) left_[unit] = has(plan.renewed, unit) ? NAN : left_[unit];
  }
  if (!rounds_.empty()) instant.leaveOut(stillOut);
}

bool History::isSafe(const Situation& before, const Situation& after, double hours) const {
  const Set upBefore = ~outlookOf(*plant_, before).downLoads;
  return hoursToOutage(forecastOf(*plant_, after, countdown_, hours), upBefore) > hours - blink;
}

void History::beginTurns(Instant& instant, bool cautious) {
  for (std::size_t turn = 0; turn < rounds_.size(); ++turn) {
    const Turn& plan = plant_->turns[turn];
    if (plan.isCautious != cautious || isUnderWay_[turn] || changeTime(turn) > hour_ + blink) continue;
    if (!cautious) {
      instant.takeOut(plan.units);
      isUnderWay_[turn] = true;
      continue;
    }
    const Situation before = instant.settle(toss_);
    Instant attempt = instant;
    attempt.takeOut(plan.units);
    if (isSafe(before, attempt.settle(toss_), plan.duration)) {
      instant = attempt;
      isUnderWay_[turn] = true;
    } else {
      instant.keepFailedStartsOf(attempt);
      ++rounds_[turn];
    }
  }
}

History::Stretch History::next(double pause) {
  Stretch stretch = step(pause);
  while (stretch.to - stretch.from < blink && stretch.to < pause) stretch = step(pause);
  return stretch;
}

History::Stretch History::step(double pause) {
  const Plant& plant = *plant_;
  const Outlook& outlook = outlookOf(plant, now_);
  double appointment = std::min(pause, testTime());
  for (std::size_t turn = 0; turn < rounds_.size(); ++turn) appointment = std::min(appointment, changeTime(turn));
  double wait = std::min(appointment - hour_, countdown_.next(outlook, now_.expired));

  // What has no memory is drawn anew at each step, and only the soonest is kept. A dormant failure has no state.
  struct Surprise {
    double hours = HUGE_VAL;
    std::size_t unit = 0;
    std::optional<int> state;
  } surprise;
  const auto offer = [&](double rate, std::size_t unit, std::optional<int> state) {
    if (const double hours = draw(atRate(rate)); hours < surprise.hours) surprise = {hours, unit, state};
  };
  for (std::size_t index = 0; index < plant.units.size(); ++index) {
    const Unit& unit = plant.units[index];
    const Activity activity = activities_[index] = activityOf(plant, now_, outlook, index);
    if (activity == Activity::Ageing || activity == Activity::UnderRepair) {
      if (std::isnan(left_[index])) left_[index] = draw(activity == Activity::Ageing ? *unit.life : *unit.repair);
      wait = std::min(wait, left_[index]);
    }
    if (activity == Activity::Dormant && unit.dormantRate > 0) offer(unit.dormantRate, index, {});
    for (const auto& move : unit.states.transitions) {
      if (isOpen(plant, now_, index, move)) offer(move.rate, index, move.to);
    }
  }
  wait = std::min(wait, surprise.hours);
  const double end = hour_ + wait > appointment - blink ? appointment : hour_ + wait;
  const Stretch stretch{hour_, end, outlook.isUp, now_.lacking(), &outlook};
  if (std::isinf(wait)) return stretch;

  hour_ = end;
  Instant instant(plant, now_);
  instant.runOut(countdown_.pass(wait, outlook, now_.expired));
  for (std::size_t unit = 0; unit < left_.size(); ++unit) {
    if (activities_[unit] != Activity::Ageing && activities_[unit] != Activity::UnderRepair) continue;
    left_[unit] -= wait;
    if (left_[unit] >= blink) continue;
    left_[unit] = NAN;
    activities_[unit] == Activity::Ageing ? instant.fail(only(unit)) : instant.finishRepair(unit);
  }
  if (surprise.hours == wait) {
    surprise.state ? instant.enterState(surprise.unit, *surprise.state) : instant.fail(only(surprise.unit));
  }
  if (testTime() < hour_ + blink) instant.reveal(cycle_[testsDone_++ % cycle_.size()].tested);
  endTurns(instant);
  beginTurns(instant, false);
  beginTurns(instant, true);

  const Set failedBefore = now_.failed;
  now_ = instant.settle(toss_);
  for (std::size_t unit = 0; unit < left_.size(); ++unit) {
    if (has(failedBefore ^ now_.failed, unit)) left_[unit] = NAN;
  }
  return stretch;
}

}  // namespace oracle
