#include "solvers/chains/rules.h"

#include <algorithm>

#include "graph/words.h"
#include "solvers/model/refusals.h"
#include "solvers/numerics/chances.h"

namespace rbd::exact {
namespace {

// An entry of the queue is twice its kind's number, plus 1 while its failure is hidden. It takes its place when it
// fails, and crews pass it over until a test has found it. Each pool's entries lie together.
constexpr char32_t hiddenMark = 1;

Level levelOf(const Rules::Kind& kind, int state) { return kind.model->states[state].level; }

}  // namespace

void Rules::lookAt(const StateCode& code) {
  for (const Kind& kind : kinds_) {
    const int value = kind.valueIn(code);
    if (kind.model) {
      logic_.set(kind.slots[0], levelOf(kind, value) != Level::Down);
    } else if (kind.slots.size() == 1) {
      logic_.set(kind.slots[0], kind.count - value >= circuit_[kind.leaves[0]].need);
    } else {
      for (int twin = 0; twin < kind.count; ++twin) logic_.set(kind.slots[twin], twin >= value);
    }
  }
  for (const Battery& battery : batteries_) logic_.set(battery.charge, code[battery.at] != 0);
  logic_.evaluate();
}

Rules::Flags Rules::runningBranches() const {
  Flags running(branches_.size());
  int soundBefore = 0;
  for (std::size_t index = 0; index < branches_.size(); ++index) {
    const Branch& branch = branches_[index];
    if (index == 0 || branches_[index - 1].group != branch.group) soundBefore = 0;
    if (!logic_[branch.sound]) continue;
    running[index] = soundBefore++ < branch.need && (branch.outer == none || running[branch.outer]);
  }
  return running;
}

bool Rules::isHalted(const Kind& kind) const {
  return std::ranges::any_of(kind.stoppers, [&](Logic::Slot out) { return !logic_[out]; });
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
      free = *circuit_.places[pool].diagram->crews;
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

void Rules::finish(StateCode code, double rate, const Emit& emit) {
  dispatchCrews(code);
  if (forgetsBranches_ || !batteries_.empty()) lookAt(code);
  for (const Battery& battery : batteries_) {
    if (isCharging(battery)) code[battery.at] = 1;
  }
  if (forgetsBranches_) {
    for (const Kind& kind : kinds_) {
      const bool isForgotten =
          kind.branch != none && branches_[kind.branch].isForgotten && !logic_[branches_[kind.branch].sound];
      if (kind.unit && isForgotten) code[kind.at] = kind.count;
    }
  }
  emit(code, rate);
}

void Rules::forEachStart(const Emit& emit) {
  StateCode code(queueBegins_, 0);
  for (const Battery& battery : batteries_) code[battery.at] = 1;
  for (const Kind& kind : kinds_) {
    if (!kind.model) continue;
    const auto& states = kind.model->states;
    code[kind.at] = static_cast<char32_t>(std::ranges::find(states, kind.model->start, &State::id) - states.begin());
  }
  startFrom(code, 0, 1, emit);
}

void Rules::startFrom(StateCode code, std::size_t index, double chance, const Emit& emit) {
  while (index < kinds_.size() && (kinds_[index].model || kinds_[index].unit->failedAtStart == 0)) ++index;
  if (index == kinds_.size()) return finish(std::move(code), chance, emit);
  const Kind& kind = kinds_[index];
  for (int failed = 0; failed <= kind.count; ++failed) {
    const double share = exactly(failed, kind.count, {kind.unit->failedAtStart, 1 - kind.unit->failedAtStart});
    code[kind.at] = failed;
    if (share > 0) startFrom(code, index + 1, chance * share, emit);
  }
}

// A call may fail, and so call the next branch. `tried` are the branches that ran before, or were called already.
void Rules::afterFailure(const StateCode& code, const Flags& tried, double rate, const Emit& emit) {
  if (!hasStartFailures_) return finish(code, rate, emit);
  lookAt(code);
  Flags running = runningBranches();
  std::vector<const Kind*> called;
  for (const Kind& kind : kinds_) {
    const bool isCalled = kind.branch != none && running[kind.branch] && !tried[kind.branch];
    if (isCalled && kind.unit && kind.unit->startFailure > 0) called.push_back(&kind);
  }
  if (called.empty()) return finish(code, rate, emit);
  for (std::size_t branch = 0; branch < running.size(); ++branch) running[branch] = running[branch] || tried[branch];
  tryStarting(code, called, running, rate, emit);
}

void Rules::tryStarting(StateCode code, std::span<const Kind* const> called, const Flags& tried, double rate,
                        const Emit& emit) {
  if (called.empty()) return afterFailure(code, tried, rate, emit);
  const Kind& kind = *called.front();
  const int sound = kind.count - kind.valueIn(code);
  for (int failed = 0; failed <= sound; ++failed) {
    if (failed > 0) fail(code, kind);
    const double share = exactly(failed, sound, {kind.unit->startFailure, 1 - kind.unit->startFailure});
    if (share > 0) tryStarting(code, called.subspan(1), tried, rate * share, emit);
  }
}

std::optional<Rules::Clock> Rules::clockIn(const StateCode& code) {
  lookAt(code);
  const Flags running = runningBranches();
  std::optional<Clock> clock;
  const auto add = [&](const Clock& another, int count, SignalIndex leaf, bool isPaused) {
    if (count == 0) return;
    if (clock || count > 1 || isPaused || another.law.mean() == 0) {
      throw NoExactMethod(
          tr("\"{}\" has a time that is not exponential, and that pauses or overlaps with another such.",
             nameOf(circuit_, leaf).label));
    }
    clock = another;
  };
  for (int index = 0; index < std::ssize(kinds_); ++index) {
    const Kind& kind = kinds_[index];
    if (kind.model) continue;
    const bool isPaused = (kind.branch != none && !running[kind.branch]) || isHalted(kind);
    if (!kind.unit->life.isExponential()) {
      add({Clock::Of::Life, index, kind.unit->life}, kind.count - kind.valueIn(code), kind.leaves[0], isPaused);
    }
    if (!kind.unit->repair.isExponential()) {
      add({Clock::Of::Repair, index, kind.unit->repair}, kind.underRepairIn(code), kind.leaves[0], false);
    }
  }
  for (int index = 0; index < std::ssize(batteries_); ++index) {
    const Battery& battery = batteries_[index];
    if (battery.leader != index || code[battery.at] == 0 || isCharging(battery)) continue;
    add({Clock::Of::Autonomy, index, Distribution(Fixed{{battery.autonomy}})}, 1, logic_.signals()[battery.charge],
        false);
  }
  return clock;
}

void Rules::forEachExpiry(const StateCode& code, const Clock& clock, const Emit& emit) {
  lookAt(code);
  const Flags running = runningBranches();
  StateCode next = code;
  if (clock.of == Clock::Of::Repair) {
    --next[kinds_[clock.index].at];
    return finish(std::move(next), 1, emit);
  }
  if (clock.of == Clock::Of::Life) fail(next, kinds_[clock.index]);
  for (const Battery& battery : batteries_) {
    if (clock.of == Clock::Of::Autonomy && battery.leader == clock.index) next[battery.at] = 0;
  }
  afterFailure(next, running, 1, emit);
}

void Rules::forEachJump(const StateCode& code, const Emit& emit) {
  lookAt(code);
  const Flags running = runningBranches();
  Flags halted(kinds_.size());
  for (std::size_t index = 0; index < kinds_.size(); ++index) halted[index] = isHalted(kinds_[index]);
  for (std::size_t index = 0; index < kinds_.size(); ++index) {
    const Kind& kind = kinds_[index];
    const int value = kind.valueIn(code);
    const bool runs = kind.branch == none || running[kind.branch];
    if (kind.model) {
      if (regime_ == Regime::NoRepair && levelOf(kind, value) == Level::Down) continue;
      for (const auto& [to, rate] : kind.moves[value]) {
        const bool worsens = levelOf(kind, to) > levelOf(kind, value);
        if (rate == 0 || (worsens && (halted[index] || !runs))) continue;
        StateCode next = code;
        next[kind.at] = to;
        worsens ? afterFailure(next, running, rate, emit) : finish(std::move(next), rate, emit);
      }
      continue;
    }
    const double failing = (kind.count - value) * (runs ? kind.failureRate : kind.unit->dormantRate);
    if (failing > 0 && !halted[index] && (!usesClocks_ || kind.unit->life.isExponential())) {
      StateCode next = code;
      fail(next, kind);
      afterFailure(next, running, failing, emit);
    }
    const double mending = kind.underRepairIn(code) * kind.repairRate;
    if (mending > 0 && (!usesClocks_ || kind.unit->repair.isExponential())) {
      StateCode next = code;
      --next[kind.at];
      finish(std::move(next), mending, emit);
    }
  }
}

}  // namespace rbd::exact
