#include "solvers/chains/rules.h"

#include <algorithm>

#include "graph/words.h"
#include "solvers/model/refusals.h"
#include "solvers/numerics/chances.h"

namespace rbd::solver {
namespace {

// An entry of the queue is twice its kind's number, plus 1 while its failure is hidden. It takes its place when it
// fails, and crews pass it over until a test has found it. Each pool's entries lie together.
constexpr char32_t hiddenMark = 1;

}  // namespace

void Rules::lookAt(const StateCode& code, TimerSet run) {
  for (std::size_t index = 0; index < kinds_.size(); ++index) {
    const Kind& kind = kinds_[index];
    const int value = kind.valueIn(code);
    const int wanted = kind.model ? static_cast<int>(kind.model->isDown(value)) : value;
    // Twins are taken out in their order.
    for (int& out = out_[index]; out != wanted;) {
      const int step = kind.gates.size() == 1 ? wanted - out : wanted > out ? 1 : -1;
      outlook_.takeOut(kind.gates[kind.gates.size() == 1 ? 0 : std::min(out, out + step)], step);
      out += step;
    }
  }
  for (std::size_t index = 0; index < timers_.size(); ++index) {
    const bool hasRun = scope_.usesClocks ? code[timers_[index].at] != 0 : (run >> index & 1) != 0;
    for (const int member : timers_[index].members) outlook_.setRun(member, hasRun);
  }
  outlook_.settle(consequences_);
}

Rules::TimerSet Rules::heldTimers() const {
  TimerSet held = 0;
  for (std::size_t index = 0; index < timers_.size(); ++index) {
    if (outlook_.holds(timers_[index].members[0])) held |= TimerSet{1} << index;
  }
  return held;
}

double Rules::mendingIn(const StateCode& code) const {
  double rate = 0;
  for (const Kind& kind : kinds_) rate += kind.underRepairIn(code) * kind.repairRate;
  return rate;
}

void Rules::fail(StateCode& code, const Kind& kind) const {
  const bool isHidden = kind.testInterval > 0;
  ++code[kind.at];
  if (isHidden) ++code[kind.hiddenAt()];
  if (kind.pool == none) return;
  if (!isHidden) ++code[kind.waitingAt()];
  std::size_t position = code.size();
  while (position > queueBegins_ && kinds_[code[position - 1] / 2].pool > kind.pool) --position;
  code.insert(position, 1, static_cast<char32_t>(2 * (&kind - kinds_.data())) + (isHidden ? hiddenMark : 0));
}

void Rules::dispatchCrews(StateCode& code) const {
  PlaceIndex pool = none;
  int free = 0;
  for (std::size_t position = queueBegins_; position < code.size();) {
    const Kind& kind = kinds_[code[position] / 2];
    if (kind.pool != pool) {
      pool = kind.pool;
      free = *site_.places[pool].diagram->crews;
      for (const Kind& other : kinds_) free -= other.pool == pool ? other.underRepairIn(code) : 0;
    }
    if (free <= 0 || (code[position] & hiddenMark) != 0) {
      ++position;
      continue;
    }
    --free;
    --code[kind.waitingAt()];
    code.erase(position, 1);
  }
}

StateCode Rules::afterTests(StateCode code, std::uint64_t due) const {
  const auto isDue = [&](const Kind& kind) {
    const auto index = std::ranges::find(testIntervals_, kind.testInterval) - testIntervals_.begin();
    return kind.testInterval > 0 && (due >> index & 1) != 0;
  };
  for (const Kind& kind : kinds_) {
    if (!isDue(kind)) continue;
    if (kind.pool != none) code[kind.waitingAt()] += code[kind.hiddenAt()];
    code[kind.hiddenAt()] = 0;
  }
  for (char32_t& entry : std::span(code).subspan(queueBegins_)) {
    if (isDue(kinds_[entry / 2])) entry &= ~hiddenMark;
  }
  dispatchCrews(code);
  return code;
}

void Rules::finish(StateCode& code, double rate, const Emit& emit) {
  dispatchCrews(code);
  const bool keepsTimers = scope_.usesClocks && !timers_.empty();
  if (forgetsBranches_ || keepsTimers) lookAt(code);
  for (std::size_t index = 0; keepsTimers && index < timers_.size(); ++index) {
    code[timers_[index].at] = outlook_.hasRun(timers_[index].members[0]) ? 1 : 0;
  }
  for (std::size_t index = 0; forgetsBranches_ && index < kinds_.size(); ++index) {
    const Kind& kind = kinds_[index];
    if (kind.isForgotten && !outlook_[logic_.zones()[kind.seat.branch].up]) code[kind.at] = kind.count;
  }
  emit(code, rate);
}

void Rules::forEachStart(const Emit& emit) {
  least_ = absence_ = 0;
  StateCode code(queueBegins_, 0);
  for (const Kind& kind : kinds_) {
    if (kind.model) code[kind.at] = static_cast<char32_t>(kind.model->start());
  }
  // A transfer that is wanted from the start takes no time, which only the long run doesn't notice.
  const auto checked = [&](const StateCode& start, double chance) {
    if (scope_.regime != Regime::LongRun && isTangled_) lookAt(start);
    for (int timer = 0; scope_.regime != Regime::LongRun && timer < std::ssize(logic_.timers()); ++timer) {
      if (logic_.timers()[timer].role != TimerRole::Transfer || !outlook_.holds(timer)) continue;
      throw NoExactMethod(
          tr("\"{}\" may be wanted from the start.", nameOf(site_, logic_.timers()[timer].signal).label));
    }
    emit(start, chance);
  };
  startFrom(code, 0, 1, checked);
}

void Rules::startFrom(StateCode code, std::size_t index, double chance, const Emit& emit) {
  while (index < kinds_.size() && (kinds_[index].model || kinds_[index].unit->failedAtStart == 0)) ++index;
  if (index == kinds_.size()) {
    outlook_.restart(logic_);
    std::ranges::fill(out_, 0);
    return makeCalls(std::move(code), chance, emit);
  }
  const Kind& kind = kinds_[index];
  for (int failed = 0; failed <= kind.count; ++failed) {
    const double share = exactly(failed, kind.count, {kind.unit->failedAtStart, 1 - kind.unit->failedAtStart});
    code[kind.at] = failed;
    if (share > 0) startFrom(code, index + 1, chance * share, emit);
  }
}

bool Rules::isLeftOut(double rate) {
  const double share = rate * absence_;
  if (share >= least_) return false;
  leftOut_ = {leftOut_.rate + rate, leftOut_.share + share, std::max(leftOut_.largest, share)};
  return true;
}

void Rules::afterFailure(const StateCode& before, StateCode code, double rate, const Emit& emit) {
  if (!hasStartFailures_) return finish(code, rate, emit);
  lookAt(before);
  makeCalls(std::move(code), rate, emit);
}

// The calls are those on the way from the state last looked at. One may fail, and so call the next branch.
void Rules::makeCalls(StateCode code, double rate, const Emit& emit) {
  lookAt(code);
  std::vector<const Kind*> called;
  for (const Kind& kind : kinds_) {
    if (kind.unit && kind.unit->startFailure > 0 && outlook_.isCalled(kind.seat, consequences_))
      called.push_back(&kind);
  }
  called.empty() ? finish(code, rate, emit) : tryStarting(code, code, called, rate, emit);
}

void Rules::tryStarting(const StateCode& before, StateCode code, std::span<const Kind* const> called, double rate,
                        const Emit& emit) {
  if (called.empty()) return code == before ? finish(code, rate, emit) : afterFailure(before, code, rate, emit);
  const Kind& kind = *called.front();
  const int sound = kind.count - kind.valueIn(code);
  for (int failed = 0; failed <= sound; ++failed) {
    if (failed > 0) fail(code, kind);
    const double share = exactly(failed, sound, {kind.unit->startFailure, 1 - kind.unit->startFailure});
    if (share > 0 && !isLeftOut(rate * share)) tryStarting(before, code, called.subspan(1), rate * share, emit);
  }
}

std::optional<Rules::Clock> Rules::clockIn(const StateCode& code) {
  lookAt(code);
  std::optional<Clock> clock;
  const auto add = [&](const Clock& another, int count, SignalIndex leaf, bool isPaused) {
    if (count == 0) return;
    if (clock || count > 1 || isPaused || another.law.mean() == 0) {
      throw NoExactMethod(
          tr("\"{}\" has a time that is not exponential, and that pauses or overlaps with another such.",
             nameOf(site_, leaf).label));
    }
    clock = another;
  };
  for (int index = 0; index < std::ssize(kinds_); ++index) {
    const Kind& kind = kinds_[index];
    if (kind.model) continue;
    const bool isPaused = wearOf(kind) != Wear::Running;
    if (!kind.unit->life.isExponential()) {
      add({Clock::Of::Life, index, kind.unit->life}, kind.count - kind.valueIn(code), kind.leaves[0], isPaused);
    }
    if (!kind.unit->repair.isExponential()) {
      add({Clock::Of::Repair, index, kind.unit->repair}, kind.underRepairIn(code), kind.leaves[0], false);
    }
  }
  for (int index = 0; index < std::ssize(timers_); ++index) {
    const int timer = timers_[index].members[0];
    if (outlook_.hasRun(timer) || !outlook_.holds(timer)) continue;
    add({Clock::Of::Timer, index, Distribution(Fixed{{timers_[index].hours}})}, 1, logic_.timers()[timer].signal,
        false);
  }
  return clock;
}

void Rules::forEachExpiry(const StateCode& code, const Clock& clock, const Emit& emit) {
  StateCode next = code;
  if (clock.of == Clock::Of::Repair) {
    --next[kinds_[clock.index].at];
    return hasWatchers_ ? afterFailure(code, next, 1, emit) : finish(next, 1, emit);
  }
  if (clock.of == Clock::Of::Life) fail(next, kinds_[clock.index]);
  if (clock.of == Clock::Of::Timer) next[timers_[clock.index].at] = 1;
  afterFailure(code, std::move(next), 1, emit);
}

Rules::LeftOut Rules::forEachJump(const StateCode& code, const Emit& emit, Pruning pruning) {
  lookAt(code);
  std::vector<Wear> wears;
  wears.reserve(kinds_.size());
  for (const Kind& kind : kinds_) wears.push_back(wearOf(kind));
  least_ = pruning.least;
  leftOut_ = {};
  StateCode next;
  for (std::size_t index = 0; index < kinds_.size(); ++index) {
    const Kind& kind = kinds_[index];
    const int value = kind.valueIn(code);
    absence_ = pruning.absences ? pruning.absences->hours[index] : 0;
    if (kind.model) {
      if (scope_.regime == Regime::NoRepair && kind.model->isDown(value)) continue;
      for (const StateChain::Move& move : kind.model->movesFrom(value)) {
        (next = code)[kind.at] = move.to;
        if (move.happensWhile(wears[index])) afterFailure(code, next, move.rate, emit);
      }
      continue;
    }
    const double failing = (kind.count - value) * kind.unit->rateWhile(wears[index]);
    if (failing > 0 && (!scope_.usesClocks || kind.unit->life.isExponential()) && !isLeftOut(failing)) {
      fail(next = code, kind);
      kind.steers ? afterFailure(code, next, failing, emit) : finish(next, failing, emit);
    }
    const double mending = kind.underRepairIn(code) * kind.repairRate;
    if (mending > 0 && (!scope_.usesClocks || kind.unit->repair.isExponential())) {
      --(next = code)[kind.at];
      absence_ = forever;
      hasWatchers_&& kind.steers ? afterFailure(code, next, mending, emit) : finish(next, mending, emit);
    }
  }
  return leftOut_;
}

}  // namespace rbd::solver
