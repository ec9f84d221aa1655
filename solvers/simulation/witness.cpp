#include "solvers/simulation/witness.h"

#include <algorithm>

namespace rbd::solver::simulation {

bool Witness::isAbsent(const World& world, int component) const {
  const ComponentState& state = world.components[component];
  const StateChain* chain = plant_.components[component].chain;
  return state.outings > 0 || (chain ? chain->isDown(state.state) : state.health != Health::Up);
}

Note Witness::absencesIn(const World& world) const {
  Note note;
  for (int component = 0; component < std::ssize(world.components); ++component) {
    if (isAbsent(world, component)) note.push_back(static_cast<char32_t>(component));
  }
  return note;
}

const Witness::Outcome& Witness::outcomeOf(const Unfolding::Absences& absences) {
  const auto [known, isNew] = outcomes_.try_emplace(absences);
  if (!isNew) return known->second;
  if (!unfolding_) unfolding_.emplace(plant_.logic);
  unfolding_->begin(absences);
  known->second = {unfolding_->hoursUntilOff(plant_.out), true};
  for (int timer = 0; timer < std::ssize(plant_.timers()); ++timer) {
    const bool isAwaited = unfolding_->outlook().holds(timer) && !unfolding_->outlook().hasRun(timer);
    if (isAwaited && plant_.timers()[timer].role == TimerRole::Transfer) known->second.isByAutonomy = false;
  }
  return known->second;
}

Note Witness::endOf(const World& world, double hours) {
  using enum BlackoutEnd;
  const auto noteOf = [](BlackoutEnd end) { return Note(1, static_cast<char32_t>(end)); };
  Unfolding::Absences absences;
  std::vector<bool> isTaken(world.components.size());
  const auto take = [&](int component) {
    if (!isTaken[component]) absences.emplace_back(plant_.components[component].gate, 1);
    isTaken[component] = true;
  };
  const auto bringsIt = [&] { return outcomeOf(absences).hours <= hours * (1 + 1e-9) + 1e3 * plant_.jitter; };
  for (const int component : plant_.blackedOut) take(component);
  if (bringsIt()) return noteOf(outcomeOf(absences).isByAutonomy ? FuelOrCharge : TransferGap);
  for (const BlackoutEnd end : {AlreadyFailed, FailedStart}) {
    for (int component = 0; component < std::ssize(world.components); ++component) {
      if (isAbsent(world, component) && world.components[component].loss == end) take(component);
    }
    if (bringsIt()) return noteOf(end);
  }
  return noteOf(RunningFailure);
}

}  // namespace rbd::solver::simulation
