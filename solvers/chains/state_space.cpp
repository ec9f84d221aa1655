#include "solvers/chains/state_space.h"

#include <algorithm>
#include <queue>
#include <unordered_map>

#include "solvers/model/refusals.h"

namespace rbd::exact {
namespace {

constexpr std::size_t mostWholeStates = 300000;
constexpr std::size_t mostClockedStates = 5000;
constexpr double mostFound = 1e6;
constexpr double mostCodeLetters = 4e7;
constexpr double mostJumps = 8e6;

/// Then the chain keeps returning to its start, and a state is as unlikely as the failures that lead to it.
bool recoversSoon(const Rules& rules, const ChainScope& scope) {
  const auto isMended = [](const Rules::Kind& kind) {
    return kind.unit && kind.testInterval == 0 && kind.unit->failedAtStart == 0 &&
           (kind.repairRate > 0 || !kind.unit->canFail());
  };
  return scope.regime != Regime::NoRepair && !scope.usesClocks && std::ranges::all_of(rules.kinds(), isMended);
}

/// Numbers the states from the start outwards, the likeliest first.
class Explorer {
 public:
  Explorer(Rules& rules, const ChainScope& scope, const Progress& progress)
      : rules_(rules), scope_(scope), progress_(progress) {}

  Exploration run(std::size_t mostStates) && {
    const bool mayLeaveOut = recoversSoon(rules_, scope_);
    StateSpace& space = made_.space;
    space.calendar = calendarOf(rules_.testIntervals());
    for (const Calendar::Date& date : space.calendar.dates) space.tests[date.due];
    for (const Rules::Battery& battery : rules_.batteries()) {
      if (!scope_.usesClocks) space.batteries.push_back({battery.autonomy, {}, {}, {}});
    }
    std::vector<Chain::Jump> starts;
    rules_.forEachStart([&](const StateCode& code, double chance) {
      starts.push_back({reach(code, 1), chance});
      checkRoom();
    });
    while (!open_.empty()) {
      const auto [weight, found] = open_.top();
      if (mayLeaveOut && weight < certain && (order_.size() >= mostStates || roomUsed() > 0.6)) break;
      open_.pop();
      if (found_[-found].number == none) expand(-found);
    }
    renumber(starts);
    return std::move(made_);
  }

 private:
  /// Comes before any weight.
  static constexpr double certain = 2;

  struct Found {
    const StateCode* code = nullptr;
    /// The chance of the likeliest way to it.
    double weight = 0;
    StateIndex number = none;
    std::vector<Chain::Jump> jumps;
    std::vector<Chain::Jump> expiries;
  };

  double roomUsed() const {
    return std::max({static_cast<double>(found_.size()) / mostFound, static_cast<double>(letters_) / mostCodeLetters,
                     static_cast<double>(jumpCount_) / mostJumps});
  }

  void checkRoom() const {
    progress_.throwIfCancelled();
    if (order_.size() > mostWholeStates || roomUsed() > 1) throw tooManyStates();
  }

  StateIndex indexOf(const StateCode& code) {
    if (const auto known = indices_.find(code); known != indices_.end()) return known->second;
    if (scope_.endsWhenDown() && !code.empty()) {
      rules_.lookAt(code);
      if (!rules_.output(0)) return indexOf({});
    }
    const auto entry = indices_.emplace(code, static_cast<StateIndex>(found_.size())).first;
    found_.push_back({&entry->first, -1, none, {}, {}});
    letters_ += code.size();
    return entry->second;
  }

  void weigh(StateIndex index, double weight) {
    if (weight <= found_[index].weight || found_[index].number != none) return;
    found_[index].weight = weight;
    open_.emplace(found_[index].code->empty() ? certain : weight, -index);
  }

  /// For a state that must not be left out.
  StateIndex reach(const StateCode& code, double weight) {
    const StateIndex index = indexOf(code);
    found_[index].weight = std::max(found_[index].weight, weight);
    if (found_[index].number == none) open_.emplace(certain, -index);
    return index;
  }

  int patternOf(const StateCode& code) {
    Pattern pattern(scope_.outputs.size());
    for (std::size_t output = 0; output < pattern.size(); ++output) {
      pattern[output] = !code.empty() && rules_.output(output);
    }
    const auto [entry, isNew] = patterns_.try_emplace(pattern, static_cast<int>(patterns_.size()));
    if (isNew) made_.space.patterns.push_back(pattern);
    return entry->second;
  }

