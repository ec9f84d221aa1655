#include "solvers/simulation/experiment.h"

#include <algorithm>

namespace rbd::solver::simulation {
namespace {

/// A repair outlasts the time at this cumulative hazard once in 160,000.
constexpr double longExposure = 12;
constexpr double stretchPerWarmUp = 4;

struct TimeScales {
  /// Failures before this long ago no longer show, and ages before `ageing` ago have been renewed.
  double memory = 0;
  double ageing = 0;
  double shortestStay = forever;
};

/// How much longer than one repair a queue takes to forget its past.
double queueFactor(const Plant& plant) {
  double factor = 1;
  std::vector<double> loads(plant.crews.size());
  std::vector<double> fullQueues(loads.size());
  for (const Component& component : plant.components) {
    if (component.crewPool == none) continue;
    const double crews = plant.crews[component.crewPool];
    if (component.isRepaired()) loads[component.crewPool] += component.repair.mean() / component.life.mean() / crews;
    fullQueues[component.crewPool] += 1 / crews;
  }
  for (std::size_t pool = 0; pool < loads.size(); ++pool) {
    const double load = loads[pool];
    const double settling = load < 1 ? 0.5 / std::pow(1 - std::sqrt(load), 2) : forever;
    factor = std::max(factor, 1 + std::min(fullQueues[pool], std::max(1.0, settling)));
  }
  return factor;
}

/// State models start a late history where they would be, so their slow moves get only `affordable` hours.
TimeScales timeScalesOf(const Plant& plant, double affordable) {
  TimeScales scales;
  double repair = 0;
  double test = 0;
  double autonomy = 0;
  double stay = 0;
  double work = 0;
  for (const Component& component : plant.components) {
    for (int state = 0; component.chain && state < component.chain->size(); ++state) {
      const double exitRate = component.chain->exitRate(state);
      if (exitRate == 0) continue;
      if (state != component.chain->start()) stay = std::max(stay, longExposure / exitRate);
      scales.shortestStay = std::min(scales.shortestStay, 1 / exitRate);
    }
    // What nothing else makes as new is so once its turn has come, and a cautious turn may wait for a failure.
    const bool needsRenewal = component.chain || component.failedAtStart > 0 ||
                              (component.canFail() && (!component.isRepaired() || !component.life.isExponential()));
    const bool isRenewed = component.renewedBy && needsRenewal;
    if (isRenewed) work = std::max(work, (component.renewedBy->cautious ? 3 : 1) * component.renewedBy->every.hours());
    if (isRenewed && component.renewedBy->cautious && !component.life.isEndless())
      scales.ageing = std::max(scales.ageing, 10 * component.life.mean());
    if (component.repair.isEndless()) continue;
    repair = std::max(repair,
                      component.repair.isFixed() ? 4 * component.repair.mean() : component.repair.timeAt(longExposure));
    test = std::max(test, component.testInterval);
    scales.shortestStay = std::min(scales.shortestStay, component.repair.mean());
    if (!component.life.isExponential() && !isRenewed)
      scales.ageing = std::max(scales.ageing, 10 * component.life.mean());
  }
  for (const Logic::Timer& timer : plant.timers()) {
    if (timer.reset != none) autonomy = std::max(autonomy, timer.hours);
  }
  double round = 0;
  for (const Round& one : plant.rounds) round = std::max(round, 2 * one.length());
  scales.memory =
      std::max(repair * queueFactor(plant) + 3 * (test + autonomy) + work + round, std::min(stay, affordable));
  if (scales.memory == 0) scales.memory = 1;
  scales.ageing = std::min(scales.ageing, affordable);
  return scales;
}

double affordableHours(const Plant& plant) {
  constexpr double events = 1000;
  const double rate = eventRateOf(plant);
  return rate > 0 ? (events + 20 * static_cast<double>(plant.components.size())) / rate : forever;
}

std::vector<Leg> afterWarmUp(const TimeScales& scales, double span) {
  const double warmUp = scales.ageing + scales.memory;
  return {{scales.ageing, 0}, {warmUp, 1 / std::max(span, scales.memory)}, {warmUp + span, 1 / span, 0, true}};
}

Experiment stretch(const Plant& plant, const TimeScales& scales, Experiment experiment) {
  experiment.span = stretchPerWarmUp * (scales.ageing + scales.memory);
  double cycle = 0;
  for (const Round& round : plant.rounds) cycle = std::max(cycle, round.every);
  if (cycle > 0) {
    experiment.stretchesInCycle = std::max(1.0, std::round(cycle / experiment.span));
    experiment.span = cycle / experiment.stretchesInCycle * std::max(1.0, std::round(experiment.span / cycle));
  }
  experiment.legs = afterWarmUp(scales, experiment.span);
  return experiment;
}

/// Stages that shrink towards each instant, down to `finest`: what is down then may have failed just before.
std::vector<Leg> legsUpTo(std::span<const double> instants, double finest) {
  std::vector<Leg> legs;
  const double horizon = instants.back();
  const double evenPace = horizon > 0 ? 1 / horizon : 0;
  double start = 0;
  int period = 0;
  for (const double instant : instants) {
    const double weight = (instant - start) * evenPace;
    double left = instant - start;
    for (; left > 4 * finest && left > horizon * 1e-12; left /= 4) {
      legs.push_back({instant - left / 4, weight / left, period});
    }
    legs.push_back({instant, left > 0 ? weight / left : evenPace, period++, true});
    start = instant;
  }
  return legs;
}

}  // namespace

double eventRateOf(const Plant& plant) {
  double rate = 0;
  for (const Component& component : plant.components) {
    if (!component.repair.isEndless())
      rate += 2 / (component.life.mean() + component.repair.mean()) + 2 * component.dormantRate;
    for (int state = 0; component.chain && state < component.chain->size(); ++state) {
      rate += component.lateShares->at(state) * component.chain->exitRate(state);
    }
  }
  for (const Round& round : plant.rounds) rate += static_cast<double>(round.turns.size() + 1) / round.every;
  return rate;
}

double memoryOf(const Plant& plant) { return timeScalesOf(plant, 0).memory; }

Experiment lateStretch(const Plant& plant, Goal goal, std::vector<Score> aims) {
  if (!plant.lateObstacle.empty()) throw TooLarge(plant.lateObstacle);
  return stretch(plant, timeScalesOf(plant, affordableHours(plant)),
                 {.conditions = {.late = true}, .goal = goal, .aims = std::move(aims)});
}

Experiment renewingStretch(const Plant& plant, Conditions conditions) {
  TimeScales scales = timeScalesOf(plant, forever);
  scales.ageing = std::min(scales.ageing, affordableHours(plant));
  return stretch(plant, scales,
                 {.conditions = {.repairs = conditions.repairs, .late = conditions.repairs},
                  .goal = {plant.out},
                  .atOutage = AtOutage::StartAnew,
                  .aims = {Score::Outages}});
}

Experiment lateMission(const Plant& plant, double hours) {
  if (!plant.lateObstacle.empty()) throw TooLarge(plant.lateObstacle);
  const TimeScales scales = timeScalesOf(plant, affordableHours(plant));
  return {.conditions = {.late = true},
          .goal = {plant.out},
          .atOutage = AtOutage::End,
          .legs = afterWarmUp(scales, hours),
          .aims = {Score::Outages},
          .span = hours};
}

Experiment lateBlackout(const Plant& plant, std::span<const double> instants) {
  Experiment experiment = lateMission(plant, instants.back());
  experiment.legs.pop_back();
  const double start = experiment.legs.back().end;
  for (Leg leg : legsUpTo(instants, forever)) {
    leg.end += start;
    leg.isBlackout = true;
    experiment.legs.push_back(leg);
  }
  return experiment;
}

Experiment fromNew(const Plant& plant, Goal goal, std::span<const double> instants, std::vector<Score> aims) {
  const bool wantsInstants = std::ranges::find(aims, Score::DownAtEnd) != aims.end();
  return {.goal = goal,
          .legs = legsUpTo(instants, wantsInstants ? timeScalesOf(plant, forever).shortestStay : forever),
          .aims = std::move(aims),
          .span = instants.back()};
}

Experiment toFirstOutage(const Plant& plant, Conditions conditions, std::span<const double> instants) {
  return {.conditions = conditions,
          .goal = {plant.out},
          .atOutage = AtOutage::End,
          .legs = legsUpTo(instants, forever),
          .aims = {Score::Outages},
          .span = instants.back()};
}

Experiment wholeLife(const Plant& plant, Conditions conditions) {
  return {.conditions = conditions,
          .goal = {plant.out},
          .atOutage = AtOutage::End,
          .legs = {{forever, 0, 0, true}},
          .span = forever};
}

}  // namespace rbd::solver::simulation
