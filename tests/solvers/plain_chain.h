#pragma once

#include <cmath>
#include <numeric>

#include "tests/solvers/plain_model.h"

namespace rbd::plain {

using Vector = std::vector<double>;

/// One chain over all units, with none lumped. Its numerical methods suit only rates near 1.
class WholeChain {
 public:
  WholeChain(const Model& model, bool repairs, std::size_t mostStates) : model_(model), repairs_(repairs) {
    addStarts({Flags(model.units.size()), {}}, 0, 1);
    for (std::size_t state = 0; state < states_.size() && states_.size() <= mostStates; ++state) addJumps(state);
    fits = states_.size() <= mostStates;
    start.resize(states_.size());
  }

  bool fits = false;
  Vector start;

  double downIn(const Vector& masses) const {
    return std::inner_product(masses.begin(), masses.end(), isDown_.begin(), 0.0);
  }
  double unitDownIn(const Vector& masses, std::size_t unit) const {
    double sum = 0;
    for (std::size_t state = 0; state < masses.size(); ++state) sum += states_[state].down[unit] * masses[state];
    return sum;
  }
  double outagesIn(const Vector& masses) const {
    double sum = 0;
    for (const Jump& jump : jumps_) sum += !isDown_[jump.from] && isDown_[jump.to] ? masses[jump.from] * jump.rate : 0;
    return sum;
  }

  /// The masses after `hours`, and their integral.
  std::pair<Vector, Vector> after(Vector masses, double hours, bool downAbsorbs) const {
    Vector now(masses.size());
    Vector integral(masses.size());
    double weight = std::exp(-pace() * hours);
    double beyond = 1;
    for (int steps = 0; steps < pace() * hours || weight > 1e-17; ++steps) {
      beyond -= weight;
      for (std::size_t state = 0; state < masses.size(); ++state) {
        now[state] += weight * masses[state];
        integral[state] += beyond * masses[state] / pace();
      }
      masses = stepped(masses, downAbsorbs);
      weight *= pace() * hours / (steps + 1);
    }
    return {now, integral};
  }

  /// Empty if it takes too long to settle.
  Vector limit() const {
    Vector masses = start;
    for (int step = 0; step < 4000; ++step) {
      const Vector next = stepped(masses, false);
      if (std::ranges::equal(next, masses, [](double a, double b) { return std::abs(a - b) < 1e-15; })) return next;
      masses = next;
    }
    return {};
  }

  double meanTimeToDown() const {
    const std::size_t size = states_.size();
    std::vector<Vector> rows(size, Vector(size + 1));
    std::vector<bool> isReached(size);
    for (std::size_t state = 0; state < size; ++state) isReached[state] = start[state] > 0;
    for (std::size_t round = 0; round < 20; ++round) {
      for (const Jump& jump : jumps_) {
        isReached[jump.to] = isReached[jump.to] || (isReached[jump.from] && !isDown_[jump.from]);
      }
    }
    const auto counts = [&](std::size_t state) { return isReached[state] && !isDown_[state]; };
    for (std::size_t state = 0; state < size; ++state) rows[state][counts(state) ? size : state] = 1;
    for (const Jump& jump : jumps_) {
      if (!counts(jump.from)) continue;
      rows[jump.from][jump.from] += jump.rate;
      if (counts(jump.to)) rows[jump.from][jump.to] -= jump.rate;
    }
    for (std::size_t pivot = 0; pivot < size; ++pivot) {
      if (rows[pivot][pivot] < 1e-11) return HUGE_VAL;
      for (std::size_t row = 0; row < size; ++row) {
        const double factor = row == pivot ? 0 : rows[row][pivot] / rows[pivot][pivot];
        for (std::size_t column = pivot; factor != 0 && column <= size; ++column) {
          rows[row][column] -= factor * rows[pivot][column];
        }
      }
    }
    double mean = 0;
    for (std::size_t state = 0; state < size; ++state) mean += start[state] * rows[state][size] / rows[state][state];
    return mean;
  }

