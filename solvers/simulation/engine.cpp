#include "solvers/simulation/engine.h"

#include <algorithm>
#include <cassert>

namespace rbd::solver::simulation {

void Engine::start(World& world, const std::vector<int>& states) {
  world.components.assign(states.size(), {});
  world.agenda.clear(states.size() + plant_.timers().size() + plant_.rounds.size());
  world.crews.resize(plant_.crews.size());
  for (std::size_t pool = 0; pool < world.crews.size(); ++pool) world.crews[pool] = {.free = plant_.crews[pool]};
  for (std::vector<int>* list :
       {&world.called, &world.underWay, &world.touchedTimers, &world.lapsedTimers, &world.toTry})
    list->clear();
  world.onTrial = none;
  world.isInBlackout = world.hasBegunWork = false;
  world.outlook.restart(plant_.logic);
  for (int component = 0; component < std::ssize(states); ++component) {
    const Component& kind = plant_.components[component];
    ComponentState& state = world.components[component];
    if (kind.chain) state.state = static_cast<std::int16_t>(states[component]);
    if (!kind.chain && states[component] == 1) state.health = Health::Lost;
    if (kind.chain ? kind.chain->isDown(state.state) : state.health != Health::Up) world.outlook.takeOut(kind.gate, 1);
    if (state.health != Health::Up) continue;
    renew(world, component, conditions_.late);
    world.agenda.prepare(component, drawDue(world, component));
  }
  world.agenda.rank();
  startRounds(world);
  for (int timer = 0; conditions_.late && timer < std::ssize(plant_.timers()); ++timer) {
    if (plant_.timers()[timer].reset == none) world.outlook.setRun(timer, true);
  }
  effort_ += states.size();
  settle(world);
}

void Engine::renew(World& world, int component, bool isWorn) {
  const Distribution& life = plant_.components[component].life;
  ComponentState& state = world.components[component];
  if (!life.isExponential()) {
    state.life = isWorn ? life.lengthInProgress(random_.uniform()) : life.timeAt(random_.exponential());
    state.age = isWorn ? state.life * random_.uniform() : 0;
    state.since = world.now;
  }
}

double Engine::drawDue(const World& world, int component) {
  const Component& kind = plant_.components[component];
  const ComponentState& state = world.components[component];
  double rate = 0;
  if (kind.chain) {
    if (conditions_.repairs || !kind.chain->isDown(state.state)) rate = kind.chain->exitRate(state.state, state.wear);
  } else if (state.wear == Wear::Running && !kind.life.isExponential()) {
    return world.now + std::max(0.0, state.life - state.age);
  } else {
    rate = kind.rateWhile(state.wear);
  }
  return rate > 0 ? world.now + random_.exponential() / rate : forever;
}

void Engine::spare(World& world, int component) {
  if (world.components[component].wear == Wear::Running) world.components[component].life = forever;
  schedule(world, component);
}

void Engine::setConducting(World& world, int component, bool conducts) {
  if (world.components[component].outings == 0)
    world.outlook.takeOut(plant_.components[component].gate, conducts ? -1 : 1);
}

void Engine::fail(World& world, int component, double repairExposure) {
  const Component& kind = plant_.components[component];
  ComponentState& state = world.components[component];
  assert(state.health == Health::Up);
  setConducting(world, component, false);
  if (!conditions_.repairs || world.isInBlackout || kind.repair.isEndless()) {
    state.health = Health::Lost;
    return world.agenda.set(component, forever);
  }
  state.repairTime = kind.repair.timeAt(repairExposure);
  if (kind.crewPool != none) world.crews[kind.crewPool].queue.push_back(component);
  if (kind.testInterval > 0) {
    // There is no test at the very start.
    const double reached = (world.now + world.calendarOffset) / kind.testInterval;
    // A start that fails at planned work has missed a test at that instant.
    const double tests = plant_.rounds.empty() ? std::ceil(reached) : std::floor(reached * (1 + 1e-14)) + 1;
    const double test = (tests == 0 ? 1 : tests) * kind.testInterval;
    state.health = Health::Hidden;
    return world.agenda.set(component, std::max(world.now, test - world.calendarOffset));
  }
  queueForRepair(world, component);
  sendCrews(world, kind.crewPool);
}

void Engine::queueForRepair(World& world, int component) {
  ComponentState& state = world.components[component];
  const int pool = plant_.components[component].crewPool;
  state.health = pool == none ? Health::InRepair : Health::Queued;
  world.agenda.set(component, pool == none ? world.now + state.repairTime : forever);
}

void Engine::sendCrews(World& world, int pool) {
  if (pool == none) return;
  CrewState& crews = world.crews[pool];
  effort_ += crews.queue.size() / 8;
  for (auto component = crews.queue.begin(); crews.free > 0 && component != crews.queue.end();) {
    ComponentState& state = world.components[*component];
    if (state.health == Health::Hidden) {
      ++component;
      continue;
    }
    --crews.free;
    state.health = Health::InRepair;
    world.agenda.set(*component, world.now + state.repairTime);
    component = crews.queue.erase(component);
  }
}

void Engine::reveal(World& world, int component) {
  const int pool = plant_.components[component].crewPool;
  if (pool == none) return queueForRepair(world, component);
  // All that one test finds are known before a crew picks the oldest failure.
  for (const int other : world.crews[pool].queue) {
    const bool isFound = world.components[other].health == Health::Hidden && world.agenda.dueOf(other) <= world.now;
    if (isFound) queueForRepair(world, other);
  }
  sendCrews(world, pool);
}

void Engine::restore(World& world, int component) {
  const Component& kind = plant_.components[component];
  world.components[component].health = Health::Up;
  renew(world, component, false);
  schedule(world, component);
  setConducting(world, component, true);
  if (kind.crewPool == none) return;
  ++world.crews[kind.crewPool].free;
  sendCrews(world, kind.crewPool);
}

std::span<const int> Engine::takeSetTime(World& world, int slot) {
  renewed_.clear();
  if (slot >= plant_.slotOfRound(0)) {
    stepRound(world, slot - plant_.slotOfRound(0));
  } else {
    world.agenda.set(slot, forever);
    world.outlook.setRun(slot - static_cast<int>(plant_.components.size()), true);
  }
  return renewed_;
}

bool Engine::beginBlackout(World& world) {
  for (const Site::TopNode& top : plant_.blackoutMembers) {
    const ComponentRange own = plant_.componentsOf(top.works);
    // One that is out for work still works.
    const auto states = std::span(world.components).subspan(own.first, own.last - own.first);
    const Signal& units = plant_.site[plant_.site[top.works].first];
    const bool isPlain = units.kind == SignalKind::Units && units.node == top.node;
    const bool works = isPlain ? std::ranges::count(states, Health::Up, &ComponentState::health) >= units.need
                               : world.outlook[plant_.logic.gateOf(top.works)];
    if (!works && own.first < own.last) return false;
  }
  world.isInBlackout = true;
  for (int round = 0; round < std::ssize(plant_.rounds); ++round) world.agenda.set(plant_.slotOfRound(round), forever);
  for (int component = 0; component < std::ssize(world.components); ++component) {
    if (world.components[component].health == Health::Up) continue;
    world.components[component].health = Health::Lost;
    world.agenda.set(component, forever);
  }
  for (const int component : plant_.blackedOut) changeOutings(world, component, 1);
  return true;
}

std::size_t Engine::drawMove(const World& world, int component) {
  const StateChain& chain = *plant_.components[component].chain;
  const ComponentState& state = world.components[component];
  const auto& moves = chain.movesFrom(state.state);
  double left = random_.uniform() * chain.exitRate(state.state, state.wear);
  std::size_t drawn = 0;
  for (std::size_t index = 0; index < moves.size() && left >= 0; ++index) {
    if (!moves[index].happensWhile(state.wear)) continue;
    drawn = index;
    left -= moves[index].rate;
  }
  return drawn;
}

void Engine::move(World& world, int component, int state) {
  const Component& kind = plant_.components[component];
  const bool wasDown = kind.chain->isDown(world.components[component].state);
  if (wasDown != kind.chain->isDown(state)) setConducting(world, component, wasDown);
  world.components[component].state = static_cast<std::int16_t>(state);
  schedule(world, component);
}

void Engine::followWear(World& world, ComponentRange components) {
  effort_ += 2 * (components.last - components.first);
  for (int component = components.first; component < components.last; ++component) {
    ComponentState& state = world.components[component];
    const Wear wear = world.outlook.wearOf(plant_.components[component].seat);
    if (wear == state.wear) continue;
    if (std::exchange(state.wear, wear) == Wear::Running) state.age += world.now - state.since;
    state.since = world.now;
    if (state.health == Health::Up) schedule(world, component);
  }
}

void Engine::settle(World& world) {
  // A turn that follows another leaves no instant between them at which all is back.
  if (!world.toTry.empty() && world.onTrial == none && !world.hasBegunWork) beginTrial(world);
  do {
    follow(world);
    if (!world.called.empty()) return;
    setClocks(world);
  } while (goesOnWithTrials(world));
}

// Only what holds once the starts have been tried sets a timer going, or shows a failure.
void Engine::setClocks(World& world) {
  for (; !world.touchedTimers.empty(); world.touchedTimers.pop_back()) {
    const int timer = world.touchedTimers.back();
    const int slot = static_cast<int>(plant_.components.size()) + timer;
    const bool counts = world.outlook.holds(timer) && !world.outlook.hasRun(timer);
    if (counts != (world.agenda.dueOf(slot) < forever))
      world.agenda.set(slot, counts ? world.now + plant_.timers()[timer].hours : forever);
  }
  world.lapsedTimers.clear();
  const auto isFound = [&](int component) {
    return world.components[component].health == Health::Hidden &&
           world.outlook.isWanted(plant_.components[component].seat);
  };
  for (const int component : plant_.foundInUse) {
    if (isFound(component)) world.agenda.set(component, world.now);
  }
}

void Engine::follow(World& world) {
  const bool isNew = world.outlook.isNew();
  for (const int timer : world.lapsedTimers) world.outlook.setRun(timer, true);
  world.outlook.settle(consequences_);
  effort_ += consequences_.gatesVisited;
  world.lapsedTimers = consequences_.lapsed;
  for (const int timer : consequences_.timers) world.touchedTimers.push_back(timer);
  if (isNew) {
    for (const ComponentRange components : plant_.inZone) followWear(world, components);
  }
  for (const int zone : consequences_.zones) followWear(world, plant_.inZone[zone]);
  if (consequences_.called.empty()) return;
  const auto earlier = std::ssize(world.called);
  for (const int zone : consequences_.called) {
    for (int component = plant_.inZone[zone].first; component < plant_.inZone[zone].last; ++component) {
      const Component& kind = plant_.components[component];
      if (kind.startFailure > 0 && world.components[component].health == Health::Up &&
          world.components[component].outings == 0 && world.outlook.isCalled(kind.seat, consequences_)) {
        world.called.push_back(component);
      }
    }
  }
  // Crews take failed starts in the order of the site, and a branch and one inside it may both have been called.
  std::sort(world.called.begin() + earlier, world.called.end(), std::greater());
  world.called.erase(std::unique(world.called.begin() + earlier, world.called.end()), world.called.end());
}

}  // namespace rbd::solver::simulation
