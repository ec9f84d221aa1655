#include "solvers/simulation/walker.h"

#include <algorithm>
#include <cmath>

namespace rbd::solver::simulation {
namespace {

constexpr double workPerTouch = 0.1;
constexpr double workPerStart = 2;
constexpr std::size_t mostAdvice = 1'000'000;

/// A late moment is at a random place among this many of the longest period of tests or work: the multiple of 1 to 12.
constexpr double periodsInCalendar = 27720;
/// Several failed starts make an outage only while their call lasts, and so are cheap to force: for each, and for all.
constexpr double urgentForOne = 0.35;
constexpr double urgentForAll = 2.2;

double copyWorkOf(const Plant& plant) {
  return 1 + 0.06 * static_cast<double>(plant.components.size()) +
         0.008 * static_cast<double>(plant.logic.gates().size());
}

}  // namespace

Walker::Walker(const Plant& plant, const Experiment& experiment, const Modes& modes, const Bias& bias,
               const Guide* guide, Guide::Notebook& notebook, const Progress& progress)
    : plant_(plant),
      experiment_(experiment),
      modes_(modes),
      bias_(bias),
      guide_(guide),
      notebook_(notebook),
      engine_(plant, experiment.conditions, random_),
      starts_(plant, experiment, modes, bias),
      ledger_(experiment, progress),
      journal_(plant),
      witness_(plant),
      copyWork_(copyWorkOf(plant)),
      paths_(1) {
  for (const Component& component : plant.components) longestPeriod_ = std::max(longestPeriod_, component.testInterval);
  for (const Round& round : plant.rounds) longestPeriod_ = std::max(longestPeriod_, round.every);
  const auto starters =
      std::ranges::count_if(plant.components, [](const Component& one) { return one.startFailure > 0; });
  if (!guide && starters > 2 && experiment.conditions.repairs && !experiment.aims.empty()) {
    urgentStart_ = std::min(urgentForOne, urgentForAll / static_cast<double>(starters));
  }
}

Tally Walker::run(const Order& order, Lessons* lessons) {
  random_.restart(order.seed, order.stream);
  ledger_.open(order.mostWork, lessons);
  chooser_.restart(~order.seed, order.stream);
  ledger_.outages().resize(order.outages);
  engine_.takeEffort();
  if (notebook_.size() * modes_.all().size() > mostAdvice) notebook_.clear();
  while (ledger_.tally().histories < order.histories && ledger_.tally().work < order.enoughWork) runHistory();
  return ledger_.tally();
}

void Walker::runHistory() {
  Path& trunk = paths_.front();
  trunk.weight = 1;
  trunk.leg = 0;
  trunk.world.now = 0;
  // Stretches that lie end to end meet rare work in its true proportion, and each is still at a random moment.
  const bool follows = std::fmod(ledger_.tally().histories, experiment_.stretchesInCycle) != 0;
  trunk.world.calendarOffset = follows                       ? trunk.world.calendarOffset + experiment_.span
                               : experiment_.conditions.late ? random_.uniform() * periodsInCalendar * longestPeriod_
                                                             : 0;
  begin(trunk);
  walk(trunk);
  ledger_.endHistory();
}

void Walker::begin(Path& trunk) {
  const Start& start = starts_.draw(random_);
  trunk.weight *= start.weight;
  trunk.clearLifts(plant_.components.size());
  for (const int mode : start.lotteries) trunk.lifts[modes_[mode].component].mode = mode;
  engine_.start(trunk.world, start.states);
  journal_.truncate(0);
  trunk.isDown = experiment_.goal.holds(trunk.world);
  trunk.isStarting = true;
  trunk.lengthsPassed = tellingLengths.size();

  ledger_.spend(workPerStart + workPerTouch * static_cast<double>(plant_.components.size()), trunk.forcedAt);
}

void Walker::settle(Path& path) {
  do {
    while (!path.world.called.empty()) tryToStart(path);
    engine_.settle(path.world);
  } while (!path.world.called.empty());
}

void Walker::walk(Path& path) {
  World& world = path.world;
  do {
    settle(path);
    ledger_.countEvent();
    ledger_.spend(1 + workPerTouch * static_cast<double>(engine_.takeEffort()), path.forcedAt);
    // What happens at one moment counts only by how it ends.
    if (!engine_.isDue(world) && !(endMoment(path) && passTime(path))) return;
  } while (takeEvents(path));
}

bool Walker::endMoment(Path& path) {
  const bool wasDown = std::exchange(path.isDown, experiment_.goal.holds(path.world));
  // A failure to start at time 0 is no change from up to down, unless any outage ends the history.
  const bool wasNeverUp = std::exchange(path.isStarting, false) && experiment_.atOutage == AtOutage::GoOn;
  if (wasDown || wasNeverUp || !path.isDown || experiment_.atOutage == AtOutage::End) return true;
  ledger_.score(path, Score::Outages, 1);
  path.downSince = path.world.now;
  path.lengthsPassed = 0;
  if (experiment_.atOutage == AtOutage::GoOn) return true;
  if (path.depth > 0) return false;
  begin(path);
  settle(path);
  path.isDown = experiment_.goal.holds(path.world);
  return true;
}

bool Walker::passTime(Path& path) {
  World& world = path.world;
  const double due = world.agenda.soonest();
  for (; path.leg < experiment_.legs.size(); ++path.leg) {
    const Leg& leg = experiment_.legs[path.leg];
    if (leg.isBlackout && !world.isInBlackout) {
      if (!engine_.beginBlackout(world)) return false;
      ledger_.score(path, Score::DownAtEnd, 1);
      return true;
    }
    if (path.isDown && experiment_.atOutage == AtOutage::End && leg.period != none) {
      if (experiment_.noted == Noted::BlackoutEnds) {
        ledger_.note(path, witness_.endOf(world, world.now - experiment_.start()), 1);
      }
      ledger_.score(path, Score::Outages, 1);
      ledger_.score(path, Score::Hours, world.now);
      return false;
    }
    // What is set for the very end of a period belongs to the next.
    const bool isInLeg =
        plant_.jitter == 0 || leg.end == forever ? due <= leg.end : due < leg.end - engine_.jitterAt(leg.end);
    const double until = isInLeg ? std::max(due, world.now) : leg.end;
    if (until == forever) {
      ledger_.score(path, Score::Hours, forever);
      return false;
    }
    if (path.isDown) {
      if (leg.period != none) scoreOutage(path, until);
      if (experiment_.noted == Noted::Lengths) noteLengths(path, until);
    } else if (leg.pace > 0) {
      forceFailures(path, until);
    }
    ledger_.noteStay(path, until - world.now);
    world.now = until;
    if (isInLeg) return true;
    ledger_.spend(workPerTouch, path.forcedAt);
    if (!leg.closesPeriod) continue;
    ledger_.noteLevel(path, Score::DownAtEnd, 1);
    if (path.isDown) ledger_.score(path, Score::DownAtEnd, 1);
  }
  return false;
}

void Walker::scoreOutage(const Path& path, double until) {
  const double hours = until - path.world.now;
  const double share = experiment_.goal.weighsShortfall ? plant_.shortfallIn(path.world.outlook) : 1;
  ledger_.score(path, Score::Hours, share * hours);
  if (experiment_.noted == Noted::Absences) ledger_.note(path, witness_.absencesIn(path.world), hours);
  if (!ledger_.outages().empty()) keepOutage(path, until);
}

void Walker::noteLengths(Path& path, double until) {
  const double lasted = until - path.downSince - engine_.jitterAt(until);
  for (; path.lengthsPassed < tellingLengths.size() && tellingLengths.at(path.lengthsPassed) < lasted;
       ++path.lengthsPassed) {
    ledger_.note(path, Note(1, static_cast<char32_t>(path.lengthsPassed)), 1);
  }
}

// Each place holds a moment with a chance in step with its weight in the batch.
void Walker::keepOutage(const Path& path, double until) {
  const double hours = until - path.world.now;
  const double share = path.weighted(hours) / ledger_.tally().scores[scoreIndex(Score::Hours)];
  std::vector<Outage>& kept = ledger_.outages();
  const auto passedOver = [&] { return share < 1 ? std::floor(chooser_.exponential() / -std::log1p(-share)) : 0; };
  for (double place = passedOver(); share > 0 && place < static_cast<double>(kept.size()); place += 1 + passedOver()) {
    kept[static_cast<std::size_t>(place)] = journal_.outageAt(path.world, path.world.now + hours * chooser_.uniform());
  }
}

void Walker::fail(Path& path, int component, Cause cause, double repairExposure) {
  if (experiment_.keepsOutages) journal_.noteFailure({path.world.now, component, cause, repairExposure});
  if (cause != Cause::Start) path.lastFailed = component;
  if (path.world.isInBlackout) {
    path.world.components[component].loss =
        cause == Cause::Start ? BlackoutEnd::FailedStart : BlackoutEnd::RunningFailure;
  }
  engine_.fail(path.world, component, repairExposure);
}

bool Walker::takeEvents(Path& path) {
  while (engine_.isDue(path.world)) {
    if (!takeEvent(path)) return false;
    if (engine_.isDue(path.world)) ledger_.spend(workPerTouch, path.forcedAt);
  }
  return true;
}

bool Walker::takeRenewals(Path& path, std::span<const int> renewed) {
  for (const int component : renewed) {
    path.dropLift(component);
    if (experiment_.keepsOutages) journal_.noteRepair(path.world.now, component);
  }
  return renewed.empty() || path.importance > path.label;
}

bool Walker::takeEvent(Path& path) {
  World& world = path.world;
  const int slot = world.agenda.soonestSlot();
  if (slot >= std::ssize(world.components)) return takeRenewals(path, engine_.takeSetTime(world, slot));
  if (plant_.components[slot].chain) return takeMove(path, slot);
  const ComponentState& state = world.components[slot];
  if (state.health == Health::Up) {
    failNaturally(path, slot, state.wear == Wear::Waiting ? Cause::Dormancy : Cause::Ageing);
  } else if (state.health == Health::Hidden) {
    engine_.reveal(world, slot);
  } else {
    path.dropLift(slot);
    if (path.importance <= path.label) return false;
    if (experiment_.keepsOutages) journal_.noteRepair(world.now, slot);
    engine_.restore(world, slot);
  }
  return true;
}

bool Walker::takeMove(Path& path, int component) {
  const StateChain& chain = *plant_.components[component].chain;
  const int from = path.world.components[component].state;
  const std::size_t move = engine_.drawMove(path.world, component);
  const int to = chain.movesFrom(from)[move].to;
  if (path.world.isInBlackout && chain[to].level < chain[from].level) {
    engine_.move(path.world, component, from);
    return true;
  }
  if (path.world.isInBlackout) path.world.components[component].loss = BlackoutEnd::RunningFailure;
  if (const int mode = modes_.ofMove(component, from, move); mode != none) {
    raise(path, mode, factorOf(path, mode));
  } else if (const Lift lift = path.lifts[component]; to == chain.start() || lift.steps <= 1) {
    path.setLift(component, {});
  } else {
    const double kept = 1 - 1.0 / lift.steps;
    path.setLift(component,
                 {std::pow(lift.factor, kept), chain.exitRate(to), none, static_cast<std::int16_t>(lift.steps - 1)});
  }
  engine_.move(path.world, component, to);
  return path.importance > path.label;
}

}  // namespace rbd::solver::simulation
