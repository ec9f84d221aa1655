#include "solvers/simulation/engine.h"

namespace rbd::simulation {

void Engine::start(World& world, const std::vector<int>& states) {
  starting_ = true;
  world.items.assign(plant_.items.size(), {.since = world.now});
  world.agenda.clear(plant_.items.size() + plant_.batteries.size());
  world.duties.assign(plant_.zones.size(), Duty::Running);
  world.crews.resize(plant_.crewPools.size());
  for (std::size_t pool = 0; pool < world.crews.size(); ++pool) {
    world.crews[pool] = {.free = plant_.crewPools[pool].crews};
  }
  world.called.clear();
  spreader_.reset(world.gates);
  for (int item = 0; item < std::ssize(states); ++item) startItem(world, item, states[item]);
  for (const Battery& battery : plant_.batteries) {
    if (battery.charger != none || !regime_.late) spreader_.switchOn(world.gates, battery.charged);
  }
  effort_ += states.size() + spreader_.spread(world.gates, touched_);
  touched_.clear();
  for (const Group& group : plant_.groups) assignDuties(world, group);
  for (const int zone : plant_.stoppingZones) followStop(world, zone);
  for (int battery = 0; battery < std::ssize(plant_.batteries); ++battery) followCharger(world, battery);
  starting_ = false;
}

void Engine::startItem(World& world, int item, int state) {
  const Item& kind = plant_.items[item];
  ItemState& current = world.items[item];
  if (kind.chain) {
    current.state = static_cast<std::int16_t>(state);
    if (!kind.chain->isDown(state)) spreader_.switchOn(world.gates, kind.works);
    return schedule(world, item);
  }
  if (state == 1) {
    current.phase = Phase::Lost;
    return;
  }
  spreader_.switchOn(world.gates, kind.works);
  if (!kind.life.ends()) {
    current.life = never;
    return;
  }
  if (regime_.late && !kind.life.isMemoryless()) {
    current.life = kind.life.drawInProgress(random_);
    current.age = current.life * random_.uniform();
  } else {
    current.life = kind.life.timeAt(random_.exponential());
  }
  schedule(world, item);
}

void Engine::schedule(World& world, int item) {
  const Item& kind = plant_.items[item];
  const ItemState& state = world.items[item];
  double rate = 0;
  if (kind.chain) {
    if (regime_.repairs || !kind.chain->isDown(state.state)) rate = kind.chain->exitRate(state.state, state.isAgeing());
  } else if (state.isAgeing()) {
    return world.agenda.set(item, world.now + std::max(0.0, state.life - state.age));
  } else if (state.stops == 0) {
    rate = kind.dormantRate;
  }
  world.agenda.set(item, rate > 0 ? world.now + random_.exponential() / rate : never);
}

void Engine::fail(World& world, int item, double repairExposure) {
  const Item& kind = plant_.items[item];
  ItemState& state = world.items[item];
  spreader_.switchOff(world.gates, kind.works);
  if (!regime_.repairs || !kind.repair.ends()) {
    state.phase = Phase::Lost;
    return world.agenda.set(item, never);
  }
  state.repairTime = kind.repair.timeAt(repairExposure);
  if (kind.crewPool != none) world.crews[kind.crewPool].queue.push_back(item);
  if (kind.testInterval > 0) {
    const double test = std::ceil((world.now + world.calendarOffset) / kind.testInterval) * kind.testInterval;
    state.phase = Phase::Hidden;
    return world.agenda.set(item, std::max(world.now, test - world.calendarOffset));
  }
  queueForRepair(world, item);
  sendCrews(world, kind.crewPool);
}

void Engine::queueForRepair(World& world, int item) {
  ItemState& state = world.items[item];
  const int pool = plant_.items[item].crewPool;
  state.phase = pool == none ? Phase::InRepair : Phase::Queued;
  world.agenda.set(item, pool == none ? world.now + state.repairTime : never);
}

void Engine::sendCrews(World& world, int pool) {
  if (pool == none) return;
  CrewState& crews = world.crews[pool];
  effort_ += crews.queue.size() / 8;
  for (auto item = crews.queue.begin(); crews.free > 0 && item != crews.queue.end();) {
    ItemState& state = world.items[*item];
    if (state.phase == Phase::Hidden) {
      ++item;
      continue;
    }
    --crews.free;
    state.phase = Phase::InRepair;
    world.agenda.set(*item, world.now + state.repairTime);
    item = crews.queue.erase(item);
  }
}

void Engine::reveal(World& world, int item) {
  const int pool = plant_.items[item].crewPool;
  if (pool == none) return queueForRepair(world, item);
  // All that one test finds are known before a crew picks the oldest failure.
  for (const int other : world.crews[pool].queue) {
    const bool isFound = world.items[other].phase == Phase::Hidden && world.agenda.dueOf(other) <= world.now;
    if (isFound) queueForRepair(world, other);
  }
  sendCrews(world, pool);
}

void Engine::restore(World& world, int item) {
  const Item& kind = plant_.items[item];
  ItemState& state = world.items[item];
  state.phase = Phase::Up;
  state.life = kind.life.timeAt(random_.exponential());
  state.age = 0;
  state.since = world.now;
  schedule(world, item);
  spreader_.switchOn(world.gates, kind.works);
  if (kind.crewPool == none) return;
  ++world.crews[kind.crewPool].free;
  sendCrews(world, kind.crewPool);
}

void Engine::runFlat(World& world, int slot) {
  world.agenda.set(slot, never);
  spreader_.switchOff(world.gates, plant_.batteries[slot - plant_.items.size()].charged);
}

std::size_t Engine::drawMove(const World& world, int item) {
  const StateChain& chain = *plant_.items[item].chain;
  const ItemState& state = world.items[item];
  const auto& moves = chain.movesFrom(state.state);
  double left = random_.uniform() * chain.exitRate(state.state, state.isAgeing());
  std::size_t drawn = 0;
  for (std::size_t index = 0; index < moves.size() && left >= 0; ++index) {
    if (moves[index].worsens && !state.isAgeing()) continue;
    drawn = index;
    left -= moves[index].rate;
  }
  return drawn;
}

void Engine::move(World& world, int item, int state) {
  const Item& kind = plant_.items[item];
  const bool wasDown = kind.chain->isDown(world.items[item].state);
  if (wasDown && !kind.chain->isDown(state)) spreader_.switchOn(world.gates, kind.works);
  if (!wasDown && kind.chain->isDown(state)) spreader_.switchOff(world.gates, kind.works);
  world.items[item].state = static_cast<std::int16_t>(state);
  schedule(world, item);
}

void Engine::shift(World& world, ItemRange items, std::int16_t ItemState::* reason, int change) {
  effort_ += 2 * (items.last - items.first);
  for (int item = items.first; item < items.last; ++item) {
    ItemState& state = world.items[item];
    if (state.phase == Phase::Up) {
      if (state.isAgeing()) state.age += world.now - state.since;
      state.since = world.now;
    }
    state.*reason = static_cast<std::int16_t>(state.*reason + change);
    if (state.phase == Phase::Up) schedule(world, item);
  }
}

void Engine::assignDuties(World& world, const Group& group) {
  int running = 0;
  for (const int branch : group.branches) {
    const Zone& zone = plant_.zones[branch];
    const Duty before = world.duties[branch];
    Duty duty = Duty::Failed;
    if (world.isOn(zone.up)) duty = running++ < group.need ? Duty::Running : Duty::Waiting;
    world.duties[branch] = duty;
    if ((duty == Duty::Running) == (before == Duty::Running)) continue;
    shift(world, zone.items, &ItemState::waits, duty == Duty::Running ? -1 : 1);
    if (before == Duty::Waiting && !starting_) calledZones_.push_back(branch);
  }
}

void Engine::call(World& world, ItemRange items) {
  for (int item = items.last - 1; item >= items.first; --item) {
    const ItemState& state = world.items[item];
    if (plant_.items[item].startFailure > 0 && state.phase == Phase::Up && state.waits == 0) {
      world.called.push_back(item);
    }
  }
}

void Engine::followStop(World& world, int zone) {
  const Duty duty = world.isOn(plant_.zones[zone].up) ? Duty::Running : Duty::Failed;
  if (std::exchange(world.duties[zone], duty) == duty) return;
  shift(world, plant_.zones[zone].items, &ItemState::stops, duty == Duty::Running ? -1 : 1);
}

void Engine::followCharger(World& world, int battery) {
  const Battery& kind = plant_.batteries[battery];
  const int slot = static_cast<int>(plant_.items.size()) + battery;
  const bool isCharged = world.gates[kind.charged].surplus >= 0;
  if (kind.charger != none && world.isOn(kind.charger)) {
    world.agenda.set(slot, never);
    if (!isCharged) spreader_.switchOn(world.gates, kind.charged);
  } else if (isCharged && world.agenda.dueOf(slot) == never) {
    world.agenda.set(slot, world.now + kind.autonomy);
  }
}

void Engine::settle(World& world) {
  effort_ += spreader_.spread(world.gates, touched_);
  if (touched_.empty()) return;
  // Batteries recharge first, so that duties are assigned on what conducts once the moment is over.
  for (std::size_t next = 0; next != touched_.size();) {
    for (const Watcher& watcher : plant_.watchers[touched_[next++]]) {
      if (watcher.kind == Watcher::Kind::Battery) followCharger(world, watcher.index);
    }
    if (!spreader_.isSettled()) effort_ += spreader_.spread(world.gates, touched_);
  }
  for (const GateIndex gate : touched_) {
    for (const Watcher& watcher : plant_.watchers[gate]) {
      if (watcher.kind == Watcher::Kind::Group) assignDuties(world, plant_.groups[watcher.index]);
      if (watcher.kind == Watcher::Kind::Stop) followStop(world, watcher.index);
    }
  }
  touched_.clear();
  for (; !calledZones_.empty(); calledZones_.pop_back()) call(world, plant_.zones[calledZones_.back()].items);
}

}  // namespace rbd::simulation