 private:
  struct State {
    Flags down;
    /// The failed units that need a crew, in the order of failure.
    std::vector<std::size_t> queue;
    auto operator<=>(const State&) const = default;
  };
  struct Jump {
    std::size_t from;
    std::size_t to;
    double rate;
  };

  double pace() const { return fastest_ + 1; }

  Vector stepped(const Vector& masses, bool downAbsorbs) const {
    Vector next = masses;
    for (const Jump& jump : jumps_) {
      const double moved = downAbsorbs && isDown_[jump.from] ? 0 : masses[jump.from] * jump.rate / pace();
      next[jump.from] -= moved;
      next[jump.to] += moved;
    }
    return next;
  }

  std::size_t numberOf(const State& state) {
    const auto [entry, isNew] = numbers_.try_emplace(state, states_.size());
    if (isNew) {
      states_.push_back(state);
      isDown_.push_back(static_cast<char>(!model_.isUp(state.down)));
    }
    return entry->second;
  }

  State failed(State state, std::size_t unit) const {
    state.down[unit] = 1;
    if (repairs_ && model_.units[unit].pool >= 0 && model_.units[unit].repairRate > 0) state.queue.push_back(unit);
    return state;
  }

  void addStarts(const State& state, std::size_t unit, double chance) {
    if (chance == 0) return;
    if (unit < model_.units.size()) {
      addStarts(state, unit + 1, chance * (1 - model_.units[unit].failedAtStart));
      return addStarts(failed(state, unit), unit + 1, chance * model_.units[unit].failedAtStart);
    }
    numberOf(state);
    start.push_back(chance);
  }

  /// Tries the units of `called` from `unit` on, and then calls whatever must run now.
  void call(std::size_t from, const State& state, const Flags& called, Flags tried, std::size_t unit, double rate) {
    if (rate == 0) return;
    if (unit < called.size()) {
      const double fails = called[unit] && !state.down[unit] ? model_.units[unit].startFailure : 0;
      call(from, state, called, tried, unit + 1, rate * (1 - fails));
      return call(from, failed(state, unit), called, tried, unit + 1, rate * fails);
    }
    Flags next = model_.running(state.down);
    for (std::size_t index = 0; index < next.size(); ++index) {
      next[index] = static_cast<char>(next[index] && !tried[index]);
      tried[index] = static_cast<char>(tried[index] || next[index]);
    }
    if (std::ranges::count(next, 1) > 0) return call(from, state, next, tried, 0, rate);
    jumps_.push_back({from, numberOf(state), rate});
  }

  bool isServed(const State& state, std::size_t unit) const {
    const int pool = model_.units[unit].pool;
    const auto sharesPool = [&](std::size_t other) { return model_.units[other].pool == pool; };
    return pool < 0 ||
           std::count_if(state.queue.begin(), std::ranges::find(state.queue, unit), sharesPool) < model_.crewsOf(pool);
  }

  void addJumps(std::size_t from) {
    const State state = states_[from];
    const Flags runs = model_.running(state.down);
    double exit = 0;
    for (std::size_t index = 0; index < model_.units.size(); ++index) {
      const Unit& unit = model_.units[index];
      if (!state.down[index]) {
        if (!std::ranges::all_of(unit.stoppers, [&](int scope) { return model_.isUp(state.down, scope); })) continue;
        exit += runs[index] ? unit.failureRate : unit.dormantRate;
        call(from, failed(state, index), {}, runs, 0, runs[index] ? unit.failureRate : unit.dormantRate);
      } else if (repairs_ && unit.repairRate > 0 && isServed(state, index)) {
        State next = state;
        next.down[index] = 0;
        std::erase(next.queue, index);
        exit += unit.repairRate;
        jumps_.push_back({from, numberOf(next), unit.repairRate});
      }
    }
    fastest_ = std::max(fastest_, exit);
  }

  const Model& model_;
  bool repairs_;
  std::map<State, std::size_t> numbers_;
  std::vector<State> states_;
  Flags isDown_;
  std::vector<Jump> jumps_;
  double fastest_ = 0;
};

}  // namespace rbd::plain
