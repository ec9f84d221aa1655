#include "solvers/chains/observation.h"

#include <array>
#include <bit>
#include <queue>

#include "solvers/model/refusals.h"

namespace rbd::solver {
namespace {

using TimerSet = Rules::TimerSet;

class Patterns {
 public:
  Patterns(Exploration& found, Rules& rules) : found_(found), rules_(rules) {}

  /// Leaves the rules looking at it.
  int of(StateIndex state, TimerSet run) {
    const StateCode& code = found_.codes[state];
    if (!code.empty()) rules_.lookAt(code, run);
    seen_.resize(rules_.scope().outputs.size());
    for (std::size_t output = 0; output < seen_.size(); ++output) {
      seen_[output] = static_cast<char>(!code.empty() && rules_.output(output));
    }
    if (rules_.scope().weighsShortfall) {
      const auto bytes = std::bit_cast<std::array<char, sizeof(double)>>(rules_.shortfall());
      seen_.append(bytes.data(), bytes.size());
    }
    const auto [entry, isNew] = numbers_.try_emplace(seen_, static_cast<int>(numbers_.size()));
    if (isNew) found_.space.patterns.push_back(seen_);
    return entry->second;
  }

 private:
  Exploration& found_;
  Rules& rules_;
  Pattern seen_;
  std::unordered_map<Pattern, int> numbers_;
};

/// A state of the lookback. `ending` are the marked timers that began to hold just as their window opened.
struct Marked {
  StateIndex state = 0;
  TimerSet marks = 0;
  TimerSet ending = 0;
  bool operator==(const Marked&) const = default;
};

struct MarkedHash {
  std::size_t operator()(const Marked& key) const {
    // The sets differ in few bits, which must each reach all of the hash.
    constexpr std::uint64_t odd = 0x9e3779b97f4a7c15U;
    const std::uint64_t mixed = ((key.marks * odd) ^ key.ending) * odd + static_cast<std::uint64_t>(key.state);
    return mixed ^ (mixed >> 32);
  }
};

/// Where the plain chain was cut, this one is cut too: what is too unlikely goes to a state where it can be measured.
class LookbackBuilder {
 public:
  LookbackBuilder(const StateSpace& space, std::vector<TimerSet> held, std::size_t mostStates, const Progress& progress)
      : space_(space), held_(std::move(held)), mostStates_(mostStates), progress_(progress) {
    least_ = space.missed.share / static_cast<double>(space.chain.jumpCount() + 1);
    for (StateIndex state = 0; state < space.chain.size(); ++state) {
      const double mass = least_ > 0 ? space.longRun->limit[state] : 1;
      rows_.push_back({{state}, mass});
    }
    for (StateIndex* sink : {&made_.lostShare, &made_.lostFrequency, &interrupted_}) {
      *sink = static_cast<StateIndex>(rows_.size());
      rows_.push_back({{none}});
    }
  }

  /// The longest first.
  void addWindow(double hours, TimerSet timers) {
    Lookback::Window& window = made_.windows.emplace_back(Lookback::Window{hours, {}, {}});
    const auto earlier = static_cast<StateIndex>(rows_.size());
    const auto marked = [&](Marked key) {
      key.marks |= held_[key.state] & timers;
      return key;
    };
    for (StateIndex index = 0; index < earlier; ++index) {
      const Marked key = rows_[index].key;
      const double weight = rows_[index].weight;
      window.marking.push_back(key.state == none ? index : indexOf(marked(key), weight));
      if (key.state == none || key.ending != 0) continue;
      for (const auto [to, rate] : space_.chain.from(key.state)) {
        const TimerSet begun = held_[to] & ~held_[key.state] & timers;
        if (begun == 0) continue;
        const double frequency = weight * rate * std::max(hours, 1.0);
        window.beginnings.push_back({index, indexOf(marked({to, key.marks & held_[to], begun}), frequency), rate});
      }
    }
    while (!open_.empty()) {
      const StateIndex index = open_.top().second;
      open_.pop();
      if (rows_[index].jumps.empty() && rows_[index].tested.empty()) makeRow(index, hours);
    }
  }

