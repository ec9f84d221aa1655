#include <algorithm>
#include <cmath>
#include <utility>

#include "solvers/simulation/walker.h"

// The walker's failures: those that come by themselves, and the branches in which one is forced.
namespace rbd::solver::simulation {
namespace {

constexpr double workPerOffer = 0.4;
constexpr double mostImportance = 1e280;
/// Past this size a plant is not copied, and so no failure is forced.
constexpr double mostCopyWork = 5000;
constexpr double mostForcedStarts = 4;

}  // namespace

void Walker::failNaturally(Path& path, int component, Cause cause) {
  const bool needsDraw = !plant_.components[component].repair.isFixed() && experiment_.conditions.repairs;
  const double exposure = needsDraw ? random_.exponential() : 1;
  if (!experiment_.aims.empty()) {
    consult(path, path.world.now);
    if (const int mode = modes_.ofFailure(component, cause, exposure); mode != none)
      raise(path, mode, factorOf(path, mode));
  }
  fail(path, component, cause, exposure);
}

void Walker::tryToStart(Path& path) {
  const int component = path.world.called.back();
  path.world.called.pop_back();
  if (path.world.components[component].health != Health::Up) return;
  consult(path, path.world.now);
  const ComponentRange own = modes_.ofComponent(component);
  for (int mode = own.first; mode < own.last; ++mode) {
    if (modes_[mode].cause != Cause::Start) continue;
    branch(path, mode, path.world.now, modes_[mode].likelihood * (factorOf(path, mode) - 1));
  }
  if (random_.uniform() < plant_.components[component].startFailure) failNaturally(path, component, Cause::Start);
}

double Walker::consult(Path& path, double from) {
  double change = forever;
  if (guide_) path.advice = &guide_->adviceFor(path, from, change, notebook_, key_);
  return change;
}

double Walker::scaleOfAdvice(const Path& path) const {
  return guide_->scaleIn(experiment_.legs[path.leg]) / path.importance;
}

void Walker::forceFailures(Path& path, double until) {
  for (double from = path.world.now; from < until;) {
    const double change = std::min(until, consult(path, from));
    offerFailures(path, std::exchange(from, change), change);
  }
}

// Offers come at one steady rate, each for a mode drawn by its share, and are thinned to the rate of its branches.
void Walker::offerFailures(Path& path, double from, double until) {
  const double biased = bias_.push(path.level()) * (experiment_.legs[path.leg].pace + path.recovering());
  const double scale = guide_ && copyWork_ <= mostCopyWork ? scaleOfAdvice(path) : 0;
  const double guided = scale > 0 ? scale * path.advice->cumulative.back() : 0;
  for (double when = from; (when += random_.exponential() / (biased + guided)) < until;) {
    const double drawn = random_.uniform() * (1 + guided / biased);
    const int mode =
        drawn < 1 ? bias_.drawMode(drawn, path.level()) : path.advice->modeAt((drawn - 1) * biased / scale);
    ledger_.spend(workPerOffer, path.level());
    if (mode == none) continue;
    const double rate = rateOf(modes_[mode], path.world, when);
    const double offered =
        biased * bias_.share(mode, path.level()) + (scale > 0 ? scale * path.advice->rateOf(mode) : 0);
    if (rate > 0) branch(path, mode, when, rate * (factorOf(path, mode) - 1) / offered);
  }
}

double Walker::rateOf(const Mode& mode, const World& world, double when) const {
  const Component& component = plant_.components[mode.component];
  const ComponentState& state = world.components[mode.component];
  if (mode.cause == Cause::Move) {
    const bool isStuck = !experiment_.conditions.repairs && component.chain->isDown(state.state);
    const bool isHeldBack =
        world.isInBlackout && (*component.chain)[mode.move.to].level < (*component.chain)[state.state].level;
    const bool canMove = state.state == mode.move.from && !isStuck && !isHeldBack && mode.move.happensWhile(state.wear);
    return canMove ? mode.move.rate : 0;
  }
  if (state.health != Health::Up || state.wear == Wear::Stopped) return 0;
  if (mode.cause == Cause::Dormancy) return state.wear == Wear::Waiting ? mode.likelihood : 0;
  if (mode.cause != Cause::Ageing || state.wear == Wear::Waiting) return 0;
  return component.life.isExponential() ? mode.likelihood
                                        : mode.bandShare * component.life.hazardAt(state.age + (when - state.since));
}

double Walker::factorOf(const Path& path, int mode, double urgent) const {
  const Mode& kind = modes_[mode];
  const double legPace = experiment_.legs[path.leg].pace;
  if (path.isDown || legPace == 0 || kind.likelihood == 0 || copyWork_ > mostCopyWork) return 1;
  double forced = bias_.push(path.level()) * bias_.share(mode, path.level());
  if (kind.cause == Cause::Start) {
    forced = std::clamp(forced, kind.leastExposure == 0 ? urgent : 0, mostForcedStarts);
  } else {
    // A slow failure that could as well have come first is rarely the last of an outage's.
    const bool couldComeFirst = kind.cause != Cause::Move &&
                                !(kind.cause == Cause::Ageing && plant_.components[kind.component].seat.branch != none);
    const double pace = legPace + path.recovering();
    forced *= couldComeFirst ? std::min(pace, kind.recovery + 1 / experiment_.span) : pace;
  }
  const double factor = forced / kind.likelihood + (guide_ ? scaleOfAdvice(path) * path.advice->importances[mode] : 0);
  return factor > 1 && factor * path.importance < mostImportance ? factor : 1;
}

void Walker::branch(const Path& parent, int mode, double when, double expected) {
  if (expected <= 0) return;
  const Mode& kind = modes_[mode];
  for (auto left = static_cast<long long>(std::min(random_.roundFairly(expected), 1e15)); left > 0; --left) {
    if (paths_.size() == parent.depth + 1) paths_.emplace_back();
    Path& child = paths_[parent.depth + 1];
    child = parent;
    const std::size_t written = journal_.size();
    ++child.depth;
    const bool isUrgent = kind.cause == Cause::Start && factorOf(parent, mode) > factorOf(parent, mode, 0);
    if (!isUrgent) child.forcedAt = parent.level();
    ledger_.spend(copyWork_, child.forcedAt);
    child.world.now = when;
    raise(child, mode, factorOf(parent, mode));
    child.label = parent.importance + random_.uniform() * (child.importance - parent.importance);
    if (kind.cause == Cause::Move) {
      engine_.move(child.world, kind.component, kind.move.to);
    } else {
      const double inBand = random_.uniform() * std::expm1(kind.leastExposure - kind.mostExposure);
      fail(child, kind.component, kind.cause, kind.leastExposure - std::log1p(inBand));
    }
    walk(child);
    journal_.truncate(written);
  }
}

void Walker::raise(Path& path, int mode, double factor) {
  const Mode& kind = modes_[mode];
  const Lift& before = path.lifts[kind.component];
  Lift lift{before.factor * factor, kind.recovery, mode,
            static_cast<std::int16_t>(std::min(before.steps + 1, levelCount)), static_cast<std::int16_t>(path.level())};
  if (kind.cause == Cause::Start && urgentStart_ > 0 && path.lastFailed != none) {
    lift.caller = path.lastFailed;
    lift.afterwards = static_cast<float>(std::min(factorOf(path, mode, 0), 1e30));
    path.hasCallers = true;
  }
  path.setLift(kind.component, lift);
  ledger_.noteLevel(path, Score::Outages, 1);
}

}  // namespace rbd::solver::simulation
