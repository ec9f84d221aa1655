#include <fmt/ranges.h>

#include <cmath>

#include "solvers/figures/attempts.h"
#include "solvers/figures/figures.h"
#include "solvers/figures/holder.h"
#include "solvers/figures/items.h"
#include "solvers/figures/over_time.h"

namespace rbd::exact {
namespace {

/// Past this relative error of an importance, the user is told.
constexpr double promisedAccuracy = 1e-6;

struct Weight {
  Slope birnbaum;
  /// Of the downtime, where the criticality isn't that.
  std::optional<double> share;
};

/// The chain rule gives the importance of what is independent. The rest is solved again, held down and held up.
class Weigher {
 public:
  Weigher(const Circuit& circuit, const Effort& effort)
      : circuit_(circuit), planner_(circuit, Regime::LongRun, effort), holder_(planner_) {
    const ProcessPointer system = planner_.processOf(circuit.root());
    const Average average = averageOf(*system);
    traits_ = system->traits;
    unavailability_ = average.chance.down;
    requireNegligible(traits_.missedShare, unavailability_);
    known_ = sensitivitiesOf(*system, average, circuit.root(), circuit);
  }

  const Traits& traits() const { return traits_; }

  Weight weightOf(SignalIndex item) {
    const Coupling& coupling = planner_.coupling();
    const bool isLoneLeaf = circuit_[item].isLeaf() && coupling.clusterOf(item) == none;
    const bool isLoneGroup = circuit_[item].gate == Gate::Group && coupling.isModule(item) && known_[item];
    if (isLoneLeaf || isLoneGroup) return {{known_[item].value_or(0), traits_.missedShare}};
    const SignalIndex module = moduleAround(item);
    const auto [inner, spared] = holder_.within(item, module, *known_[module], unavailability_);
    const Slope outer{*known_[module], module == circuit_.root() ? 0 : traits_.missedShare};
    Weight weight{{outer.value * inner.value, outer.value * inner.doubt + outer.doubt * std::abs(inner.value)}};
    if (hasShares())
      weight.share = shareOf(outer.value * fallOf(spared, averageOf(*planner_.processOf(module)).chance));
    return weight;
  }

  std::optional<double> flatBatteryShare() const {
    if (!hasShares()) return std::nullopt;
    Circuit charged = circuit_;
    for (SignalIndex index = 0; index < charged.size(); ++index) {
      if (charged[index].gate == Gate::Charge) charged.hold(index, Held::Up);
    }
    try {
      const ProcessPointer system = Planner(charged, Regime::LongRun, planner_.effort()).processOf(charged.root());
      return shareOf(unavailability_ - averageOf(*system).chance.down);
    } catch (const Refusal&) {
      return std::nullopt;
    }
  }

  Answer criticalityOf(SignalIndex item, double birnbaum) {
    if (unavailability_ == 0) return {{}, traits_.method, {}, tr("In the long run the load is always powered.")};
    const ProcessPointer own = ownFailuresOf(planner_, item);
    const double down = averageOf(*own).chance.down;
    requireNegligible(own->traits.missedShare, down);
    return {birnbaum * (down / unavailability_), traits_.method, {}, {}};
  }

 private:
  bool hasShares() const { return hasAutonomy_ && unavailability_ > 0; }

  /// A saving is a difference, so one within the error of the whole is none.
  double shareOf(double saving) const {
    const double share = saving / unavailability_;
    return std::abs(share) > promisedAccuracy ? share : 0;
  }

  /// The smallest sub-diagram that can be solved for the item in place of the whole.
  SignalIndex moduleAround(SignalIndex item) const {
    if (!traits_.testIntervals.empty()) return circuit_.root();
    for (PlaceIndex place = circuit_[item].place; place > 0; place = circuit_.places[place].parent) {
      const SignalIndex out = circuit_.places[place].out;
      if (known_[out] && planner_.coupling().isModule(out)) return out;
    }
    return circuit_.root();
  }

  const Circuit& circuit_;
  const bool hasAutonomy_ = std::ranges::count(circuit_.signals, Gate::Charge, &Signal::gate) > 0;
  Planner planner_;
  Holder holder_;
  Sensitivities known_;
  Traits traits_;
  double unavailability_ = 0;
};

/// The items whose importance has fewer true digits than promised.
class Doubts {
 public:
  void add(std::string label, double doubt) {
    if (labels_.size() <= mostNamed) labels_.push_back(labels_.size() < mostNamed ? '"' + std::move(label) + '"' : "…");
    largest_ = std::max(largest_, doubt);
  }

  std::string remark() const {
    if (labels_.empty()) return {};
    return tr(
        "These items matter too little to keep six digits, and their Birnbaum importance may be off by {:.0e}: {}.",
        largest_, fmt::format("{}", fmt::join(labels_, ", ")));
  }

 private:
  static constexpr std::size_t mostNamed = 5;
  std::vector<std::string> labels_;
  double largest_ = 0;
};

}  // namespace

void addImportance(const Request& request, Results& results) {
  const Circuit& circuit = request.circuit;
  withGrowingEffort(request.mission, request.progress, [&](const Effort& effort) {
    Weigher weigher(circuit, effort);
    const Method method = weigher.traits().method;
    std::vector<Importance> found;
    Doubts doubts;
    for (SignalIndex item = 0; item < circuit.size(); ++item) {
      if (!standsForItems(circuit[item])) continue;
      request.progress.advance(static_cast<double>(item) / circuit.size());
      const auto [slope, ownShare] = weigher.weightOf(item);
      if (!slope.isWithin(promisedAccuracy)) doubts.add(nameOf(circuit, item).label, slope.doubt);
      const Answer birnbaum{slope.value, method};
      const Answer criticality =
          request.wants(Figure::Criticality) ? weigher.criticalityOf(item, slope.value) : Answer{};
      const Answer share = ownShare ? Answer{ownShare, method} : criticality;
      for (int unit = 0; unit < circuit[item].count; ++unit) {
        if (unit % 1024 == 0) request.progress.throwIfCancelled();
        ItemName name = nameOf(circuit, item, unit);
        found.push_back(
            {std::move(name.id), std::move(name.node), std::move(name.label), birnbaum, criticality, share});
      }
    }
    results.importance = std::move(found);
    if (request.wants(Figure::Criticality)) results.flatBatteryShare = weigher.flatBatteryShare();
    const std::string remark = joined(remarkOnMissed(weigher.traits()), doubts.remark());
    for (const Figure figure : request.wanted) results.figures[figure] = {.method = method, .remark = remark};
  });
}

}  // namespace rbd::exact
