#include "solvers/simulation/walker.h"

#include <algorithm>

namespace rbd::simulation {
namespace {

constexpr double workPerTouch = 0.1;
constexpr double workPerOffer = 0.4;
constexpr double workPerPoll = 5000;
constexpr double mostImportance = 1e280;
/// Past this size a plant is not copied, and so no failure is forced.
constexpr double mostCopyWork = 5000;

/// The share of late histories that start a state model in any of its lasting states alike, however rare.
double evenStartShare(const Plant& plant) { return 0.25 / static_cast<double>(plant.stateModels.size()); }

}  // namespace

Walker::Walker(const Plant& plant, const Experiment& experiment, const Modes& modes, const Bias& bias,
               const Progress& progress)
    : plant_(plant),
      experiment_(experiment),
      modes_(modes),
      bias_(bias),
      progress_(progress),
      engine_(plant, experiment.regime, random_),
      copyWork_(1 + 0.06 * static_cast<double>(plant.items.size()) + 0.008 * static_cast<double>(plant.gates.size())),
      paths_(1),
      firstStates_(plant.items.size()) {
  for (const Item& item : plant.items) longestTest_ = std::max(longestTest_, item.testInterval);
}

Tally Walker::run(const Order& order, Lessons* lessons) {
  random_.restart(order.seed, order.stream);
  tally_ = {.scores = std::vector<double>(experiment_.periods() * scoreKinds)};
  mostWork_ = order.mostWork;
  nextPoll_ = 0;
  lessons_ = lessons;
  engine_.takeEffort();
  while (tally_.histories < order.histories && tally_.work < order.enoughWork) runHistory();
  return std::move(tally_);
}

double Walker::heaviestStart() const {
  double weight = experiment_.regime.late && !plant_.stateModels.empty() ? 1 / 0.75 : 1;
  for (int mode = 0; mode < std::ssize(modes_.all()); ++mode) {
    if (modes_[mode].cause == Cause::Lottery) weight /= 1 - bias_.share(mode);
  }
  return weight;
}

void Walker::runHistory() {
  Path& trunk = paths_.front();
  account_ = lessons_ ? &lessons_->trunkWork : &unbooked_;
  earned_ = {};
  startWeight_ = 1;
  trunk.stage = 0;
  trunk.world.now = 0;
  // A late moment is at a random place in the calendar of tests.
  constexpr double testsInCalendar = 27720;
  trunk.world.calendarOffset = experiment_.regime.late ? random_.uniform() * testsInCalendar * longestTest_ : 0;
  begin(trunk, true);
  walk(trunk);
  ++tally_.histories;
  for (std::size_t kind = 0; kind < scoreKinds; ++kind) {
    tally_.hits[kind] += earned_[kind] > 0;
    if (lessons_) lessons_->scores[kind].squares += earned_[kind] * earned_[kind];
  }
}

void Walker::begin(Path& path, bool weighted) {
  path.lifts.assign(plant_.items.size(), {});
  path.importance = 1;
  path.recovery = 0;
  path.steps = 0;
  for (int index = 0; index < std::ssize(plant_.items); ++index) {
    const Item& item = plant_.items[index];
    int& state = firstStates_[index];
    state = experiment_.regime.late && isLostInTheEnd(item);
    if (item.chain) {
      state = drawFirstState(item, weighted);
    } else if (item.failedAtStart > 0 && state == 0) {
      const int mode = modes_.ofItem(index).first;
      const double tilt = bias_.share(mode);
      const double chance = item.failedAtStart + (1 - item.failedAtStart) * tilt;
      state = random_.uniform() < chance;
      startWeight_ *= state == 1 ? item.failedAtStart / chance : 1 / (1 - tilt);
      if (state == 1) path.lifts[index].mode = mode;
    }
  }
  engine_.start(path.world, firstStates_);
  path.isDown = experiment_.goal.holds(path.world);
  spend(2 + workPerTouch * static_cast<double>(plant_.items.size()));
}

int Walker::drawFirstState(const Item& item, bool weighted) {
  if (!experiment_.regime.late || experiment_.atOutage == AtOutage::StartAnew) return item.chain->start();
  const std::vector<double>& shares = item.chain->lateShares();
  const double even = weighted ? evenStartShare(plant_) : 0;
  const auto lasting = static_cast<double>(std::ranges::count_if(shares, [](double share) { return share > 0; }));
  const auto chanceOf = [&](int state) { return (1 - even) * shares[state] + even / lasting; };
  int drawn = 0;
  double left = random_.uniform();
  for (int state = 0; state < item.chain->size() && left >= 0; ++state) {
    if (shares[state] == 0) continue;
    drawn = state;
    left -= chanceOf(state);
  }
  startWeight_ *= shares[drawn] / chanceOf(drawn);
  return drawn;
}

void Walker::walk(Path& path) {
  World& world = path.world;
  do {
    for (;;) {
      while (!world.called.empty()) tryToStart(path);
      engine_.settle(world);
      if (world.called.empty()) break;
    }
    ++tally_.events;
    spend(1 + workPerTouch * static_cast<double>(engine_.takeEffort()));
    // What happens at one moment counts only by how it ends.
    if (world.agenda.soonest() > world.now && !(endMoment(path) && passTime(path))) return;
  } while (takeEvent(path));
}

bool Walker::endMoment(Path& path) {
  const bool wasDown = std::exchange(path.isDown, experiment_.goal.holds(path.world));
  if (wasDown || !path.isDown || experiment_.atOutage == AtOutage::End) return true;
  score(path, Score::Outages, 1);
  if (experiment_.atOutage == AtOutage::GoOn) return true;
  if (path.depth > 0) return false;
  begin(path, false);
  return true;
}

bool Walker::passTime(Path& path) {
  World& world = path.world;
  const double due = world.agenda.soonest();
  for (; path.stage < experiment_.stages.size(); ++path.stage) {
    const Stage& stage = experiment_.stages[path.stage];
    if (path.isDown && experiment_.atOutage == AtOutage::End && stage.period != none) {
      score(path, Score::Outages, 1);
      score(path, Score::Hours, world.now);
      return false;
    }
    const double until = std::min(due, stage.end);
    if (until == never) {
      score(path, Score::Hours, never);
      return false;
    }
    if (path.isDown) {
      score(path, Score::Hours, until - world.now);
    } else if (stage.pace > 0) {
      forceFailures(path, until);
    }
    if (lessons_) {
      noteLevel(path, Score::Hours, until - world.now);
      if (path.depth == 0 && stage.pace > 0) lessons_->trunkHours[path.level()] += until - world.now;
    }
    world.now = until;
    if (due <= stage.end) return true;
    spend(workPerTouch);
    if (!stage.closesPeriod) continue;
    if (lessons_) noteLevel(path, Score::DownAtEnd, 1);
    if (path.isDown) score(path, Score::DownAtEnd, 1);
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
    setLift(path, slot, {});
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
  } else if (const Lift lift = path.lifts[item]; to == chain.start() || lift.steps <= 1) {
    setLift(path, item, {});
  } else {
    const double kept = 1 - 1.0 / lift.steps;
    setLift(path, item, {std::pow(lift.factor, kept), chain.exitRate(to, true), none, lift.steps - 1});
  }
  engine_.move(path.world, item, to);
  return path.importance > path.label;
}

void Walker::failNaturally(Path& path, int item, Cause cause) {
  const ItemRange own = modes_.ofItem(item);
  const bool needsDraw = !plant_.items[item].repair.isFixed() && experiment_.regime.repairs;
  const double exposure = needsDraw ? random_.exponential() : 1;
  if (!experiment_.aims.empty() && own.first < own.last) {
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

void Walker::forceFailures(Path& path, double until) {
  const double offerRate = bias_.push(path.level()) * (experiment_.stages[path.stage].pace + path.recovery);
  for (double when = path.world.now; (when += random_.exponential() / offerRate) < until;) {
    const int mode = bias_.drawMode(random_.uniform());
    double* const own = account_;
    if (lessons_) account_ = &lessons_->branchWork[path.level()];
    spend(workPerOffer);
    account_ = own;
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
    forced = std::min(forced, 4.0);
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
  double* const own = account_;
  for (auto left = static_cast<long long>(std::min(random_.roundFairly(expected), 1e15)); left > 0; --left) {
    if (lessons_) account_ = &lessons_->branchWork[parent.level()];
    spend(copyWork_);
    if (paths_.size() == parent.depth + 1) paths_.emplace_back();
    Path& child = paths_[parent.depth + 1];
    child = parent;
    ++child.depth;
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
  account_ = own;
}

void Walker::raise(Path& path, int mode, double factor) {
  const Mode& kind = modes_[mode];
  const Lift& before = path.lifts[kind.item];
  setLift(path, kind.item, {before.factor * factor, kind.recovery, mode, std::min(before.steps + 1, levelCount)});
  if (lessons_) noteLevel(path, Score::Outages, 1);
}

void Walker::setLift(Path& path, int item, const Lift& lift) {
  Lift& current = path.lifts[item];
  path.steps += lift.steps - current.steps;
  if (path.steps == 0) {
    path.importance = 1;
    path.recovery = 0;
  } else {
    if (lift.factor != current.factor) path.importance = path.importance / current.factor * lift.factor;
    path.recovery = std::max(0.0, path.recovery - current.recovery + lift.recovery);
  }
  current = lift;
}

void Walker::score(const Path& path, Score kind, double amount) {
  const int period = experiment_.stages[path.stage].period;
  if (period == none) return;
  const double weighted = amount * startWeight_ / path.importance;
  tally_.scores[scoreIndex(kind, period)] += weighted;
  earned_[scoreIndex(kind)] += weighted;
  if (!lessons_) return;
  Lessons::OfScore& lesson = lessons_->scores[scoreIndex(kind)];
  lesson.total += weighted;
  for (const Lift& lift : path.lifts) {
    if (lift.mode != none) lesson.byMode[lift.mode] += weighted;
  }
  tally_.work += 0.01 * static_cast<double>(path.lifts.size());
}

void Walker::noteLevel(const Path& path, Score kind, double amount) {
  lessons_->scores[scoreIndex(kind)].byLevel[path.level()] += amount * startWeight_ / path.importance;
}

void Walker::spend(double work) {
  tally_.work += work;
  *account_ += work;
  if (tally_.work < nextPoll_) return;
  nextPoll_ = tally_.work + workPerPoll;
  progress_.throwIfCancelled();
  if (tally_.work > mostWork_) throw OutOfWork();
}

}  // namespace rbd::simulation
