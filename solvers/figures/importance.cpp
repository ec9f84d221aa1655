#include "solvers/figures/attempts.h"
#include "solvers/figures/figures.h"
#include "solvers/figures/items.h"
#include "solvers/figures/over_time.h"

namespace rbd::exact {
namespace {

/// With one unit of the item held, and so taken out of the repairs. Common causes still reach a group that is held up.
Circuit holding(const Circuit& circuit, SignalIndex item, bool up) {
  Circuit held = circuit;
  Signal& signal = held.signals[item];
  if (signal.gate == Gate::Units && signal.count > 1) {
    --signal.count;
    if (up) --signal.need;
    held.changed.push_back(item);
  } else if (signal.gate == Gate::Group && up) {
    for (SignalIndex part = signal.first; part < item; ++part) {
      if (held[part].isLeaf()) held.hold(part, true);
    }
  } else {
    held.hold(item, up);
  }
  return held;
}

/// The chain rule gives the importance of what is independent. The rest is solved again, held down and held up.
class Weigher {
 public:
  Weigher(const Circuit& circuit, const Effort& effort)
      : circuit_(circuit), effort_(effort), planner_(circuit, Regime::LongRun, effort), known_(circuit.size()) {
    const ProcessPointer system = planner_.processOf(circuit.root());
    const Average average = averageOf(*system);
    traits_ = system->traits;
    unavailability_ = average.chance.down;
    requireNegligible(traits_.missedShare, unavailability_);
    for (std::size_t node = 0; node < average.instants.size(); ++node) {
      system->spread(average.instants[node], average.shares[node], circuit.root(), known_);
    }
  }

  Method method() const { return traits_.method; }

  double birnbaumOf(SignalIndex item) {
    const Coupling& coupling = planner_.coupling();
    if (circuit_[item].isLeaf() && coupling.clusterOf(item) == none) return known_[item].value_or(0);
    if (circuit_[item].gate == Gate::Group && coupling.isModule(item) && known_[item]) return *known_[item];
    const SignalIndex module = moduleAround(item);
    const Chance down = chanceOf(holding(circuit_, item, false), module);
    const Chance up = chanceOf(holding(circuit_, item, true), module);
    return *known_[module] * (down.down < up.up ? down.down - up.down : up.up - down.up);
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

  Chance chanceOf(const Circuit& held, SignalIndex module) const {
    const ProcessPointer process = Planner(held, Regime::LongRun, effort_).processOf(module);
    const Chance chance = averageOf(*process).chance;
    requireNegligible(*known_[module] * process->traits.missedShare, std::max(unavailability_, *known_[module] * chance.down));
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
      const Answer criticality = request.wants(Figure::Criticality) ? weigher.criticalityOf(item, *birnbaum.value) : Answer{};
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
