#include <algorithm>
#include <cmath>

#include "solvers/simulation/engine.h"

// The engine's planned work.
namespace rbd::solver::simulation {

// A late history begins with the next turn, and its warm-up outlasts any that would be under way.
void Engine::startRounds(World& world) {
  world.rounds.assign(conditions_.repairs ? plant_.rounds.size() : 0, {});
  for (int number = 0; number < std::ssize(world.rounds); ++number) {
    const Round& round = plant_.rounds[number];
    RoundState& state = world.rounds[number];
    state.origin = round.first;
    if (conditions_.late) {
      state.origin = std::fmod(round.first, round.every) - std::fmod(world.calendarOffset, round.every);
      const double from = world.now + 2 * jitterAt(world.now);
      state.round = std::floor((from - state.origin) / round.every);
      const double passed = (from - state.origin - state.round * round.every) / round.duration;
      state.next = static_cast<int>(std::min(passed + 1, static_cast<double>(round.turns.size())));
    }
    if (state.next == std::ssize(round.turns)) state = {state.origin, state.round + 1, 0};
    scheduleRound(world, number);
  }
}

void Engine::scheduleRound(World& world, int round) {
  const RoundState& state = world.rounds[round];
  const Round& plan = plant_.rounds[round];
  world.agenda.set(plant_.slotOfRound(round), state.origin + state.round * plan.every + state.next * plan.duration);
}

void Engine::stepRound(World& world, int round) {
  const Round& plan = plant_.rounds[round];
  RoundState& state = world.rounds[round];
  if (std::ranges::count(world.underWay, round) > 0) {
    endTurn(world, round);
    for (const int component : plan.turns[state.next - 1].renewed) makeNew(world, component);
  }
  if (state.next == std::ssize(plan.turns)) {
    state = {state.origin, state.round + 1, 0};
  } else if (!plan.turns[state.next++].out.empty()) {
    plan.isCautious ? world.toTry.push_back(round) : beginTurn(world, round);
    world.hasBegunWork = world.hasBegunWork || !plan.isCautious;
  }
  scheduleRound(world, round);
}

void Engine::changeOutings(World& world, int component, int change) {
  const Component& kind = plant_.components[component];
  ComponentState& state = world.components[component];
  const bool works = kind.chain ? !kind.chain->isDown(state.state) : state.health == Health::Up;
  if (works) setConducting(world, component, false);
  state.outings = static_cast<std::uint16_t>(state.outings + change);
  if (works) setConducting(world, component, true);
}

void Engine::beginTurn(World& world, int round) {
  for (const int component : plant_.rounds[round].turns[world.rounds[round].next - 1].out)
    changeOutings(world, component, 1);
  world.underWay.push_back(round);
  world.outlook.prepareTransfers();
}

void Engine::endTurn(World& world, int round) {
  for (const int component : plant_.rounds[round].turns[world.rounds[round].next - 1].out)
    changeOutings(world, component, -1);
  std::erase(world.underWay, round);
}

void Engine::makeNew(World& world, int component) {
  const Component& kind = plant_.components[component];
  const Health health = world.components[component].health;
  if (kind.chain || health != Health::Up) renewed_.push_back(component);
  if (kind.chain) return move(world, component, kind.chain->start());
  if (health == Health::InRepair) return restore(world, component);
  if (health != Health::Up) setConducting(world, component, true);
  if (kind.crewPool != none) std::erase(world.crews[kind.crewPool].queue, component);
  world.components[component].health = Health::Up;
  renew(world, component, false);
  schedule(world, component);
}

void Engine::beginTrial(World& world) {
  const auto first = std::ranges::min_element(world.toTry);
  world.onTrial = *first;
  world.toTry.erase(first);
  scratch_ = world.outlook;
  scratch_.settle(consequences_);
  world.wereUp = plant_.loadsUp;
  std::erase_if(world.wereUp, [&](GateIndex load) { return !scratch_[load]; });
  beginTurn(world, world.onTrial);
}

bool Engine::dropsALoad(const World& world) {
  constexpr std::size_t effortOfALook = 40;
  if (!unfolding_) unfolding_.emplace(plant_.logic);
  unfolding_->resume(world.outlook, [&](int timer) {
    return std::max(0.0, world.agenda.dueOf(static_cast<int>(plant_.components.size()) + timer) - world.now);
  });
  do {
    effort_ += effortOfALook;
    if (!std::ranges::all_of(world.wereUp, [&](GateIndex load) { return unfolding_->outlook()[load]; })) return true;
  } while (unfolding_->advance(plant_.rounds[world.onTrial].duration - jitterAt(world.now)));
  return false;
}

bool Engine::goesOnWithTrials(World& world) {
  world.hasBegunWork = false;
  if (world.onTrial != none) {
    const bool isCalledOff = dropsALoad(world);
    const int round = std::exchange(world.onTrial, none);
    if (isCalledOff) {
      endTurn(world, round);
      // Its own calls are settled before the next turn is tried.
      return world.hasBegunWork = true;
    }
  }
  if (world.toTry.empty()) return false;
  beginTrial(world);
  return true;
}

}  // namespace rbd::solver::simulation
