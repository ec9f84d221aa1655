#include "tests/oracle/whole_chain.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

namespace oracle {
namespace {

constexpr std::size_t mostForElimination = 600;
constexpr std::size_t mostTimers = 4;

bool isExponential(const Unit& unit) {
  return unit.life.value_or(Law{}).kind == Law::Exponential && unit.repair.value_or(Law{}).kind == Law::Exponential;
}

}  // namespace

WholeChain::WholeChain(const Plant& plant, std::size_t mostStates, const Weighted& beforeBlackout)
    : plant_(plant), cycle_(testCycleOf(plant)), markSets_(only(plant.timers.size())) {
  if (!std::ranges::all_of(plant.units, isExponential) || (hasTests() && !plant.timers.empty())) return;
  if (!plant.turns.empty() || plant.timers.size() > mostTimers) return;
  std::vector<std::pair<std::size_t, double>> starts;
  if (beforeBlackout.empty()) {
    starts = outcomesOf([&](const Toss& toss) {
      Situation first = atStart(plant, toss);
      if (std::exchange(first.expired, 0) != 0) startsWithATransferDone_ = true;
      return first;
    });
  }
  for (const auto& before : beforeBlackout) {
    for (const auto& [state, chance] :
         outcomesOf([&](const Toss& toss) { return atBlackout(plant, before.first, toss); })) {
      starts.emplace_back(state, chance * before.second);
    }
  }
  for (std::size_t state = 0; state < states_.size(); ++state) {
    if (states_.size() > mostStates || !timersOnlyWatch(states_[state])) return;
    explore(state);
    for (Set marks = 0; marks < markSets_; ++marks) outlooks_.push_back(&plant.outlook(states_[state].failed, marks));
    noteWhatTimersEnd(state);
  }
  start_.resize(states_.size());
  for (const auto& [state, chance] : starts) start_[state] += chance;
  absorbing_ = jumps_;
  std::erase_if(absorbing_, [&](const Jump& jump) { return !outlookAt(jump.from).isUp; });
  for (const Timer& timer : plant.timers) lags_.push_back(timer.hours);
  std::ranges::sort(lags_);
  lags_.erase(std::ranges::unique(lags_).begin(), lags_.end());
  isSolvable_ = true;
}

std::size_t WholeChain::numberOf(const Situation& situation) {
  const auto [entry, isNew] = numbers_.try_emplace(situation, states_.size());
  if (isNew) states_.push_back(situation);
  return entry->second;
}

// The event is played again for every way in which its tosses can fall.
std::vector<std::pair<std::size_t, double>> WholeChain::outcomesOf(const Event& event) {
  std::vector<std::pair<std::size_t, double>> outcomes;
  for (std::vector<bool> falls;; falls.back() = true) {
    std::size_t tosses = 0;
    double weight = 1;
    const Situation outcome = event([&](double chance) -> bool {
      if (chance == 0 || chance == 1) return chance == 1;
      if (tosses == falls.size()) falls.push_back(false);
      weight *= falls[tosses] ? chance : 1 - chance;
      return falls[tosses++];
    });
    outcomes.emplace_back(numberOf(outcome), weight);
    while (!falls.empty() && falls.back()) falls.pop_back();
    if (falls.empty()) return outcomes;
  }
}

void WholeChain::explore(std::size_t from) {
  const Situation now = states_[from];
  const auto add = [&](double rate, const std::function<void(Instant&)>& change) {
    if (rate == 0) return;
    const auto event = [&](const Toss& toss) {
      Instant instant(plant_, now);
      change(instant);
      return Situation(instant.settle(toss));
    };
    for (const auto& [to, chance] : outcomesOf(event)) jumps_.push_back({from, to, rate * chance});
  };
  const Outlook& outlook = outlookOf(plant_, now);
  for (std::size_t index = 0; index < plant_.units.size(); ++index) {
    const Unit& unit = plant_.units[index];
    const Activity activity = activityOf(plant_, now, outlook, index);
    if (activity == Activity::UnderRepair) {
      add(1 / unit.repair->mean, [&](Instant& instant) { instant.finishRepair(index); });
    } else if (activity != Activity::None) {
      add(activity == Activity::Ageing ? 1 / unit.life->mean : unit.dormantRate,
          [&](Instant& instant) { instant.fail(only(index)); });
    }
    for (const auto& transition : unit.states.transitions) {
      add(isOpen(plant_, now, index, transition) ? transition.rate : 0,
          [&](Instant& instant) { instant.enterState(index, transition.to); });
    }
  }
  afterTest_.emplace_back();
  for (const TestRound& round : cycle_) {
    Instant instant(plant_, now);
    instant.reveal(round.tested);
    const std::size_t next = numberOf(instant.settle(everythingStarts));
    afterTest_[from].push_back(next);
  }
}

bool WholeChain::timersOnlyWatch(const Situation& situation) const {
  const Outlook& before = outlookOf(plant_, situation);
  for (Set marks = 1; marks < markSets_; ++marks) {
    const Outlook& after = plant_.outlook(situation.failed, marks & before.holding);
    if (after.running != before.running || after.stopped != before.stopped || after.holding != before.holding ||
        after.wanted != before.wanted || after.callable != before.callable) {
      return false;
    }
  }
  return true;
}

void WholeChain::noteWhatTimersEnd(std::size_t state) {
  const Set holding = outlookAt(state).holding;
  for (Set marks = 0; marks < markSets_; ++marks) {
    for (std::size_t timer = 0; timer < plant_.timers.size(); ++timer) {
      const Set downAfter = outlookAt(state, (marks | only(timer)) & holding).downLoads;
      if ((outlookAt(state, marks & holding).downLoads & ~downAfter) != 0) canTimerEndOutage_ = true;
    }
  }
}

bool WholeChain::canJumpEndOutage() const {
  return recoveries(Vector(outlooks_.size(), 1), plant_.loadsInQuestion) > 0;
}

Set WholeChain::timersOfLength(double hours) const {
  Set found = 0;
  for (std::size_t timer = 0; timer < plant_.timers.size(); ++timer) {
    if (plant_.timers[timer].hours == hours) found |= only(timer);
  }
  return found;
}

bool WholeChain::alwaysReturns() const {
  return !hasTests() && start_[0] == 1 && std::ranges::all_of(plant_.units, [](const Unit& unit) {
    return unit.repair || (!unit.life && unit.startFailure == 0 && unit.states.levels.empty());
  });
}

Course WholeChain::withTests(const Vector& start, double hours, Outages outages) const {
  Course course{start, Vector(start.size())};
  for (std::size_t round = 0; hours > 0; round = (round + 1) % std::max<std::size_t>(cycle_.size(), 1)) {
    const double gap = !hasTests() ? HUGE_VAL : cycle_[round].hour - (round == 0 ? 0 : cycle_[round - 1].hour);
    const Course piece = followed(jumpsIf(outages), course.end, std::min(gap, hours));
    addTo(course.integral, piece.integral);
    course.end = piece.end;
    if (hours < gap * (1 - 1e-12)) break;
    course.end.assign(start.size(), 0);
    for (std::size_t state = 0; state < start.size(); ++state) course.end[afterTest_[state][round]] += piece.end[state];
    hours -= gap;
  }
  return course;
}

Destiny WholeChain::destiny(Outages outages) const {
  if (!hasTests()) return destinyOf(jumpsIf(outages), start_);
  const double period = cycle_.back().hour;
  std::vector<bool> canBegin(states_.size());
  for (std::size_t state = 0; state < states_.size(); ++state) {
    canBegin[afterTest_[state].back()] = true;
    if (start_[state] > 0) canBegin[state] = true;
  }
  Jumps steps;
  for (std::size_t from = 0; from < states_.size(); ++from) {
    if (!canBegin[from]) continue;
    Vector masses(states_.size());
    masses[from] = 1;
    masses = withTests(masses, period, outages).end;
    for (std::size_t to = 0; to < states_.size(); ++to) steps.push_back({from, to, masses[to]});
  }
  const Destiny byCycle = destinyOf(steps, start_);
  Destiny destiny{Vector(states_.size()), withTests(byCycle.stay, period, outages).integral};
  addTo(destiny.limit, withTests(byCycle.limit, period, outages).integral, 1 / period);
  return destiny;
}

Vector WholeChain::marked(const Vector& masses, double hours, Outages outages, Set ending) const {
  Vector result(masses.size() * markSets_);
  for (std::size_t state = 0; state < masses.size(); ++state) result[state * markSets_] = masses[state];
  if (hours == 0) return result;
  Jumps jumps;
  for (const auto& [from, to, rate] : jumpsIf(outages)) {
    for (Set marks = 0; marks < markSets_; ++marks) {
      if ((marks & ~outlookAt(from).holding) != 0) continue;
      jumps.push_back({from * markSets_ + marks, to * markSets_ + (marks & outlookAt(to).holding), rate});
    }
  }
  for (std::size_t lag = lags_.size() - 1; lag > 0; --lag) {
    if (lags_[lag] > hours) continue;
    const Set opening = timersOfLength(lags_[lag]);
    if ((opening & ending) != 0) {
      Vector beginnings(result.size());
      for (const auto& [from, to, rate] : jumps) {
        const Set begun = outlookAt(to / markSets_).holding & ~outlookAt(from / markSets_).holding;
        if ((begun & opening) == ending) beginnings[to] += result[from] * rate;
      }
      result = beginnings;
    }
    Vector opened(result.size());
    for (std::size_t entry = 0; entry < result.size(); ++entry) {
      opened[entry | (opening & outlookAt(entry / markSets_).holding)] += result[entry];
    }
    result = followed(jumps, opened, lags_[lag] - lags_[lag - 1]).end;
  }
  return result;
}

Course WholeChain::fromNew(double hours, Outages outages) const {
  Course course{{}, Vector(states_.size() * markSets_)};
  for (std::size_t lag = 0; lag < lags_.size() && lags_[lag] <= hours; ++lag) {
    const double until = lag + 1 < lags_.size() ? std::min(hours, lags_[lag + 1]) : hours;
    const Course earlier = withTests(start_, until - lags_[lag], outages);
    addTo(course.integral, marked(earlier.integral, lags_[lag], outages));
    if (until == hours) course.end = marked(earlier.end, lags_[lag], outages);
  }
  return course;
}

std::optional<Vector> WholeChain::longRun() const {
  if (states_.size() <= mostForElimination) return marked(destiny(Pass).limit, lags_.back(), Pass);
  const std::optional<Vector> balance = alwaysReturns() ? balanceOf(jumps_, states_.size()) : std::nullopt;
  if (!balance) return {};
  return marked(*balance, lags_.back(), Pass);
}

std::optional<double> WholeChain::meanTimeToOutage() const {
  if (states_.size() <= mostForElimination) {
    const auto [limit, stay] = destiny(Absorb);
    if (up(marked(limit, lags_.back(), Absorb)) > 0) return HUGE_VAL;
    return up(fromNew(lags_.back(), Absorb).integral) + up(marked(stay, lags_.back(), Absorb));
  }
  if (!alwaysReturns() || !plant_.timers.empty()) return {};
  // It is the mean time between the outages of a plant that is made new at each.
  Jumps renewing = absorbing_;
  Vector outageRates(states_.size());
  for (Jump& jump : renewing) {
    if (outlookAt(jump.to).isUp) continue;
    outageRates[jump.from] += jump.rate;
    jump.to = 0;
  }
  const std::optional<Vector> balance = balanceOf(renewing, states_.size());
  if (!balance) return {};
  return 1 / dot(*balance, outageRates);
}

double WholeChain::meanOf(const Vector& masses,
                          const std::function<double(const Situation&, const Outlook&)>& value) const {
  double sum = 0;
  for (std::size_t entry = 0; entry < masses.size(); ++entry) {
    if (masses[entry] > 0) sum += masses[entry] * value(states_[entry / markSets_], *outlooks_[entry]);
  }
  return sum;
}

WholeChain::Weighted WholeChain::situationsOf(const Vector& masses) const {
  Weighted situations;
  for (std::size_t entry = 0; entry < masses.size(); ++entry) {
    if (masses[entry] > 0) situations.emplace_back(states_[entry / markSets_], masses[entry]);
  }
  return situations;
}

double WholeChain::up(const Vector& masses) const {
  return meanOf(masses, [](const Situation&, const Outlook& outlook) { return outlook.isUp; });
}

double WholeChain::down(const Vector& masses) const {
  return meanOf(masses, [](const Situation&, const Outlook& outlook) { return !outlook.isUp; });
}

double WholeChain::recoveries(const Vector& masses, Set loads) const {
  double sum = 0;
  for (const auto& [from, to, rate] : jumps_) {
    for (Set marks = 0; marks < markSets_; ++marks) {
      if ((marks & ~outlookAt(from).holding) != 0 || (outlookAt(from, marks).downLoads & loads) == 0) continue;
      if ((outlookAt(to, marks & outlookAt(to).holding).downLoads & loads) == 0)
        sum += masses[from * markSets_ + marks] * rate;
    }
  }
  return sum;
}

double WholeChain::recoveriesByTimers(const Vector& masses, Set loads) const {
  if (!canTimerEndOutage_) return 0;
  Vector plain(states_.size());
  for (std::size_t entry = 0; entry < masses.size(); ++entry) plain[entry / markSets_] += masses[entry];
  double sum = 0;
  for (Set ending = 1; ending < markSets_; ++ending) {
    if ((ending & ~timersOfLength(plant_.timers[std::countr_zero(ending)].hours)) != 0) continue;
    const Vector rates = marked(plain, lags_.back(), Pass, ending);
    for (std::size_t entry = 0; entry < rates.size(); ++entry) {
      const bool wasDown = (outlooks_[entry & ~ending]->downLoads & loads) != 0;
      if (wasDown && (outlooks_[entry]->downLoads & loads) == 0) sum += rates[entry];
    }
  }
  return sum;
}

double WholeChain::outagesLongerThan(const Vector& masses, double hours) const {
  Vector beginnings(masses.size());
  Jumps whileDown;
  for (const Jump& jump : jumps_) {
    if (!outlookAt(jump.from).isUp) {
      whileDown.push_back(jump);
    } else if (!outlookAt(jump.to).isUp) {
      beginnings[jump.to] += masses[jump.from] * jump.rate;
    }
  }
  return down(followed(whileDown, beginnings, hours).end);
}

}  // namespace oracle
