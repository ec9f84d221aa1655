#include <algorithm>

#include "graph/words.h"
#include "solvers/simulation/study.h"

namespace rbd::simulation {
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
  return judged({value, Method::Simulation, Interval{value - margin, value + margin}, {}});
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
  return judged({value, Method::Simulation, Interval{value - margin, value + margin}, {}});
}

Answer savedShareOf(const Answer& spared, const Answer& whole) {
  if (whole.value == 0.0) return undefined();
  if (!whole.value || !spared.interval) {
    const Answer& missing = whole.value ? spared : whole;
    return {.method = missing.method, .remark = missing.remark};
  }
  const double left = spared.value.value_or(0) / *whole.value;
  const double margin = std::hypot(marginOf(spared), left * marginOf(whole)) / *whole.value;
  return judged({1 - left, Method::Simulation, Interval{1 - left - margin, std::min(1.0, 1 - left + margin)}, {}});
}

}  // namespace

// By the definition, with a run for each item held down and one for it held up: that is right for coupled items too.
void Study::importance(double allowance) {
  if (plant_.parts.size() > mostParts) {
    const Answer refusal = notSimulated(tr("Importance is simulated for at most {} items.", mostParts));
    give(Figure::Birnbaum, refusal);
    return give(Figure::Criticality, refusal);
  }
  const double each = allowance / static_cast<double>(3 * plant_.parts.size() + 1);
  const double accuracy = std::exchange(budget_.accuracy, budget_.accuracy / 2);
  const Answer whole = lateChance(plant_, plant_.out, each);
  for (std::size_t index = 0; index < plant_.parts.size(); ++index) {
    const Part& part = plant_.parts[index];
    const auto chanceWith = [&](Hold how, GateIndex gate) {
      return lateChance(buildPlant(project_, diagram_, {options_.heldDown, index, how}, budget_.progress), gate, each);
    };
    const Answer down = chanceWith(Hold::Down, plant_.out);
    const Answer up = chanceWith(Hold::Up, plant_.out);
    const Answer birnbaum = difference(down, up);
    const Answer criticality = criticalityOf(birnbaum, chanceWith(Hold::Alone, part.works), whole);
    const Answer share = plant_.batteries.empty() ? criticality : savedShareOf(up, whole);
    results_.importance.push_back({part.id, part.node, part.label, birnbaum, criticality, share});
  }
  budget_.accuracy = accuracy;
  give(Figure::Birnbaum, undefined());
  give(Figure::Criticality, undefined());
}

}  // namespace rbd::simulation
