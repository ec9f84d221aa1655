#include "solvers/processes/joint.h"

#include <cmath>
#include <numeric>
#include <utility>

namespace rbd::exact {
namespace {

constexpr std::size_t mostBatteries = 8;
constexpr std::size_t mostRemembered = 4'000'000;

bool hasFallen(const Pattern& from, const Pattern& to) {
  for (std::size_t output = 0; output < from.size(); ++output) {
    if (from[output] && !to[output]) return true;
  }
  return false;
}

bool has(unsigned set, std::size_t member) { return (set >> member & 1) != 0; }

}  // namespace

Joint::Joint(StateSpace space, Regime regime, double longestAbsence, const Progress& progress)
    : space_(std::move(space)), regime_(regime), progress_(progress), timeline_(space_, progress) {
  if (space_.batteries.size() > mostBatteries) throw TooLarge(tr("Too many batteries share one supply."));
  traits_.method = Method::MarkovChain;
  std::uint64_t seen = 0;
  for (const Calendar::Date& date : space_.calendar.dates) {
    if ((date.due & ~seen) != 0) traits_.testIntervals.push_back(date.hours);
    seen |= date.due;
  }
  for (std::size_t battery = 0; battery < space_.batteries.size(); ++battery) {
    const double autonomy = space_.batteries[battery].autonomy;
    stages_[autonomy] |= 1U << battery;
    traits_.include({.jumps = {autonomy}, .lags = {autonomy}});
  }
  listFalls();
  if (!space_.leftOut.empty()) noteWhatIsMissed(longestAbsence);
}

const Fate& Joint::fate() {
  if (!fate_) fate_ = timeline_.fate();
  return *fate_;
}

void Joint::noteWhatIsMissed(double longestAbsence) {
  const Masses& weights = endsAtOutage(regime_) ? fate().stay : fate().limit;
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  const double flow = std::inner_product(weights.begin(), weights.end(), space_.leftOut.begin(), 0.0);
  traits_.missedFlow = total > 0 ? flow / total : HUGE_VAL;
  traits_.missedShare = traits_.missedFlow * longestAbsence;
}

int Joint::fallBetween(StateIndex from, StateIndex to) {
  const Fall fall{space_.patternOf[from], space_.patternOf[to]};
  if (fall.from == fall.to || !hasFallen(space_.patterns[fall.from], space_.patterns[fall.to])) return none;
  const auto [entry, isNew] = fallNumbers_.try_emplace(fall, static_cast<int>(falls_.size()));
  if (isNew) falls_.push_back(fall);
  return entry->second;
}

StateIndex Joint::marked(StateIndex state, unsigned batteries) const {
  for (std::size_t battery = 0; battery < space_.batteries.size(); ++battery) {
    if (has(batteries, battery)) state = space_.batteries[battery].marked[state];
  }
  return state;
}

void Joint::listFalls() {
  for (StateIndex state = 0; state < space_.chain.size(); ++state) {
    progress_.throwIfCancelled();
    for (const auto [to, rate] : space_.chain.from(state)) {
      if (const int fall = fallBetween(state, to); fall != none) fallingJumps_.push_back({state, fall, rate});
    }
    for (const auto& [autonomy, batteries] : stages_) {
      for (unsigned some = batteries; some != 0; some = (some - 1) & batteries) fallBetween(marked(state, some), state);
    }
  }
}

const Masses& Joint::massesAt(double hours) {
  const bool isLate = regime_ == Regime::LongRun || regime_ == Regime::LateMission;
  const double cycle = space_.calendar.cycle();
  if (std::isinf(hours) || (isLate && cycle == 0)) return fate().limit;
  if (isLate) hours -= std::floor(hours / cycle) * cycle;
  if (now_.empty() || hours < nowHours_) {
    now_ = isLate ? fate().limit : space_.start;
    nowHours_ = 0;
  }
  timeline_.advance(now_, nowHours_, hours);
  nowHours_ = hours;
  return now_;
}

void Joint::addChargerDeaths(const Masses& masses, unsigned batteries, Exhaustions& exhaustions) const {
  for (StateIndex state = 0; state < space_.chain.size(); ++state) {
    if (masses[state] == 0) continue;
    for (const auto [to, rate] : space_.chain.from(state)) {
      unsigned dying = 0;
      for (std::size_t battery = 0; battery < space_.batteries.size(); ++battery) {
        const std::vector<bool>& charging = space_.batteries[battery].charging;
        if (has(batteries, battery) && charging[state] && !charging[to]) dying |= 1U << battery;
      }
      if (dying != 0) exhaustions.try_emplace(dying, masses.size()).first->second[to] += masses[state] * rate;
    }
  }
}

// Goes back by the longest autonomy and forwards again, clearing each battery's mark when its own autonomy is left.
// Those that are still unmarked at `hours` are flat.
Masses Joint::runDownBatteries(double hours, Exhaustions* exhaustions) {
  Masses masses;
  const auto forAll = [&](const auto& change) {
    change(masses);
    if (!exhaustions) return;
    for (auto& [batteries, flows] : *exhaustions) change(flows);
  };
  // Without tests only the time between instants matters, and that must not be lost to rounding.
  const double origin = space_.calendar.dates.empty() ? 0 : hours;
  for (auto stage = stages_.begin(); stage != stages_.end(); ++stage) {
    const auto [autonomy, batteries] = *stage;
    if (regime_ == Regime::FromNew && hours < autonomy) continue;
    if (masses.empty()) masses = massesAt(hours - autonomy);
    if (exhaustions) addChargerDeaths(masses, batteries, *exhaustions);
    const double nextAutonomy = std::next(stage) == stages_.end() ? 0 : std::next(stage)->first;
    forAll([&, set = batteries, from = origin - autonomy](Masses& some) {
      for (std::size_t battery = 0; battery < space_.batteries.size(); ++battery) {
        if (has(set, battery)) moveMasses(space_.batteries[battery].cleared, some);
      }
      timeline_.advance(some, from, origin - nextAutonomy);
    });
  }
  return masses.empty() ? massesAt(hours) : masses;
}

void Joint::sampleAt(double hours, WithFlow withFlow, Sample& made) {
  const bool wantsFlow = withFlow == WithFlow::Yes;
  made.chances.assign(space_.patterns.size(), 0);
  made.flows.assign(wantsFlow ? falls_.size() : 0, 0);
  Exhaustions exhaustions;
  const Masses runDown = stages_.empty() ? Masses{} : runDownBatteries(hours, wantsFlow ? &exhaustions : nullptr);
  const Masses& masses = stages_.empty() ? massesAt(hours) : runDown;
  for (StateIndex state = 0; state < space_.chain.size(); ++state) {
    made.chances[space_.patternOf[state]] += masses[state];
  }
  if (!wantsFlow) return;
  for (const auto [from, fall, rate] : fallingJumps_) made.flows[fall] += masses[from] * rate;
  for (const auto& [batteries, flows] : exhaustions) {
    for (StateIndex state = 0; state < space_.chain.size(); ++state) {
      const int fall = flows[state] > 0 ? fallBetween(marked(state, batteries), state) : none;
      if (fall != none) made.flows[fall] += flows[state];
    }
  }
}

const Joint::Sample& Joint::rememberedSampleAt(double hours, WithFlow withFlow) {
  if (remembered_.size() * (space_.patterns.size() + falls_.size() + 16) > mostRemembered) remembered_.clear();
  const double cycle = space_.calendar.cycle();
  const long long moment = cycle > 0 ? space_.calendar.keyOf(std::fmod(hours, cycle)) : 0;
  Sample& known = remembered_[{moment, withFlow}];
  if (known.chances.empty()) sampleAt(hours, withFlow, known);
  return known;
}

Joint::Sample Joint::sample(std::span<const double> hours, WithFlow withFlow) {
  const std::size_t instants = hours.size();
  Sample made{std::vector<double>(space_.patterns.size() * instants),
              std::vector<double>(withFlow == WithFlow::Yes ? falls_.size() * instants : 0)};
  const bool remembers = regime_ == Regime::LongRun;
  Sample fresh;
  for (std::size_t instant = 0; instant < instants; ++instant) {
    progress_.throwIfCancelled();
    if (!remembers) sampleAt(hours[instant], withFlow, fresh);
    const Sample& one = remembers ? rememberedSampleAt(hours[instant], withFlow) : fresh;
    for (std::size_t row = 0; row < one.chances.size(); ++row) {
      made.chances[row * instants + instant] = one.chances[row];
    }
    for (std::size_t row = 0; row < one.flows.size(); ++row) made.flows[row * instants + instant] = one.flows[row];
  }
  return made;
}

double Joint::meanLife() {
  const auto upIn = [&](const Masses& masses) {
    double sum = 0;
    for (StateIndex state = 0; state < space_.chain.size(); ++state) {
      if (space_.isUp(state)) sum += masses[state];
    }
    return sum;
  };
  if (upIn(fate().limit) > 0) return HUGE_VAL;
  if (space_.calendar.dates.empty()) return upIn(fate().stay);
  std::vector<double> cuts{0};
  for (const Calendar::Date& date : space_.calendar.dates) cuts.push_back(date.hours);
  const auto stillUp = [&](std::span<const double> hours) {
    Masses masses = fate().stay;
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

}  // namespace rbd::exact
