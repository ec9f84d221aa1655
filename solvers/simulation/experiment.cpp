#include "solvers/simulation/experiment.h"

#include <algorithm>

namespace rbd::simulation {
namespace {

/// A repair outlasts the time at this cumulative hazard once in 160,000.
constexpr double longExposure = 12;
constexpr double stretchPerWarmUp = 4;

struct TimeScales {
  /// Failures before this long ago no longer show, and ages before `ageing` ago have been renewed.
  double memory = 0;
  double ageing = 0;
  double shortestStay = never;
};

double eventRate(const Plant& plant) {
  double rate = 0;
  for (const Item& item : plant.items) {
    if (item.repair.ends()) rate += 2 / (item.life.mean() + item.repair.mean()) + 2 * item.dormantRate;
    for (int state = 0; item.chain && state < item.chain->size(); ++state) {
      rate += item.chain->lateShares()[state] * item.chain->exitRate(state, true);
    }
  }
  return rate;
}

/// How much longer than one repair a queue takes to forget its past.
double queueFactor(const Plant& plant) {
  double factor = 1;
  for (const CrewPool& pool : plant.crewPools) {
    double load = 0;
    for (int index = pool.items.first; index < pool.items.last; ++index) {
      const Item& item = plant.items[index];
      if (item.repair.ends() && item.life.ends()) load += item.repair.mean() / item.life.mean() / pool.crews;
    }
    const double fullQueue = static_cast<double>(pool.items.last - pool.items.first) / pool.crews;
    const double settling = load < 1 ? 0.5 / std::pow(1 - std::sqrt(load), 2) : never;
    factor = std::max(factor, 1 + std::min(fullQueue, std::max(1.0, settling)));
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
  for (const Item& item : plant.items) {
    for (int state = 0; item.chain && state < item.chain->size(); ++state) {
      const double exitRate = item.chain->exitRate(state, true);
      if (exitRate == 0) continue;
      if (state != StateChain::start) stay = std::max(stay, longExposure / exitRate);
      scales.shortestStay = std::min(scales.shortestStay, 1 / exitRate);
    }
    if (!item.repair.ends()) continue;
    repair = std::max(repair, item.repair.isFixed() ? 4 * item.repair.mean() : item.repair.timeAt(longExposure));
    test = std::max(test, item.testInterval);
    scales.shortestStay = std::min(scales.shortestStay, item.repair.mean());
    if (!item.life.isMemoryless()) scales.ageing = std::max(scales.ageing, 10 * item.life.mean());
  }
  for (const Battery& battery : plant.batteries) {
    if (battery.charger != none) autonomy = std::max(autonomy, battery.autonomy);
  }
  scales.memory = std::max(repair * queueFactor(plant) + 3 * (test + autonomy), std::min(stay, affordable));
  if (scales.memory == 0) scales.memory = 1;
  scales.ageing = std::min(scales.ageing, affordable);
  return scales;
}

double affordableHours(const Plant& plant) {
  constexpr double events = 1000;
  const double rate = eventRate(plant);
  return rate > 0 ? (events + 20 * static_cast<double>(plant.items.size())) / rate : never;
}

std::vector<Stage> afterWarmUp(const TimeScales& scales, double span) {
  const double warmUp = scales.ageing + scales.memory;
  return {{scales.ageing, 0}, {warmUp, 1 / std::max(span, scales.memory)}, {warmUp + span, 1 / span, 0, true}};
}

Experiment stretch(const TimeScales& scales, Experiment experiment) {
  experiment.span = stretchPerWarmUp * (scales.ageing + scales.memory);
  experiment.stages = afterWarmUp(scales, experiment.span);
  return experiment;
}

/// Stages that shrink towards each instant, down to `finest`: what is down then may have failed just before.
std::vector<Stage> stagesUpTo(std::span<const double> instants, double finest) {
  std::vector<Stage> stages;
  const double horizon = instants.back();
  const double evenPace = horizon > 0 ? 1 / horizon : 0;
  double start = 0;
  int period = 0;
  for (const double instant : instants) {
    const double weight = (instant - start) * evenPace;
    double left = instant - start;
    for (; left > 4 * finest && left > horizon * 1e-12; left /= 4) {
      stages.push_back({instant - left / 4, weight / left, period});
    }
    stages.push_back({instant, left > 0 ? weight / left : evenPace, period++, true});
    start = instant;
  }
  return stages;
}

}  // namespace

bool isLostInTheEnd(const Item& item) { return !item.repair.ends() && (item.wearsOut() || item.startFailure > 0); }

Experiment lateStretch(const Plant& plant, Goal goal, std::vector<Score> aims) {
  return stretch(timeScalesOf(plant, affordableHours(plant)),
                 {.regime = {.late = true}, .goal = goal, .aims = std::move(aims)});
}

Experiment renewingStretch(const Plant& plant, Regime regime) {
  TimeScales scales = timeScalesOf(plant, never);
  scales.ageing = std::min(scales.ageing, affordableHours(plant));
  return stretch(scales, {.regime = {.repairs = regime.repairs, .late = regime.repairs},
                          .goal = {plant.out},
                          .atOutage = AtOutage::StartAnew,
                          .aims = {Score::Outages}});
}

Experiment lateMission(const Plant& plant, double hours) {
  const TimeScales scales = timeScalesOf(plant, affordableHours(plant));
  return {.regime = {.late = true},
          .goal = {plant.out},
          .atOutage = AtOutage::End,
          .stages = afterWarmUp(scales, hours),
          .aims = {Score::Outages},
          .span = hours};
}

Experiment fromNew(const Plant& plant, Goal goal, std::span<const double> instants, std::vector<Score> aims) {
  const bool wantsInstants = std::ranges::find(aims, Score::DownAtEnd) != aims.end();
  return {.goal = goal,
          .stages = stagesUpTo(instants, wantsInstants ? timeScalesOf(plant, never).shortestStay : never),
          .aims = std::move(aims),
          .span = instants.back()};
}

Experiment toFirstOutage(const Plant& plant, Regime regime, std::span<const double> instants) {
  return {.regime = regime,
          .goal = {plant.out},
          .atOutage = AtOutage::End,
          .stages = stagesUpTo(instants, never),
          .aims = {Score::Outages},
          .span = instants.back()};
}

Experiment wholeLife(const Plant& plant, Regime regime) {
  return {
      .regime = regime, .goal = {plant.out}, .atOutage = AtOutage::End, .stages = {{never, 0, 0, true}}, .span = never};
}

}  // namespace rbd::simulation
