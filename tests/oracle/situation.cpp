#include "tests/oracle/situation.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace oracle {
namespace {

bool isUnderRepair(const Plant& plant, const Situation& now, std::size_t unit) {
  return has(now.failed & ~now.hidden, unit) && plant.units[unit].repair && std::ranges::count(now.queue, unit) == 0;
}

void markFailed(const Plant& plant, Situation& now, std::size_t index) {
  const Unit& unit = plant.units[index];
  now.failed |= only(index);
  if (!unit.repair) return;
  if (unit.testInterval > 0) now.hidden |= only(index);
  if (unit.crews == 0) return;
  // The pools are kept apart only so that like situations compare equal.
  const auto isOfLaterPool = [&](std::size_t other) { return plant.units[other].pool > unit.pool; };
  now.queue.insert(std::ranges::find_if(now.queue, isOfLaterPool), index);
}

void sendCrews(const Plant& plant, Situation& now) {
  for (auto next = now.queue.begin(); next != now.queue.end();) {
    const Unit& unit = plant.units[*next];
    int busy = 0;
    for (std::size_t other = 0; other < plant.units.size(); ++other) {
      busy += plant.units[other].crews > 0 && plant.units[other].pool == unit.pool && isUnderRepair(plant, now, other);
    }
    next = busy < unit.crews && !has(now.hidden, *next) ? now.queue.erase(next) : next + 1;
  }
}

}  // namespace

Activity activityOf(const Plant& plant, const Situation& now, const Outlook& outlook, std::size_t unit) {
  if (isUnderRepair(plant, now, unit)) return Activity::UnderRepair;
  if (has(now.failed | outlook.stopped, unit) || !plant.units[unit].life) return Activity::None;
  return has(outlook.running, unit) ? Activity::Ageing : Activity::Dormant;
}

bool isOpen(const Plant& plant, const Situation& now, std::size_t unit, const StateModel::Transition& transition) {
  if (transition.from != now.states.at(unit)) return false;
  const Outlook& outlook = outlookOf(plant, now);
  const auto& levels = plant.units[unit].states.levels;
  return levels[transition.to] <= levels[transition.from] || has(outlook.running & ~outlook.stopped, unit);
}

Instant::Instant(const Plant& plant, Situation before)
    : plant_(&plant), now_(std::move(before)), runOut_(now_.expired) {
  const Outlook& outlook = outlookOf(plant, now_);
  heldBefore_ = outlook.holding;
  wantedSoFar_ = outlook.wanted;
}

Instant Instant::first(const Plant& plant) {
  Instant instant(plant, {});
  instant.heldBefore_ = 0;
  instant.wantedSoFar_ = plant.runningByDesign();
  instant.isPrepared_ = true;
  return instant;
}

void Instant::fail(Set units) {
  for (std::size_t unit = 0; unit < plant_->units.size(); ++unit) {
    if (has(units & ~now_.failed, unit)) markFailed(*plant_, now_, unit);
  }
}

void Instant::finishRepair(std::size_t unit) { now_.failed &= ~only(unit); }

void Instant::enterState(std::size_t unit, int state) {
  now_.states[unit] = state;
  plant_->units[unit].states.levels[state] == StateModel::Down ? fail(only(unit)) : finishRepair(unit);
}

void Instant::renew(Set units) {
  now_.failed &= ~units;
  now_.hidden &= ~units;
  std::erase_if(now_.queue, [&](std::size_t unit) { return has(units, unit); });
  for (std::size_t unit = 0; unit < plant_->units.size(); ++unit) {
    if (has(units, unit) && !plant_->units[unit].states.levels.empty()) enterState(unit, 0);
  }
}

void Instant::takeOut(Set units) {
  now_.out |= units;
  isPrepared_ = true;
}

const Outlook& Instant::settleTimers() {
  for (Set ready = 0;;) {
    now_.expired = plant_->standing(now_.lacking(), runOut_ | ready);
    const Outlook& outlook = outlookOf(*plant_, now_);
    const Set more = isPrepared_ ? outlook.holding & plant_->transfers & ~heldBefore_ & ~ready : 0;
    if (more == 0) return outlook;
    ready |= more;
  }
}

// Each start that fails may call more, even what had just been released. Units that fail to start together queue for a
// crew in the order of the file.
const Situation& Instant::settle(const Toss& toss) {
  Set wantedBefore = wantedSoFar_;
  for (Set lost = everything; lost != 0; fail(lost)) {
    const Outlook& outlook = settleTimers();
    const Set called = outlook.callable & ~wantedBefore & ~now_.lacking();
    wantedBefore = outlook.wanted;
    lost = 0;
    for (std::size_t unit = 0; unit < plant_->units.size(); ++unit) {
      if (has(called, unit) && toss(plant_->units[unit].startFailure)) lost |= only(unit);
      if (has(outlook.wanted, unit) && plant_->units[unit].isFoundInUse) reveal(only(unit));
    }
  }
  wantedSoFar_ |= wantedBefore;
  sendCrews(*plant_, now_);
  return now_;
}

Situation atStart(const Plant& plant, const Toss& toss) {
  Instant instant = Instant::first(plant);
  for (std::size_t unit = 0; unit < plant.units.size(); ++unit) {
    if (!plant.units[unit].states.levels.empty()) instant.enterState(unit, 0);
    if (toss(plant.units[unit].failedAtStart)) instant.fail(only(unit));
  }
  return instant.settle(toss);
}

Situation atBlackout(const Plant& plant, Situation before, const Toss& toss) {
  before.hidden = 0;
  before.queue.clear();
  Instant instant(plant, std::move(before));
  instant.fail(plant.blackoutUnits);
  return instant.settle(toss);
}

std::vector<TestRound> testCycleOf(const Plant& plant) {
  std::map<std::size_t, double> due;
  Set all = 0;
  for (std::size_t unit = 0; unit < plant.units.size(); ++unit) {
    if (plant.units[unit].testInterval == 0) continue;
    due[unit] = plant.units[unit].testInterval;
    all |= only(unit);
  }
  std::vector<TestRound> cycle;
  for (TestRound round; round.tested != all; cycle.push_back(round)) {
    round = {HUGE_VAL};
    for (const auto& [unit, hour] : due) round.hour = std::min(round.hour, hour);
    for (auto& [unit, hour] : due) {
      if (hour > round.hour * (1 + 1e-12)) continue;
      round.tested |= only(unit);
      hour += plant.units[unit].testInterval;
    }
  }
  return cycle;
}

}  // namespace oracle
