#include "solvers/processes/cluster_chain.h"

#include <cmath>
#include <numeric>
#include <utility>

namespace rbd::solver {
namespace {

constexpr std::size_t mostRemembered = 4'000'000;

bool hasFallen(const Pattern& from, const Pattern& to) {
  for (std::size_t output = 0; output < from.size(); ++output) {
    if (from[output] && !to[output]) return true;
  }
  return false;
}

}  // namespace

ClusterChain::ClusterChain(StateSpace space, Regime regime, const Progress& progress)
    : space_(std::move(space)),
      regime_(regime),
      progress_(progress),
      timeline_(space_, progress),
      longRun_(space_.longRun) {
  traits_.method = Method::MarkovChain;
  traits_.missed = space_.missed;
  traits_.missed.isProven &= regime == Regime::LongRun || space_.missed.share == 0;
  std::uint64_t seen = 0;
  for (const Calendar::Date& date : space_.calendar.dates) {
    if ((date.due & ~seen) != 0) traits_.testIntervals.push_back(date.hours);
    seen |= date.due;
  }
  const Lookback& lookback = space_.lookback;
  for (const Lookback::Window& window : lookback.windows) {
    traits_.include({.jumps = {window.hours}, .lags = {window.hours}});
  }
  if (!lookback.windows.empty()) lookback_.emplace(lookback, progress);
  listFalls();
  if (!lookback_ || space_.missed.share == 0) return;
  // What the lookback has lost may have been in any state, and in any of them an outage may have been about to begin.
  const Masses& late = late_ = lookBack(forever, WithFrequency::Yes);
  constexpr std::size_t costOfAMarkedState = 3;
  traits_.missed.states = costOfAMarkedState * lookback.chain.size();
  traits_.missed.share += late[lookback.lostShare];
  traits_.missed.frequency += late[lookback.lostFrequency];
  for (StateIndex state = 0; state < lookback.chain.size(); ++state) {
    for (const auto [to, rate] : lookback.chain.from(state)) {
      if (to == lookback.lostShare) traits_.missed.frequency += late[state] * rate;
    }
  }
}

const LongRun& ClusterChain::longRun() {
  if (!longRun_) longRun_ = timeline_.longRun(space_.start);
  return *longRun_;
}

int ClusterChain::fallBetween(int from, int to) {
  if (from == to || from == none || to == none) return none;
  const auto [entry, isNew] = fallNumbers_.try_emplace(static_cast<std::uint64_t>(from) << 32 | to, none);
  if (isNew && hasFallen(space_.patterns[from], space_.patterns[to])) {
    entry->second = static_cast<int>(falls_.size());
    falls_.push_back({from, to});
  }
  return entry->second;
}

// A state that carries the frequency of timers running out counts as a jump of rate 1.
void ClusterChain::listFalls() {
  const Lookback& lookback = space_.lookback;
  const Chain& chain = lookback_ ? lookback.chain : space_.chain;
  const std::vector<int>& patternOf = lookback_ ? lookback.patternOf : space_.patternOf;
  const auto add = [&](StateIndex state, int from, int to, double rate) {
    if (const int fall = fallBetween(from, to); fall != none) fallingJumps_.push_back({state, fall, rate});
  };
  for (StateIndex state = 0; state < chain.size(); ++state) {
    progress_.throwIfCancelled();
    if (lookback_ && lookback.patternBefore[state] != none) {
      add(state, lookback.patternBefore[state], patternOf[state], 1);
      continue;
    }
    for (const auto [to, rate] : chain.from(state)) add(state, patternOf[state], patternOf[to], rate);
  }
  fallNumbers_ = {};
}

const Masses& ClusterChain::massesAt(double hours) {
  const bool isLate = regime_ == Regime::LongRun || regime_ == Regime::LateMission;
  const double cycle = space_.calendar.cycle();
  if (std::isinf(hours) || (isLate && cycle == 0)) return longRun().limit;
  if (isLate) hours -= std::floor(hours / cycle) * cycle;
  if (now_.empty() || hours < nowHours_) {
    now_ = isLate ? longRun().limit : space_.start;
    nowHours_ = 0;
  }
  timeline_.advance(now_, nowHours_, hours);
  nowHours_ = hours;
  return now_;
}

// Goes back by the longest timer and forwards again, marking those of each length when that much time is left.
Masses ClusterChain::lookBack(double hours, WithFrequency withFrequency) {
  const auto& windows = space_.lookback.windows;
  auto window = windows.begin();
  while (window != windows.end() && regime_ == Regime::FromNew && hours < window->hours) ++window;
  Masses masses = massesAt(hours - (window == windows.end() ? 0 : window->hours));
  masses.resize(space_.lookback.chain.size());
  // Without tests only the time between instants matters, and that must not be lost to rounding.
  const double origin = space_.calendar.dates.empty() ? 0 : hours;
  for (; window != windows.end(); ++window) {
    const Masses before = masses;
    moveMasses(window->marking, masses);
    if (withFrequency == WithFrequency::Yes) {
      for (const auto [from, to, rate] : window->beginnings) masses[to] += before[from] * rate;
    }
    const double left = std::next(window) == windows.end() ? 0 : std::next(window)->hours;
    lookback_->advance(masses, origin - window->hours, origin - left);
  }
  return masses;
}

Masses ClusterChain::downMassesAt(double hours) {
  const Lookback& lookback = space_.lookback;
  const Masses masses = lookback_ ? lookBack(hours, WithFrequency::No) : massesAt(hours);
  Masses down(space_.chain.size());
  for (StateIndex state = 0; state < std::ssize(masses); ++state) {
    const int pattern = lookback_ ? lookback.patternOf[state] : space_.patternOf[state];
    if (pattern != none && !space_.patterns[pattern][0])
      down[lookback_ ? lookback.stateOf[state] : state] += masses[state];
  }
  return down;
}

void ClusterChain::sampleAt(double hours, WithFrequency withFrequency, Sample& made) {
  const bool wantsFrequency = withFrequency == WithFrequency::Yes;
  made.chances.assign(space_.patterns.size(), 0);
  made.frequencies.assign(wantsFrequency ? falls_.size() : 0, 0);
  const Lookback& lookback = space_.lookback;
  const bool isKnown = regime_ == Regime::LongRun && !late_.empty();
  const Masses marked = lookback_ && !isKnown ? lookBack(hours, withFrequency) : Masses{};
  const Masses& masses = !lookback_ ? massesAt(hours) : isKnown ? late_ : marked;
  for (StateIndex state = 0; state < std::ssize(masses); ++state) {
    const int pattern = lookback_ ? lookback.patternOf[state] : space_.patternOf[state];
    if (pattern != none && (!lookback_ || lookback.patternBefore[state] == none))
      made.chances[pattern] += masses[state];
  }
  if (!wantsFrequency) return;
  for (const auto [from, fall, rate] : fallingJumps_) made.frequencies[fall] += masses[from] * rate;
}

const ClusterChain::Sample& ClusterChain::rememberedSampleAt(double hours, WithFrequency withFrequency) {
  if (remembered_.size() * (space_.patterns.size() + falls_.size() + 16) > mostRemembered) remembered_.clear();
  const double cycle = space_.calendar.cycle();
  const long long moment = cycle > 0 ? space_.calendar.keyOf(std::fmod(hours, cycle)) : 0;
  Sample& known = remembered_[{moment, withFrequency}];
  if (known.chances.empty()) sampleAt(hours, withFrequency, known);
  return known;
}

ClusterChain::Sample ClusterChain::sample(std::span<const double> hours, WithFrequency withFrequency) {
  const std::size_t instants = hours.size();
  Sample made{std::vector<double>(space_.patterns.size() * instants),
              std::vector<double>(withFrequency == WithFrequency::Yes ? falls_.size() * instants : 0)};
  const bool remembers = regime_ == Regime::LongRun;
  Sample fresh;
  for (std::size_t instant = 0; instant < instants; ++instant) {
    progress_.throwIfCancelled();
    if (!remembers) sampleAt(hours[instant], withFrequency, fresh);
    const Sample& one = remembers ? rememberedSampleAt(hours[instant], withFrequency) : fresh;
    for (std::size_t row = 0; row < one.chances.size(); ++row) {
      made.chances[row * instants + instant] = one.chances[row];
    }
    for (std::size_t row = 0; row < one.frequencies.size(); ++row)
      made.frequencies[row * instants + instant] = one.frequencies[row];
  }
  return made;
}

double ClusterChain::meanLife() {
  const auto upIn = [&](const Masses& masses) {
    double sum = 0;
    for (StateIndex state = 0; state < space_.chain.size(); ++state) {
      if (space_.isUp(state)) sum += masses[state];
    }
    return sum;
  };
  if (upIn(longRun().limit) > 0) return HUGE_VAL;
  if (space_.calendar.dates.empty()) return upIn(longRun().stay);
  std::vector<double> cuts{0};
  for (const Calendar::Date& date : space_.calendar.dates) cuts.push_back(date.hours);
  const auto stillUp = [&](std::span<const double> hours) {
    Masses masses = longRun().stay;
    std::vector<double> row;
    double last = 0;
    for (const double instant : hours) {
      timeline_.advance(masses, std::exchange(last, instant), instant);
      row.push_back(upIn(masses));
    }
    return std::vector<std::vector<double>>{row};
  };
  return integrate(cuts, stillUp).sums[0];
}

}  // namespace rbd::solver
