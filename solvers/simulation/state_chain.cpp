#include "solvers/simulation/state_chain.h"

#include <algorithm>
#include <map>
#include <numeric>

#include "graph/errors.h"
#include "graph/words.h"

namespace rbd::simulation {
namespace {

constexpr std::size_t mostStates = 1000;

}  // namespace

StateChain::StateChain(const StateModel& model)
    : moves_(model.states.size()), exitRates_(model.states.size()), restingExitRates_(model.states.size()) {
  if (model.states.size() > mostStates) {
    throw TooLarge(tr("A state model with more than {} states can't be simulated.", mostStates));
  }
  std::map<StateId, int> numbers;
  const auto enter = [&](const State& state) {
    numbers[state.id] = size();
    ids_.push_back(state.id);
    levels_.push_back(state.level);
  };
  enter(*std::ranges::find(model.states, model.start, &State::id));
  for (const State& state : model.states) {
    if (state.id != model.start) enter(state);
  }
  for (const Transition& transition : model.transitions) {
    Move move{numbers.at(transition.from), numbers.at(transition.to), transition.rate.perHour()};
    if (move.rate <= 0 || move.from == move.to) continue;
    move.worsens = levels_[move.to] > levels_[move.from];
    moves_[move.from].push_back(move);
    exitRates_[move.from] += move.rate;
    if (!move.worsens) restingExitRates_[move.from] += move.rate;
  }
  findLateShares();
}

std::vector<int> StateChain::distancesFrom(int origin, bool downAbsorbs) const {
  std::vector<int> distances(ids_.size(), -1);
  std::vector<int> reached{origin};
  distances[origin] = 0;
  for (std::size_t next = 0; next != reached.size();) {
    const int state = reached[next++];
    if (downAbsorbs && isDown(state)) continue;
    for (const Move& move : moves_[state]) {
      if (distances[move.to] >= 0) continue;
      distances[move.to] = distances[state] + 1;
      reached.push_back(move.to);
    }
  }
  return distances;
}

bool StateChain::mayStayUpForEver() const {
  const std::vector<int> fromStart = distancesFrom(start, true);
  for (int state = 0; state < size(); ++state) {
    if (fromStart[state] < 0) continue;
    const std::vector<int> onward = distancesFrom(state, true);
    bool mayFail = false;
    for (int other = 0; other < size(); ++other) mayFail = mayFail || (onward[other] >= 0 && isDown(other));
    if (!mayFail) return true;
  }
  return false;
}

bool StateChain::alwaysReturns(bool downAbsorbs) const {
  const std::vector<int> fromStart = distancesFrom(start, downAbsorbs);
  for (int state = 0; state < size(); ++state) {
    if (fromStart[state] < 0 || (downAbsorbs && isDown(state))) continue;
    if (distancesFrom(state, downAbsorbs)[start] < 0) return false;
  }
  return true;
}

// A vanishing rate back to the start makes any model irreducible, and weighs its closed classes by the chance of
// ending in each. States are then eliminated without a subtraction.
void StateChain::findLateShares() {
  constexpr double restartRate = 1e-140;
  constexpr double transientShare = 1e-100;
  const std::size_t count = ids_.size();
  std::vector rates(count, std::vector<double>(count));
  for (std::size_t state = 0; state < count; ++state) {
    rates[state][0] = restartRate;
    for (const Move& move : moves_[state]) rates[state][move.to] += move.rate;
  }
  std::vector<double> exits(count);
  for (std::size_t last = count - 1; last > 0; --last) {
    for (std::size_t to = 0; to < last; ++to) exits[last] += rates[last][to];
    for (std::size_t from = 0; from < last; ++from) {
      if (rates[from][last] == 0) continue;
      for (std::size_t to = 0; to < last; ++to) rates[from][to] += rates[from][last] * (rates[last][to] / exits[last]);
    }
  }
  lateShares_.assign(count, 0);
  lateShares_[0] = 1;
  for (std::size_t state = 1; state < count; ++state) {
    for (std::size_t from = 0; from < state; ++from) lateShares_[state] += lateShares_[from] * rates[from][state];
    lateShares_[state] /= exits[state];
  }
  const double total = std::accumulate(lateShares_.begin(), lateShares_.end(), 0.0);
  for (double& share : lateShares_) share = share / total < transientShare ? 0 : share / total;
}

}  // namespace rbd::simulation