  void expand(StateIndex index) {
    const StateCode& code = *found_[index].code;
    StateSpace& space = made_.space;
    found_[index].number = static_cast<StateIndex>(order_.size());
    order_.push_back(index);
    if (!code.empty()) rules_.lookAt(code);
    space.patternOf.push_back(patternOf(code));
    for (std::size_t number = 0; number < space.batteries.size(); ++number) {
      const Rules::Battery& battery = rules_.batteries()[number];
      StateCode changed = code;
      space.batteries[number].charging.push_back(rules_.isCharging(battery));
      changed[battery.at] = rules_.isCharging(battery) ? 1 : 0;
      space.batteries[number].cleared.push_back(reach(changed, found_[index].weight));
      changed[battery.at] = 1;
      space.batteries[number].marked.push_back(reach(changed, found_[index].weight));
    }
    for (auto& [due, map] : space.tests) map.push_back(code.empty() ? index : reach(rules_.afterTests(code, due), 1));
    if (!code.empty()) addJumps(index);
    if (scope_.usesClocks) addClock(index);
  }

  void addClock(StateIndex index) {
    if (order_.size() > mostClockedStates) throw tooManyStates();
    const StateCode& code = *found_[index].code;
    const auto& clock = made_.clocks.emplace_back(code.empty() ? std::nullopt : rules_.clockIn(code));
    if (!clock) return;
    rules_.forEachExpiry(code, *clock, [&](const StateCode& next, double chance) {
      const StateIndex to = reach(next, 1);
      found_[index].expiries.push_back({to, chance});
    });
  }

  void addJumps(StateIndex index) {
    std::vector<Chain::Jump> jumps;
    double exitRate = 0;
    rules_.forEachJump(*found_[index].code, [&](const StateCode& next, double rate) {
      jumps.push_back({indexOf(next), rate});
      exitRate += rate;
      ++jumpCount_;
      checkRoom();
    });
    const double weight = found_[index].weight;
    for (const auto [to, rate] : jumps) weigh(to, weight * (rate / exitRate));
    found_[index].jumps = std::move(jumps);
  }

  void renumber(const std::vector<Chain::Jump>& starts) {
    StateSpace& space = made_.space;
    space.start.resize(order_.size());
    for (const auto [index, chance] : starts) space.start[found_[index].number] += chance;
    if (order_.size() < found_.size()) space.leftOut.resize(order_.size());
    for (const StateIndex index : order_) {
      for (const auto [to, rate] : found_[index].jumps) {
        if (found_[to].number != none) {
          space.chain.addJump(found_[to].number, rate);
        } else {
          space.leftOut[found_[index].number] += rate;
        }
      }
      // Going back to the start keeps the chain from sticking at its edge.
      if (!space.leftOut.empty()) space.chain.addJump(0, space.leftOut[found_[index].number]);
      space.chain.endRow();
      for (const auto [to, chance] : found_[index].expiries) made_.expiries.addJump(found_[to].number, chance);
      made_.expiries.endRow();
      made_.codes.push_back(*found_[index].code);
    }
    const auto translate = [&](StateMap& map) {
      for (StateIndex& state : map) state = found_[state].number;
    };
    for (auto& [due, map] : space.tests) translate(map);
    for (StateSpace::Battery& battery : space.batteries) {
      translate(battery.cleared);
      translate(battery.marked);
    }
  }

  Rules& rules_;
  const ChainScope& scope_;
  const Progress& progress_;
  std::unordered_map<StateCode, StateIndex> indices_;
  std::vector<Found> found_;
  /// By weight, and then by the negated index, so that equals come in the order found.
  std::priority_queue<std::pair<double, StateIndex>> open_;
  std::vector<StateIndex> order_;
  std::map<Pattern, int> patterns_;
  std::size_t letters_ = 0;
  std::size_t jumpCount_ = 0;
  Exploration made_;
};

}  // namespace

Exploration explore(Rules& rules, const ChainScope& scope, std::size_t mostStates, const Progress& progress) {
  return Explorer(rules, scope, progress).run(mostStates);
}

}  // namespace rbd::exact
