#include "solvers/simulation/study.h"

#include <algorithm>

#include "graph/words.h"
#include "solvers/simulation/certainty.h"

namespace rbd::simulation {
namespace {

using enum Figure;

constexpr std::size_t hoursScore = scoreIndex(Score::Hours);
constexpr std::size_t outagesScore = scoreIndex(Score::Outages);

struct LongRun {
  Answer unavailability;
  Answer outagesPerHour;
  Answer meanUp = undefined();
  Answer meanDown = undefined();
};

LongRun readLongRun(const Samples& samples, double span, bool wantsOutages) {
  const Estimate down = samples.estimate([&](auto means) { return means[hoursScore] / span; });
  const double outages = samples.hits(Score::Outages);
  LongRun run{chanceAnswer(down, samples.hits(Score::Hours), samples.unseenChance()), certain(0)};
  if (!wantsOutages) return run;
  run.outagesPerHour = scaled(meanAnswer(samples.mean(outagesScore), outages, samples.unseenChance()), 1 / span);
  if (!run.outagesPerHour.value) {
    run.meanUp = run.meanDown = {.method = run.outagesPerHour.method, .remark = run.outagesPerHour.remark};
    const double leastUp = run.unavailability.interval ? 1 - run.unavailability.interval->high : 0;
    if (leastUp > 0) run.meanUp.interval = {leastUp / run.outagesPerHour.interval->high, never};
    return run;
  }
  const auto perUpHour = [&](auto means) { return means[outagesScore] / std::max(span - means[hoursScore], 0.0); };
  run.meanUp = reciprocal(meanAnswer(samples.estimate(perUpHour), outages, 0));
  const auto perOutage = [](auto means) { return means[hoursScore] / means[outagesScore]; };
  run.meanDown = meanAnswer(samples.estimate(perOutage), outages, 0);
  return run;
}

}  // namespace

Study::Study(const Project& project, const DiagramId& diagram, const SolveOptions& options, Budget budget)
    : project_(project),
      diagram_(diagram),
      options_(options),
      budget_(budget),
      plant_(buildPlant(project, diagram, {.down = options.heldDown}, budget.progress)),
      missionHours_(project.missionTime.hours()) {}

bool Study::wants(std::initializer_list<Figure> figures) const {
  return std::ranges::find_first_of(options_.figures, figures) != options_.figures.end();
}

void Study::give(Figure figure, Answer answer) {
  if (wants({figure})) results_.figures[figure] = std::move(answer);
}

Results Study::run() {
  std::vector<void (Study::*)(double)> tasks;
  const auto plan = [&](std::initializer_list<Figure> figures, void (Study::*task)(double)) {
    if (wants(figures)) tasks.push_back(task);
  };
  // Those that are usually quick come first, and leave the rest what they don't use.
  plan({Reliability, Unreliability}, &Study::noRepair);
  plan({Mttf}, &Study::lifeWithoutRepair);
  plan({Kg, Unavailability, DowntimePerYear, OutagesPerYear, MeanUp, MeanDown}, &Study::longRun);
  plan({MeanUnavailability}, &Study::missionDowntime);
  plan({ExpectedOutages}, &Study::missionOutages);
  plan({UnreliabilityWithRepair}, &Study::firstOutage);
  plan({OperationalAvailability}, &Study::lateFirstOutage);
  plan({PointUnavailability}, &Study::missionEnd);
  plan({MttfWithRepair}, &Study::lifeWithRepair);
  plan({StatesLongRun}, &Study::lateStates);
  plan({StatesAtMission}, &Study::missionStates);
  plan({Birnbaum, Criticality}, &Study::importance);
  for (std::size_t task = 0; task < tasks.size(); ++task) (this->*tasks[task])(budget_.allowance(tasks.size() - task));
  give(CutSets, notSimulated(tr("Cut sets follow from the structure: a simulation doesn't give them.")));
  budget_.progress.advance(1);
  return std::move(results_);
}

void Study::longRun(double allowance) {
  const bool wantsOutages = wants({OutagesPerYear, MeanUp, MeanDown}) && !comesToRest(plant_);
  std::vector<Score> aims{Score::Hours};
  if (wantsOutages) aims.push_back(Score::Outages);
  const Experiment experiment = lateStretch(plant_, {plant_.out}, aims);
  const Certainty certainty = certaintyOf(plant_, experiment);
  LongRun run{certain(certainty == Certainty::AlwaysDown ? 1 : 0), certain(0)};
  if (certainty == Certainty::Open) {
    const auto shortfall = [&](const Samples& samples) {
      const LongRun sofar = readLongRun(samples, experiment.span, wantsOutages);
      if (!wantsOutages) return marginOfBoth(sofar.unavailability);
      return std::max({marginOfBoth(sofar.unavailability), relativeMargin(sofar.outagesPerHour),
                       relativeMargin(sofar.meanUp), relativeMargin(sofar.meanDown)});
    };
    run = readLongRun(sample(plant_, experiment, shortfall, allowance, budget_), experiment.span, wantsOutages);
  }
  const Answer unavailability = judged(run.unavailability);
  give(Kg, complement(unavailability));
  give(Unavailability, unavailability);
  give(DowntimePerYear, scaled(unavailability, hoursPerYear));
  give(OutagesPerYear, scaled(judged(run.outagesPerHour), hoursPerYear));
  give(MeanUp, judged(run.meanUp));
  give(MeanDown, judged(run.meanDown));
}

void Study::noRepair(double allowance) {
  const Answer unreliability =
      sampleChance(plant_, toFirstOutage(plant_, withoutRepair, mission()), allowance, budget_);
  give(Reliability, complement(unreliability));
  give(Unreliability, unreliability);
}

void Study::missionEnd(double allowance) {
  give(PointUnavailability,
       sampleChance(plant_, fromNew(plant_, {plant_.out}, mission(), {Score::DownAtEnd}), allowance, budget_));
}

void Study::missionDowntime(double allowance) {
  give(MeanUnavailability,
       sampleChance(plant_, fromNew(plant_, {plant_.out}, mission(), {Score::Hours}), allowance, budget_));
}

void Study::missionOutages(double allowance) {
  const Experiment experiment = fromNew(plant_, {plant_.out}, mission(), {Score::Outages});
  const auto changes = [](const Item& item) { return item.wearsOut() || item.chain; };
  const bool isStill = plant_.batteries.empty() && std::ranges::none_of(plant_.items, changes);
  if (isStill || certaintyOf(plant_, experiment) != Certainty::Open) return give(ExpectedOutages, certain(0));
  const auto read = [](const Samples& samples) {
    return meanAnswer(samples.mean(outagesScore), samples.hits(Score::Outages), samples.unseenChance());
  };
  const auto shortfall = [&](const Samples& samples) { return relativeMargin(read(samples)); };
  give(ExpectedOutages, judged(read(sample(plant_, experiment, shortfall, allowance, budget_))));
}

void Study::firstOutage(double allowance) {
  give(UnreliabilityWithRepair, sampleChance(plant_, toFirstOutage(plant_, withRepair, mission()), allowance, budget_));
}

void Study::lateFirstOutage(double allowance) {
  give(OperationalAvailability,
       complement(sampleChance(plant_, lateMission(plant_, missionHours_), allowance, budget_)));
}

Answer Study::timeToOutage(Regime regime, double allowance) {
  if (mayLastForEver(plant_, regime)) return {.value = never, .method = Method::Simulation};
  const Experiment experiment = wholeLife(plant_, regime);
  if (certaintyOf(plant_, experiment) == Certainty::AlwaysDown) return certain(0);
  const auto read = [](const Samples& samples) -> Answer {
    const Estimate life = samples.mean(hoursScore);
    if (life.value == never) return {.value = never, .method = Method::Simulation};
    return meanAnswer(life, samples.hits(Score::Hours), samples.batches() > 0 ? 0 : never);
  };
  const auto shortfall = [&](const Samples& samples) {
    const Answer life = read(samples);
    return life.value == never ? 0 : relativeMargin(life);
  };
  const auto follow = [&](double work) { return read(sample(plant_, experiment, shortfall, work, budget_)); };
  const auto isGood = [&](const Answer& life) {
    return life.value == never || relativeMargin(life) <= budget_.accuracy;
  };

  const double end = budget_.spent + allowance;
  Answer best;
  if (keepsRenewing(plant_, regime)) {
    best = follow(allowance / 100);
    if (isGood(best)) return best;
    const Answer renewed = timeByRenewals(regime, 0.6 * allowance);
    if (relativeMargin(renewed) <= relativeMargin(best)) best = renewed;
    if (relativeMargin(best) <= 1.25 * budget_.accuracy) return best;
  }
  Answer followed = follow(0.9 * (end - budget_.spent));
  if (followed.value == never) return followed;
  if (relativeMargin(followed) < relativeMargin(best)) best = followed;
  return best.value ? judged(best) : timeAtLeast(regime, allowance / 10);
}

// A plant that is started anew at each outage has them at the rate of one over the time to the first.
Answer Study::timeByRenewals(Regime regime, double allowance) {
  const Experiment experiment = renewingStretch(plant_, regime);
  // New items and the first test differ from late ones for about this long.
  double youth = 0;
  for (const Item& item : plant_.items) {
    youth = std::max({youth, item.testInterval, item.life.isMemoryless() ? 0 : item.life.mean()});
  }
  const auto read = [&](const Samples& samples) {
    const Answer outages = meanAnswer(samples.mean(outagesScore), samples.hits(Score::Outages), samples.unseenChance());
    return reciprocal(scaled(outages, 1 / experiment.span));
  };
  const auto shortfall = [&](const Samples& samples) { return relativeMargin(read(samples)); };
  Answer life = read(sample(plant_, experiment, shortfall, allowance, budget_));
  if (life.interval) life.interval = {std::max(0.0, life.interval->low - youth), life.interval->high + youth};
  return life;
}

Answer Study::timeAtLeast(Regime regime, double allowance) {
  const Answer early = sampleChance(plant_, toFirstOutage(plant_, regime, mission()), allowance, budget_);
  Answer life = notSimulated(tr("The first outage is too far off for the simulation to follow histories up to it."));
  if (!early.interval) return life;
  life.method = Method::Simulation;
  life.interval = {missionHours_ * (1 - early.interval->high), never};
  return life;
}

Answer Study::lateChance(const Plant& plant, GateIndex gate, double allowance) {
  return sampleChance(plant, lateStretch(plant, {gate}, {Score::Hours}), allowance, budget_);
}

void Study::states(Figure figure, StateProbabilities& table, double allowance) {
  double count = 0;
  for (const auto& [id, item] : plant_.stateModels) {
    count += plant_.items[item].chain ? plant_.items[item].chain->size() : 0;
  }
  if (count > mostParts) return give(figure, notSimulated(tr("There are too many states to simulate each of them.")));
  for (const auto& [id, item] : plant_.stateModels) {
    const auto& chain = plant_.items[item].chain;
    for (int state = 0; chain && state < chain->size(); ++state) {
      const Goal goal{.item = item, .state = state};
      const Experiment experiment = figure == StatesLongRun ? lateStretch(plant_, goal, {Score::Hours})
                                                            : fromNew(plant_, goal, mission(), {Score::DownAtEnd});
      table[id][chain->idOf(state)] = sampleChance(plant_, experiment, allowance / count, budget_);
    }
  }
  give(figure, undefined());
}

}  // namespace rbd::simulation
