#include "solvers/simulation/certainty.h"

#include <algorithm>
#include <functional>

namespace rbd::simulation {
namespace {

/// Whether a gate is on with just these items up. A battery conducts if it outlasts `hours`, or is being charged.
bool isOnWith(const Plant& plant, GateIndex gate, const std::function<bool(const Item&)>& isUp, double hours) {
  Spreader spreader(plant.gates);
  GateStates states;
  std::vector<GateIndex> touched;
  spreader.reset(states);
  for (const Item& item : plant.items) {
    if (isUp(item)) spreader.switchOn(states, item.works);
  }
  do {
    spreader.spread(states, touched);
    for (const Battery& battery : plant.batteries) {
      const bool conducts = battery.autonomy > hours || (battery.charger != none && states[battery.charger].rank > 0);
      if (conducts && states[battery.charged].surplus < 0) spreader.switchOn(states, battery.charged);
    }
  } while (!spreader.isSettled());
  return states[gate].rank > 0;
}

std::vector<int> statesMet(const StateChain& chain, Regime regime) {
  const std::vector<int> distances = chain.distancesFrom(StateChain::start, !regime.repairs);
  std::vector<int> states;
  for (int state = 0; state < chain.size(); ++state) {
    if (regime.late ? chain.lateShares()[state] > 0 : distances[state] >= 0) states.push_back(state);
  }
  return states;
}

bool mayBe(const Item& item, bool down, Regime regime, double hours) {
  if (item.chain) {
    return std::ranges::any_of(statesMet(*item.chain, regime),
                               [&](int state) { return item.chain->isDown(state) == down; });
  }
  if (!down) return item.failedAtStart < 1 && !(regime.late && isLostInTheEnd(item));
  const bool outlasts = !item.life.ends() || (item.life.isFixed() && item.life.mean() > hours);
  return !outlasts || item.failedAtStart > 0 || item.dormantRate > 0 || item.startFailure > 0;
}

}  // namespace

Certainty certaintyOf(const Plant& plant, const Experiment& experiment) {
  const Regime regime = experiment.regime;
  const Goal& goal = experiment.goal;
  if (goal.gate == none) {
    const std::vector<int> states = statesMet(*plant.items[goal.item].chain, regime);
    if (std::ranges::find(states, goal.state) == states.end()) return Certainty::AlwaysUp;
    return states.size() == 1 ? Certainty::AlwaysDown : Certainty::Open;
  }
  const double hours = regime.late ? never : experiment.span;
  const auto isSure = [&](const Item& item) { return !mayBe(item, true, regime, hours); };
  if (isOnWith(plant, goal.gate, isSure, hours)) return Certainty::AlwaysUp;
  const auto mayWork = [&](const Item& item) { return mayBe(item, false, regime, hours); };
  return isOnWith(plant, goal.gate, mayWork, regime.late ? never : -1) ? Certainty::Open : Certainty::AlwaysDown;
}

bool mayLastForEver(const Plant& plant, Regime regime) {
  const auto mayLast = [&](const Item& item) {
    if (item.chain) return item.chain->mayStayUpForEver();
    const bool failsToStart = item.startFailure >= 1 || (regime.repairs && item.startFailure > 0);
    return !item.wearsOut() && item.failedAtStart < 1 && !failsToStart;
  };
  return isOnWith(plant, plant.out, mayLast, never);
}

bool comesToRest(const Plant& plant) {
  return std::ranges::none_of(plant.items, [](const Item& item) {
    if (!item.chain) return item.repair.ends() && item.wearsOut();
    const Regime late{.late = true};
    return std::ranges::any_of(statesMet(*item.chain, late), [&](int state) {
      return std::ranges::any_of(item.chain->movesFrom(state), [&](const auto& move) {
        return item.chain->isDown(move.to) != item.chain->isDown(state);
      });
    });
  });
}

bool keepsRenewing(const Plant& plant, Regime regime) {
  if (std::ranges::any_of(plant.batteries, [](const Battery& battery) { return battery.charger == none; })) {
    return false;
  }
  if (!regime.repairs) {
    return plant.items.size() == 1 && plant.items[0].chain && plant.items[0].chain->alwaysReturns(true);
  }
  return std::ranges::all_of(plant.items, [&](const Item& item) {
    if (item.chain) return item.chain->alwaysReturns(plant.items.size() == 1);
    return item.failedAtStart == 0 && !isLostInTheEnd(item);
  });
}

}  // namespace rbd::simulation
