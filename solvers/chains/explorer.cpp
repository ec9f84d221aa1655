#include "solvers/chains/explorer.h"

#include <cassert>
#include <numeric>

#include "solvers/chains/absence.h"
#include "solvers/chains/observation.h"
#include "solvers/model/refusals.h"

namespace rbd::solver {
namespace {

/// In letters of codes, with a jump as four.
constexpr double mostRoom = 4e7;

/// At least as many as there are. Crews add the orders of their queues.
double mostStatesOf(const Rules& rules) {
  double states = 1;
  int queued = 0;
  for (const Rules::Kind& kind : rules.kinds()) {
    states *= kind.count + 1;
    queued += kind.pool == none ? 0 : kind.count;
  }
  const double orders = std::min(std::tgamma(queued + 1), std::pow(rules.kinds().size(), queued));
  return states * orders * std::ldexp(1, static_cast<int>(rules.timers().size()));
}

}  // namespace

Explorer::Explorer(Rules& rules) : rules_(rules) {
  space_.mayBeCut = recoversSoon(rules);
  space_.calendar = calendarOf(rules.testIntervals());
  for (const Calendar::Date& date : space_.calendar.dates) space_.tests[date.due];
}

StateIndex Explorer::indexOf(const StateCode& code) {
  if (const StateIndex* known = indices_.find(code)) return *known;
  if (rules_.scope().endsWhenDown() && !code.empty()) {
    rules_.lookAt(code);
    if (!rules_.output(0)) return indexOf({});
  }
  rows_.emplace_back();
  room_ += static_cast<double>(code.size());
  return indices_.add(codes_.emplace_back(code), static_cast<StateIndex>(rows_.size()) - 1);
}

bool Explorer::isFull(std::size_t mostStates) const { return rows_.size() > mostStates || room_ > mostRoom; }

void Explorer::makeRow(StateIndex state, double least, const Progress& progress) {
  const StateCode& code = codes_[state];
  Row& row = rows_[state];
  room_ -= 4.0 * static_cast<double>(row.jumps.size());
  row = {.weight = row.weight, .isWeighed = row.isWeighed};
  const auto into = [&](std::vector<Chain::Jump>& jumps) {
    return [&](const StateCode& next, double rate) {
      if (jumps.size() % 1024 == 0) progress.throwIfCancelled();
      if (room_ > 1.5 * mostRoom) throw tooManyStates();
      jumps.push_back({indexOf(next), rate});
      room_ += 4;
    };
  };
  for (const auto& [due, map] : space_.tests) {
    row.tested.push_back(code.empty() ? state : indexOf(rules_.afterTests(code, due)));
  }
  if (!code.empty()) {
    row.leftOut = rules_.forEachJump(code, into(row.jumps), {least > 0 ? &*absences_ : nullptr, least});
    if (rules_.scope().usesClocks) row.clock = rules_.clockIn(code);
    if (row.clock) rules_.forEachExpiry(code, *row.clock, into(row.expiries));
  }
  row.isMade = true;
}

void Explorer::findAll(std::size_t mostStates, const Progress& progress) {
  for (StateIndex state = 0; state < std::ssize(rows_); ++state) {
    if (isFull(mostStates)) throw tooManyStates();
    if (!rows_[state].isMade || rows_[state].leftOut.rate > 0) makeRow(state, 0, progress);
  }
  fillSpace();
}

// Any choice of jumps gives true bounds, so that the weights by which they are chosen may be rough.
void Explorer::findLikeliest(const Depth& depth, const Progress& progress) {
  if (!absences_) absences_ = absencesOf(rules_);
  while (!space_.longRun || (space_.missed.share > depth.mostMissed && !isFull(depth.mostStates))) {
    const double step = space_.longRun ? std::pow(depth.mostMissed / space_.missed.share, 1.15) / 2 : 1;
    least_ = least_ > 0 ? least_ * std::max(step, 1e-6) : depth.mostMissed / 30;
    space_.longRun.reset();
    for (StateIndex state = 0; state < std::ssize(rows_); ++state) {
      const Row& row = rows_[state];
      const bool isNew = !row.isMade;
      const double mending = row.isWeighed || codes_[state].empty() ? 0 : rules_.mendingIn(codes_[state]);
      const double mass = row.isWeighed ? row.weight : mending > 0 ? std::min(1.0, row.weight / mending) : 1;
      const double least = isFull(depth.mostStates) || mass == 0 ? forever : least_ / mass;
      if (!isNew && row.leftOut.largest < least) continue;
      makeRow(state, least, progress);
      for (const auto [to, rate] : row.jumps) {
        if (!rows_[to].isMade && !rows_[to].isWeighed) rows_[to].weight += mass * rate;
      }
    }
    fillSpace();
    weigh(progress);
  }
  space_.missed.isFull = space_.missed.share > depth.mostMissed;
}

void Explorer::weigh(const Progress& progress) {
  LongRun longRun = longRunOf(space_.chain, space_.start, progress);
  // A chain that surely ends at an outage is weighed by its time before that.
  const StateIndex* end = indices_.find({});
  double total = 0;
  for (StateIndex state = 0; state < std::ssize(rows_); ++state) {
    total += end && state == *end ? 0 : longRun.limit[state];
  }
  const Masses& masses = total > 0 ? longRun.limit : longRun.stay;
  if (total == 0) total = std::max(std::accumulate(masses.begin(), masses.end(), 0.0), 1e-300);
  Missed missed{.isProven = absences_->areProven, .states = rows_.size()};
  double largest = 0;
  for (StateIndex state = 0; state < std::ssize(rows_); ++state) {
    Row& row = rows_[state];
    row.weight = masses[state] / total;
    row.isWeighed = true;
    missed.share += row.weight * row.leftOut.share;
    // Each timer that it sets going or holds up may begin an outage of its own, and in a tangle so may its repair.
    missed.frequency +=
        row.weight * row.leftOut.rate * static_cast<double>(1 + rules_.timers().size()) * (rules_.isTangled() ? 2 : 1);
    largest = std::max(largest, row.weight * row.leftOut.largest);
  }
  if (largest > 0) least_ = std::min(least_, largest);
  space_.missed = missed.share > 0 ? missed : Missed{};
  space_.longRun = std::move(longRun);
}

void Explorer::fillSpace() {
  space_.chain = {};
  space_.missed = {};
  space_.longRun.reset();
  space_.start.assign(rows_.size(), 0);
  for (const auto [state, chance] : starts_) space_.start[state] += chance;
  for (auto& [due, map] : space_.tests) map.clear();
  for (const Row& row : rows_) {
    assert(row.isMade);
    for (const auto [to, rate] : row.jumps) space_.chain.addJump(to, rate);
    space_.chain.endRow();
    auto tested = row.tested.begin();
    for (auto& [due, map] : space_.tests) map.push_back(*tested++);
  }
}

Exploration Explorer::reach(const Depth& depth, const Progress& progress) {
  const bool usesClocks = rules_.scope().usesClocks;
  const std::size_t mostStates = usesClocks              ? depth.mostWithClocks
                                 : !space_.tests.empty() ? depth.mostWithTests
                                                         : depth.mostStates;
  if (starts_.empty()) {
    std::vector<Chain::Jump> starts;
    rules_.forEachStart([&](const StateCode& code, double chance) {
      progress.throwIfCancelled();
      if (isFull(mostStates)) throw tooManyStates();
      starts.push_back({indexOf(code), chance});
    });
    starts_ = std::move(starts);
  }
  const bool isCut = depth.mostMissed > 0 && mostStatesOf(rules_) > static_cast<double>(depth.fewStates);
  isCut&& space_.mayBeCut ? findLikeliest(depth, progress) : findAll(mostStates, progress);
  Exploration found{space_, {codes_.begin(), codes_.end()}, {}, {}};
  for (StateIndex state = 0; usesClocks && state < std::ssize(rows_); ++state) {
    found.clocks.push_back(rows_[state].clock);
    for (const auto [to, chance] : rows_[state].expiries) found.expiries.addJump(to, chance);
    found.expiries.endRow();
  }
  return found;
}

Exploration exploreWhole(Rules& rules, std::size_t mostStates, const Progress& progress) {
  Exploration found = Explorer(rules).reach({.mostStates = mostStates}, progress);
  observe(found, rules, mostStates, progress);
  return found;
}

}  // namespace rbd::solver
