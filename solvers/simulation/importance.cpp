#include <algorithm>

#include "graph/words.h"
#include "solvers/model/items.h"
#include "solvers/model/twins.h"
#include "solvers/simulation/simulator.h"

namespace rbd::solver::simulation {
namespace {

double marginOf(const Answer& answer) {
  const double centre = answer.value.value_or(0);
  return std::max(answer.interval->high - centre, centre - answer.interval->low);
}

Answer difference(const Answer& first, const Answer& second) {
  if (!first.interval) return first;
  if (!second.interval) return second;
  if (!first.value) {
    return {std::nullopt, Method::Simulation, Interval{-second.interval->high, first.interval->high}, first.remark};
  }
  const double value = *first.value - second.value.value_or(0);
  const double margin = std::hypot(marginOf(first), marginOf(second));
  return {value, Method::Simulation, Interval{value - margin, value + margin}, {}};
}

Answer criticalityOf(const Answer& birnbaum, const Answer& own, const Answer& whole) {
  if (whole.value == 0.0) return undefined();
  for (const Answer* term : {&birnbaum, &own, &whole}) {
    if (!term->value) return {.method = term->method, .remark = term->remark};
  }
  const double share = *own.value / *whole.value;
  const double value = *birnbaum.value * share;
  const double margin = std::hypot(marginOf(birnbaum) * share, *birnbaum.value * marginOf(own) / *whole.value,
                                   value * marginOf(whole) / *whole.value);
  return {value, Method::Simulation, Interval{value - margin, value + margin}, {}};
}

Answer savedShareOf(const Answer& spared, const Answer& whole) {
  if (whole.value == 0.0) return undefined();
  if (!whole.value || !spared.interval) {
    const Answer& missing = whole.value ? spared : whole;
    return {.method = missing.method, .remark = missing.remark};
  }
  const double left = spared.value.value_or(0) / *whole.value;
  const double margin = std::hypot(marginOf(spared), left * marginOf(whole)) / *whole.value;
  return asShare({1 - left, Method::Simulation, Interval{1 - left - margin, 1 - left + margin}, {}});
}

}  // namespace

const Plant& Simulator::plantWith(const std::vector<SignalIndex>& items, Held held) {
  std::unique_ptr<const Plant>& plant = heldPlants_[{items, held}];
  if (plant) return *plant;
  Site site = plant_.site;
  for (const SignalIndex item : items) site.holdItem(item, held);
  return *(plant = std::make_unique<const Plant>(std::move(site)));
}

// By the definition, with a run for each item held down and one for it held up: that is right for coupled items too.
void Simulator::importance(double allowance) {
  const Site& site = plant_.site;
  const std::vector<SignalIndex> twins = heldTwinsOf(site);
  std::map<SignalIndex, Importance> weighed;
  for (SignalIndex item = 0; item < site.size(); ++item) {
    if (standsForItems(site[item])) weighed[twins[item]];
  }
  if (weighed.size() > mostRuns) {
    const Answer refusal = notSimulated(tr("Importance is simulated for at most {} unlike items.", mostRuns));
    give(Figure::Birnbaum, refusal);
    return give(Figure::Criticality, refusal);
  }
  const double each = allowance / static_cast<double>(3 * weighed.size() + 1);
  const double margin = std::exchange(budget_.margin, budget_.margin / 2);
  const Answer whole = lateChance(plant_, {plant_.out}, each);
  for (auto& [item, weight] : weighed) {
    const auto chanceWith = [&](const Plant& plant) { return lateChance(plant, {plant.out}, each); };
    const Answer down = chanceWith(plantWith({item}, Held::Down));
    const Answer up = chanceWith(plantWith({item}, Held::Up));
    const Plant& alone = plantWith(causesReaching(site, item), Held::Up);
    const bool isUnit = site[item].kind == SignalKind::Units;
    const Goal own = isUnit ? Goal{.component = alone.componentOf(item)} : Goal{alone.logic.gateOf(item)};
    weight.birnbaum = difference(down, up);
    weight.criticality = criticalityOf(weight.birnbaum, lateChance(alone, own, each), whole);
    weight.share = site.hasTimers() || site.hasDerived() || !site.plannedWork.empty() ? savedShareOf(up, whole)
                                                                                      : asShare(weight.criticality);
  }
  budget_.margin = margin;
  for (SignalIndex item = 0; item < site.size(); ++item) {
    if (!standsForItems(site[item])) continue;
    const Importance& weight = weighed.at(twins[item]);
    addUnits(site, item,
             {.birnbaum = judged(weight.birnbaum, budget_),
              .criticality = judged(weight.criticality, budget_),
              .share = judged(weight.share, budget_)},
             results_.importance);
  }
  give(Figure::Birnbaum, undefined());
  give(Figure::Criticality, undefined());
}

}  // namespace rbd::solver::simulation
