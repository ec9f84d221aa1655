#include "solvers/simulation/certainty.h"

#include <algorithm>
#include <functional>

#include "solvers/model/variants.h"

namespace rbd::solver::simulation {
namespace {

/// Whether a gate is on with just these components up, and with the timers run that hold and don't outlast `hours`.
bool isOnWith(const Plant& plant, GateIndex gate, const std::function<bool(const Component&)>& isUp, double hours) {
  Outlook outlook(plant.logic);
  for (const Component& component : plant.components) {
    if (!isUp(component)) outlook.takeOut(component.gate, 1);
  }
  for (int timer = 0; timer < std::ssize(plant.timers()); ++timer) {
    outlook.setRun(timer, plant.timers()[timer].hours <= hours);
  }
  Consequences consequences;
  outlook.settle(consequences);
  return outlook[gate];
}

std::vector<int> statesMet(const Component& model, Conditions conditions) {
  const std::vector<int> distances = model.chain->distancesFrom(model.chain->start(), !conditions.repairs);
  std::vector<int> states;
  for (int state = 0; state < model.chain->size(); ++state) {
    if (conditions.late ? model.lateShares->at(state) > 0 : distances[state] >= 0) states.push_back(state);
  }
  return states;
}

bool mayBe(const Component& component, bool down, Conditions conditions, double hours) {
  if (component.chain) {
    return std::ranges::any_of(statesMet(component, conditions),
                               [&](int state) { return component.chain->isDown(state) == down; });
  }
  if (!down) return component.failedAtStart < 1 && !(conditions.late && component.isLostInTheEnd);
  const bool outlasts = component.life.isEndless() || (component.life.isFixed() && component.life.mean() > hours);
  return !outlasts || component.failedAtStart > 0 || component.dormantRate > 0 || component.startFailure > 0;
}

}  // namespace

Certainty certaintyOf(const Plant& plant, const Experiment& experiment) {
  const Conditions conditions = experiment.conditions;
  const Goal& goal = experiment.goal;
  const double hours = conditions.late ? forever : experiment.span;
  const auto mayWork = [&](const Component& component) {
    return (conditions.repairs && component.renewedBy) || mayBe(component, false, conditions, hours);
  };
  const auto mayBeOn = [&](const Plant& any, GateIndex gate) {
    return isOnWith(any, gate, mayWork, conditions.late ? forever : -1);
  };
  if (experiment.isBlackout()) return Certainty::Open;
  if ((conditions.repairs && !plant.rounds.empty()) || (goal.gate != none && plant.site.hasDerived())) {
    if (goal.gate != plant.out) return Certainty::Open;
    const Plant best(unhindered(plant.site));
    return mayBeOn(best, best.out) ? Certainty::Open : Certainty::AlwaysDown;
  }
  if (goal.gate == none && !plant.components[goal.component].chain) {
    if (!mayBe(plant.components[goal.component], true, conditions, hours)) return Certainty::AlwaysUp;
    return mayBe(plant.components[goal.component], false, conditions, hours) ? Certainty::Open : Certainty::AlwaysDown;
  }
  if (goal.gate == none) {
    const std::vector<int> states = statesMet(plant.components[goal.component], conditions);
    if (std::ranges::find(states, goal.state) == states.end()) return Certainty::AlwaysUp;
    return states.size() == 1 ? Certainty::AlwaysDown : Certainty::Open;
  }
  const auto isSure = [&](const Component& component) { return !mayBe(component, true, conditions, hours); };
  if (isOnWith(plant, goal.gate, isSure, hours)) return Certainty::AlwaysUp;
  return mayBeOn(plant, goal.gate) ? Certainty::Open : Certainty::AlwaysDown;
}

bool mayLastForEver(const Plant& plant, Conditions conditions) {
  if (plant.site.hasDerived() || (conditions.repairs && !plant.rounds.empty())) return false;
  const auto mayLast = [&](const Component& component) {
    if (component.chain) return component.chain->mayStayUpForEver();
    const bool failsToStart = component.startFailure >= 1 || (conditions.repairs && component.startFailure > 0);
    return !component.wearsOut() && component.failedAtStart < 1 && !failsToStart;
  };
  return isOnWith(plant, plant.out, mayLast, forever);
}

bool comesToRest(const Plant& plant) {
  return plant.rounds.empty() && std::ranges::none_of(plant.components, [](const Component& component) {
           if (!component.chain) return !component.repair.isEndless() && component.wearsOut();
           const Conditions late{.late = true};
           return std::ranges::any_of(statesMet(component, late), [&](int state) {
             return std::ranges::any_of(component.chain->movesFrom(state), [&](const auto& move) {
               return component.chain->isDown(move.to) != component.chain->isDown(state);
             });
           });
         });
}

bool keepsRenewing(const Plant& plant, Conditions conditions) {
  if (std::ranges::count(plant.timers(), none, &Logic::Timer::reset) > 0) {
    return false;
  }
  if (!conditions.repairs) {
    return plant.components.size() == 1 && plant.components[0].chain && plant.components[0].chain->alwaysReturns(true);
  }
  return std::ranges::all_of(plant.components, [&](const Component& component) {
    if (component.chain) return component.chain->alwaysReturns(plant.components.size() == 1);
    return component.failedAtStart == 0 && (component.isRepaired() || component.renewedBy || !component.canFail());
  });
}

}  // namespace rbd::solver::simulation
