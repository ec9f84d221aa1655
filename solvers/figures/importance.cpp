#include <cmath>

#include "solvers/figures/attempts.h"
#include "solvers/figures/figures.h"
#include "solvers/figures/items.h"
#include "solvers/figures/over_time.h"

namespace rbd::exact {
namespace {

/// Shares of two chances below which their difference has lost too many digits, and all of them.
constexpr double fewDigitsLeft = 1e-5;
constexpr double rounding = 4e-15;

/// With one unit of the item held, and so taken out of the repairs. Common causes still reach a group that is held up.
Circuit holding(const Circuit& circuit, SignalIndex item, Held how) {
  Circuit held = circuit;
  Signal& signal = held.signals[item];
  if (signal.gate == Gate::Units && signal.count > 1) {
    --signal.count;
    if (how == Held::Up) --signal.need;
    held.changed.push_back(item);
  } else if (signal.gate == Gate::Group && how == Held::Up) {
    for (SignalIndex part = signal.first; part < item; ++part) {
      if (held[part].isLeaf()) held.hold(part, Held::Up);
    }
  } else {
    held.hold(item, how);
  }
  return held;
}

Sensitivities sensitivitiesOf(Process& process, const Average& average, SignalIndex self, const Circuit& circuit) {
  Sensitivities found(circuit.size());
  for (std::size_t node = 0; node < average.instants.size(); ++node) {
    process.spread(average.instants[node], average.shares[node], self, found);
  }
  return found;
}

/// The chain rule gives the importance of what is independent. The rest is solved again, held down and held up.
class Weigher {
 public:
  Weigher(const Circuit& circuit, const Effort& effort)
      : circuit_(circuit), effort_(effort), planner_(circuit, Regime::LongRun, effort) {
    const ProcessPointer system = planner_.processOf(circuit.root());
    const Average average = averageOf(*system);
    traits_ = system->traits;
    unavailability_ = average.chance.down;
    requireNegligible(traits_.missedShare, unavailability_);
    known_ = sensitivitiesOf(*system, average, circuit.root(), circuit);
  }

  Method method() const { return traits_.method; }

  double birnbaumOf(SignalIndex item) {
    const Coupling& coupling = planner_.coupling();
    if (circuit_[item].isLeaf() && coupling.clusterOf(item) == none) return known_[item].value_or(0);
    if (circuit_[item].gate == Gate::Group && coupling.isModule(item) && known_[item]) return *known_[item];
    const SignalIndex module = moduleAround(item);
    const Chance down = chanceOf(holding(circuit_, item, Held::Down), module);
    const Chance up = chanceOf(holding(circuit_, item, Held::Up), module);
    const double scale = std::min(down.down, up.up);
    const double change = fallOf(up, down);
    if (std::abs(change) > fewDigitsLeft * scale) return *known_[module] * change;
    return *known_[module] *
           chanceOfBeingCritical(item, module).value_or(std::abs(change) > rounding * scale ? change : 0);
  }

  Answer criticalityOf(SignalIndex item, double birnbaum) {
    if (unavailability_ == 0) return {{}, method(), {}, tr("In the long run the load is always powered.")};
    const ProcessPointer own = ownFailuresOf(planner_, item);
    const double down = averageOf(*own).chance.down;
    requireNegligible(own->traits.missedShare, down);
    return {birnbaum * (down / unavailability_), method(), {}, {}};
  }

 private:
  /// The smallest sub-diagram that can be solved for the item in place of the whole.
  SignalIndex moduleAround(SignalIndex item) const {
    if (!traits_.testIntervals.empty()) return circuit_.root();
    for (PlaceIndex place = circuit_[item].place; place > 0; place = circuit_.places[place].parent) {
      const SignalIndex out = circuit_.places[place].out;
      if (known_[out] && planner_.coupling().isModule(out)) return out;
    }
    return circuit_.root();
  }

  /// Without a subtraction, for a block that bears on no other once it is held, as where only crews couple them.
  std::optional<double> chanceOfBeingCritical(SignalIndex item, SignalIndex module) const {
    if (circuit_[item].gate != Gate::Units || circuit_[item].count > 1) return std::nullopt;
    const Unit coin{.failedAtStart = 0.5};
    Circuit tossed = circuit_;
    tossed.signals[item].unit = &coin;
    tossed.changed.push_back(item);
    try {
      Planner planner(tossed, Regime::LongRun, effort_);
      if (planner.coupling().clusterOf(item) != none) return std::nullopt;
      const ProcessPointer process = planner.processOf(module);
      if (process->traits.missedShare > 0) return std::nullopt;
      return sensitivitiesOf(*process, averageOf(*process), module, tossed)[item].value_or(0);
    } catch (const Refusal&) {
      return std::nullopt;
    }
  }

  Chance chanceOf(const Circuit& held, SignalIndex module) const {
    const ProcessPointer process = Planner(held, Regime::LongRun, effort_).processOf(module);
    const Chance chance = averageOf(*process).chance;
    requireNegligible(*known_[module] * process->traits.missedShare,
                      std::max(unavailability_, *known_[module] * chance.down));
    return chance;
  }

  const Circuit& circuit_;
  Effort effort_;
  Planner planner_;
  Sensitivities known_;
  Traits traits_;
  double unavailability_ = 0;
};

}  // namespace

void addImportance(const Request& request, Results& results) {
  const Circuit& circuit = request.circuit;
  withGrowingEffort(request.mission, request.progress, [&](const Effort& effort) {
    Weigher weigher(circuit, effort);
    std::vector<Importance> found;
    for (SignalIndex item = 0; item < circuit.size(); ++item) {
      if (!standsForItems(circuit[item])) continue;
      request.progress.advance(static_cast<double>(item) / circuit.size());
      const Answer birnbaum{weigher.birnbaumOf(item), weigher.method(), {}, {}};
      const Answer criticality =
          request.wants(Figure::Criticality) ? weigher.criticalityOf(item, *birnbaum.value) : Answer{};
      for (int unit = 0; unit < circuit[item].count; ++unit) {
        if (unit % 1024 == 0) request.progress.throwIfCancelled();
        ItemName name = nameOf(circuit, item, unit);
        found.push_back({std::move(name.id), std::move(name.node), std::move(name.label), birnbaum, criticality});
      }
    }
    results.importance = std::move(found);
    for (const Figure figure : request.wanted) results.figures[figure].method = weigher.method();
  });
}

}  // namespace rbd::exact