  Lookback finish(Patterns& patterns) && {
    made_.calendar = space_.calendar;
    for (StateIndex index = 0; index < std::ssize(rows_); ++index) {
      progress_.throwIfCancelled();
      const auto& [key, weight, jumps, tested] = rows_[index];
      const bool isPlain = index < space_.chain.size();
      for (const auto [to, rate] : isPlain ? space_.chain.from(index) : jumps) made_.chain.addJump(to, rate);
      made_.chain.endRow();
      auto next = tested.begin();
      for (const auto& [due, map] : space_.tests) {
        made_.tests[due].push_back(isPlain ? map[index] : key.state == none ? index : *next++);
      }
      made_.stateOf.push_back(key.state);
      made_.patternOf.push_back(isPlain             ? space_.patternOf[index]
                                : key.state == none ? none
                                                    : patterns.of(key.state, key.marks));
      made_.patternBefore.push_back(key.ending == 0 ? none : patterns.of(key.state, key.marks & ~key.ending));
      for (Lookback::Window& window : made_.windows) {
        if (index == std::ssize(window.marking)) window.marking.push_back(index);
      }
    }
    return std::move(made_);
  }

 private:
  struct Row {
    Marked key;
    /// Roughly, its mass.
    double weight = 0;
    std::vector<Chain::Jump> jumps;
    std::vector<StateIndex> tested;
  };

  StateIndex indexOf(const Marked& key, double weight) {
    if (key.marks == 0) return key.state;
    // Looking for a state costs more than it saves, where so little would reach it.
    auto known = weight < 0.01 * least_ ? indices_.end() : indices_.find(key);
    if (known == indices_.end()) {
      if (weight < least_) return key.ending != 0 ? made_.lostFrequency : made_.lostShare;
      if (rows_.size() > mostStates_) throw tooManyStates();
      known = indices_.emplace(key, static_cast<StateIndex>(rows_.size())).first;
      rows_.push_back({key, -1});
    }
    if (weight > rows_[known->second].weight) open_.emplace(rows_[known->second].weight = weight, known->second);
    return known->second;
  }

  void makeRow(StateIndex index, double hours) {
    progress_.throwIfCancelled();
    Row& row = rows_[index];
    const auto onward = [&](StateIndex to, double chance) {
      const Marked next{to, row.key.marks & held_[to], row.key.ending & held_[to]};
      return row.key.ending != 0 && next.ending == 0 ? interrupted_ : indexOf(next, row.weight * chance);
    };
    row.jumps.reserve(space_.chain.from(row.key.state).size());
    for (const auto [to, rate] : space_.chain.from(row.key.state)) {
      row.jumps.push_back({onward(to, std::min(1.0, rate * hours)), rate});
    }
    for (const auto& [due, map] : space_.tests) row.tested.push_back(onward(map[row.key.state], 1));
  }

  const StateSpace& space_;
  std::vector<TimerSet> held_;
  std::size_t mostStates_;
  const Progress& progress_;
  double least_ = 0;
  /// Takes the frequency of timers that cease to hold before they run out.
  StateIndex interrupted_ = 0;
  std::deque<Row> rows_;
  std::unordered_map<Marked, StateIndex, MarkedHash> indices_;
  std::priority_queue<std::pair<double, StateIndex>> open_;
  Lookback made_;
};

}  // namespace

void observe(Exploration& found, Rules& rules, std::size_t mostStates, const Progress& progress) {
  const bool looksBack = !rules.scope().usesClocks && !rules.timers().empty() && !rules.scope().outputs.empty();
  Patterns patterns(found, rules);
  std::vector<TimerSet> held;
  for (StateIndex state = 0; state < std::ssize(found.codes); ++state) {
    progress.throwIfCancelled();
    found.space.patternOf.push_back(patterns.of(state, 0));
    if (looksBack) held.push_back(rules.heldTimers());
  }
  if (!looksBack) return;
  std::map<double, TimerSet, std::greater<>> byLength;
  for (std::size_t timer = 0; timer < rules.timers().size(); ++timer) {
    byLength[rules.timers()[timer].hours] |= TimerSet{1} << timer;
  }
  constexpr std::size_t marksForEachState = 3;
  LookbackBuilder builder(found.space, std::move(held), marksForEachState * mostStates, progress);
  for (const auto& [hours, timers] : byLength) builder.addWindow(hours, timers);
  found.space.lookback = std::move(builder).finish(patterns);
}

}  // namespace rbd::solver
