#include "solvers/simulation/walker.h"

#include <algorithm>

namespace rbd::simulation {
namespace {

constexpr double workPerTouch = 0.1;
constexpr double workPerOffer = 0.4;
constexpr double workPerStart = 2;
constexpr double mostImportance = 1e280;
/// Past this size a plant is not copied, and so no failure is forced.
constexpr double mostCopyWork = 5000;

/// A late moment is at a random place among this many of the longest test interval: the multiple of 1 to 12.
constexpr double testsInCalendar = 27720;
constexpr double mostForcedStarts = 4;

double copyWorkOf(const Plant& plant) {
  return 1 + 0.06 * static_cast<double>(plant.items.size()) + 0.008 * static_cast<double>(plant.gates.size());
}

}  // namespace

Walker::Walker(const Plant& plant, const Experiment& experiment, const Modes& modes, const Bias& bias,
               const Progress& progress)
    : plant_(plant),
      experiment_(experiment),
      modes_(modes),
      bias_(bias),
      engine_(plant, experiment.regime, random_),
      starts_(plant, experiment, modes, bias),
      ledger_(experiment, progress),
      copyWork_(copyWorkOf(plant)),
      paths_(1) {
  for (const Item& item : plant.items) longestTest_ = std::max(longestTest_, item.testInterval);
}

Tally Walker::run(const Order& order, Lessons* lessons) {
  random_.restart(order.seed, order.stream);
  ledger_.open(order.mostWork, lessons);
  engine_.takeEffort();
  while (ledger_.tally().histories < order.histories && ledger_.tally().work < order.enoughWork) runHistory();
  return ledger_.tally();
}

void Walker::runHistory() {
  Path& trunk = paths_.front();
  trunk.weight = 1;
  trunk.stage = 0;
  trunk.world.now = 0;
  trunk.world.calendarOffset = experiment_.regime.late ? random_.uniform() * testsInCalendar * longestTest_ : 0;
  begin(trunk);
  walk(trunk);
  ledger_.endHistory();
}

void Walker::begin(Path& trunk) {
  const Start& start = starts_.draw(random_);
  trunk.weight *= start.weight;
  trunk.clearLifts(plant_.items.size());
  for (const int mode : start.lotteries) trunk.lifts[modes_[mode].item].mode = mode;
  engine_.start(trunk.world, start.states);
  trunk.isDown = experiment_.goal.holds(trunk.world);
  ledger_.spend(workPerStart + workPerTouch * static_cast<double>(plant_.items.size()), trunk.forcedAt);
}

void Walker::walk(Path& path) {
  World& world = path.world;
  do {
    for (;;) {
      while (!world.called.empty()) tryToStart(path);
      engine_.settle(world);
      if (world.called.empty()) break;
    }
    ledger_.countEvent();
    ledger_.spend(1 + workPerTouch * static_cast<double>(engine_.takeEffort()), path.forcedAt);
    // What happens at one moment counts only by how it ends.
    if (world.agenda.soonest() > world.now && !(endMoment(path) && passTime(path))) return;
  } while (takeEvent(path));
}

bool Walker::endMoment(Path& path) {
  const bool wasDown = std::exchange(path.isDown, experiment_.goal.holds(path.world));
  if (wasDown || !path.isDown || experiment_.atOutage == AtOutage::End) return true;
  ledger_.score(path, Score::Outages, 1);
  if (experiment_.atOutage == AtOutage::GoOn) return true;
  if (path.depth > 0) return false;
  begin(path);
  return true;
}

bool Walker::passTime(Path& path) {
  World& world = path.world;
  const double due = world.agenda.soonest();
  for (; path.stage < experiment_.stages.size(); ++path.stage) {
    const Stage& stage = experiment_.stages[path.stage];
    if (path.isDown && experiment_.atOutage == AtOutage::End && stage.period != none) {
      ledger_.score(path, Score::Outages, 1);
      ledger_.score(path, Score::Hours, world.now);
      return false;
    }
    const double until = std::min(due, stage.end);
    if (until == never) {
      ledger_.score(path, Score::Hours, never);
      return false;
    }
    if (path.isDown) {
      ledger_.score(path, Score::Hours, until - world.now);
    } else if (stage.pace > 0) {
      forceFailures(path, until);
    }
    ledger_.noteStay(path, until - world.now);
    world.now = until;
    if (due <= stage.end) return true;
    ledger_.spend(workPerTouch, path.forcedAt);
    if (!stage.closesPeriod) continue;
    ledger_.noteLevel(path, Score::DownAtEnd, 1);
    if (path.isDown) ledger_.score(path, Score::DownAtEnd, 1);
  }
  return false;
}

bool Walker::takeEvent(Path& path) {
  World& world = path.world;
  const int slot = world.agenda.soonestSlot();
  if (slot >= std::ssize(world.items)) {
    engine_.runFlat(world, slot);
    return true;
  }
  if (plant_.items[slot].chain) return takeMove(path, slot);
  const ItemState& state = world.items[slot];
  if (state.phase == Phase::Up) {
    failNaturally(path, slot, state.waits > 0 ? Cause::Dormancy : Cause::Ageing);
  } else if (state.phase == Phase::Hidden) {
    engine_.reveal(world, slot);
  } else {
    path.setLift(slot, {});
    if (path.importance <= path.label) return false;
    engine_.restore(world, slot);
  }
  return true;
}

bool Walker::takeMove(Path& path, int item) {
  const StateChain& chain = *plant_.items[item].chain;
  const int from = path.world.items[item].state;
  const std::size_t move = engine_.drawMove(path.world, item);
  const int to = chain.movesFrom(from)[move].to;
  if (const int mode = modes_.ofMove(item, from, move); mode != none) {
    raise(path, mode, factorOf(path, mode));
  } else if (const Lift lift = path.lifts[item]; to == StateChain::start || lift.steps <= 1) {
    path.setLift(item, {});
  } else {
    const double kept = 1 - 1.0 / lift.steps;
    path.setLift(item, {std::pow(lift.factor, kept), chain.exitRate(to, true), none, lift.steps - 1});
  }
  engine_.move(path.world, item, to);
  return path.importance > path.label;
}

void Walker::failNaturally(Path& path, int item, Cause cause) {
  const bool needsDraw = !plant_.items[item].repair.isFixed() && experiment_.regime.repairs;
  const double exposure = needsDraw ? random_.exponential() : 1;
  if (!experiment_.aims.empty()) {
    if (const int mode = modes_.ofFailure(item, cause, exposure); mode != none) raise(path, mode, factorOf(path, mode));
  }
  engine_.fail(path.world, item, exposure);
}

void Walker::tryToStart(Path& path) {
  const int item = path.world.called.back();
  path.world.called.pop_back();
  if (path.world.items[item].phase != Phase::Up) return;
  const ItemRange own = modes_.ofItem(item);
  for (int mode = own.first; mode < own.last; ++mode) {
    if (modes_[mode].cause != Cause::Start) continue;
    branch(path, mode, path.world.now, modes_[mode].likelihood * (factorOf(path, mode) - 1));
  }
  if (random_.uniform() < plant_.items[item].startFailure) failNaturally(path, item, Cause::Start);
}

// Offers come at one steady rate, each for a mode drawn by its share, and are thinned to the rate of its branches.
void Walker::forceFailures(Path& path, double until) {
  const double offerRate = bias_.push(path.level()) * (experiment_.stages[path.stage].pace + path.recovery);
  for (double when = path.world.now; (when += random_.exponential() / offerRate) < until;) {
    const int mode = bias_.drawMode(random_.uniform());
    ledger_.spend(workPerOffer, path.level());
    if (mode == none) continue;
    const double rate = rateOf(modes_[mode], path.world, when);
    if (rate > 0) branch(path, mode, when, rate * (factorOf(path, mode) - 1) / (offerRate * bias_.share(mode)));
  }
}

double Walker::rateOf(const Mode& mode, const World& world, double when) const {
  const Item& item = plant_.items[mode.item];
  const ItemState& state = world.items[mode.item];
  if (mode.cause == Cause::Move) {
    const bool isStuck = !experiment_.regime.repairs && item.chain->isDown(state.state);
    const bool canMove = state.state == mode.move.from && !isStuck && (state.isAgeing() || !mode.move.worsens);
    return canMove ? mode.move.rate : 0;
  }
  if (state.phase != Phase::Up || state.stops > 0) return 0;
  if (mode.cause == Cause::Dormancy) return state.waits > 0 ? mode.likelihood : 0;
  if (mode.cause != Cause::Ageing || state.waits > 0) return 0;
  return item.life.isMemoryless() ? mode.likelihood
                                  : mode.bandShare * item.life.hazardAt(state.age + (when - state.since));
}

double Walker::factorOf(const Path& path, int mode) const {
  const Mode& kind = modes_[mode];
  const double stagePace = experiment_.stages[path.stage].pace;
  if (path.isDown || stagePace == 0 || kind.likelihood == 0 || copyWork_ > mostCopyWork) return 1;
  double forced = bias_.push(path.level()) * bias_.share(mode);
  if (kind.cause == Cause::Start) {
    forced = std::min(forced, mostForcedStarts);
  } else {
    // A slow failure that could as well have come first is rarely the last of an outage's.
    const bool couldComeFirst =
        kind.cause != Cause::Move && !(kind.cause == Cause::Ageing && plant_.items[kind.item].inStandby);
    const double pace = stagePace + path.recovery;
    forced *= couldComeFirst ? std::min(pace, kind.recovery + 1 / experiment_.span) : pace;
  }
  const double factor = forced / kind.likelihood;
  return factor > 1 && factor * path.importance < mostImportance ? factor : 1;
}

void Walker::branch(const Path& parent, int mode, double when, double expected) {
  if (expected <= 0) return;
  const Mode& kind = modes_[mode];
  for (auto left = static_cast<long long>(std::min(random_.roundFairly(expected), 1e15)); left > 0; --left) {
    ledger_.spend(copyWork_, parent.level());
    if (paths_.size() == parent.depth + 1) paths_.emplace_back();
    Path& child = paths_[parent.depth + 1];
    child = parent;
    ++child.depth;
    child.forcedAt = parent.level();
    child.world.now = when;
    raise(child, mode, factorOf(parent, mode));
    child.label = parent.importance + random_.uniform() * (child.importance - parent.importance);
    if (kind.cause == Cause::Move) {
      engine_.move(child.world, kind.item, kind.move.to);
    } else {
      const double inBand = random_.uniform() * std::expm1(kind.leastExposure - kind.mostExposure);
      engine_.fail(child.world, kind.item, kind.leastExposure - std::log1p(inBand));
    }
    walk(child);
  }
}

void Walker::raise(Path& path, int mode, double factor) {
  const Mode& kind = modes_[mode];
  const Lift& before = path.lifts[kind.item];
  path.setLift(kind.item, {before.factor * factor, kind.recovery, mode, std::min(before.steps + 1, levelCount)});
  ledger_.noteLevel(path, Score::Outages, 1);
}

}  // namespace rbd::simulation
