#include <fmt/ranges.h>

#include <cmath>

#include "solvers/figures/attempts.h"
#include "solvers/figures/figures.h"
#include "solvers/figures/held_items.h"
#include "solvers/figures/item_network.h"
#include "solvers/figures/over_time.h"
#include "solvers/model/twins.h"
#include "solvers/numerics/chances.h"

namespace rbd::solver {
namespace {

/// Past this relative error of an importance, the user is told.
constexpr double promisedAccuracy = 1e-6;

/// The chain rule gives the importance of what is independent. The rest is solved again, held down and held up.
class Weigher {
 public:
  Weigher(const Site& site, const Effort& effort)
      : site_(site), planner_(site, Regime::LongRun, effort), held_(planner_) {
    const ProcessPointer system = planner_.processOf(site.root());
    const Average average = averageOf(*system);
    traits_ = system->traits;
    unavailability_ = average.chance.down;
    known_ = sensitivitiesOf(*system, average, site.root(), site);
  }

  const Traits& traits() const { return traits_; }
  bool isCut() const { return traits_.missed.share > Attempt::negligible * unavailability_; }

  struct Weight {
    Importance figures;
    /// The Birnbaum importance's doubt, if that takes digits from a figure that has no interval to show it.
    double doubt = 0;
  };

  const Weight& weightOf(SignalIndex item, bool wantsCriticality) {
    // Twins that are on their own get the same figures from the chain rule, unless a chain beside them was cut.
    if (twins_.empty() && (isCut() || !isLone(item))) twins_ = heldTwinsOf(site_);
    const SignalIndex first = twins_.empty() ? item : twins_[item];
    if (const auto known = weights_.find(first); known != weights_.end()) return known->second;
    Slope slope{known_[item].value_or(0), traits_.missed.share, traits_.missed};
    std::optional<Answer> share;
    if (!isLone(item)) {
      const SignalIndex module = moduleAround(item);
      const auto [inner, spared, sparedMissed] = held_.within(item, module, unavailability_);
      const double outer = *known_[module];
      const double outerDoubt = module == site_.root() ? 0 : traits_.missed.share;
      slope = {outer * inner.value, outer * inner.doubt + outerDoubt * std::abs(inner.value), inner.missed};
      if (hasTimers_ && unavailability_ > 0) {
        const double own =
            module == site_.root() ? unavailability_ : averageOf(*planner_.processOf(module)).chance.down;
        share = shareOf(outer * (own - spared.down), sparedMissed);
      }
    }
    Weight weight{{.birnbaum = answerOf(slope.value, slope.doubt, slope.missed)}};
    if (!weight.figures.birnbaum.interval && !slope.isWithin(promisedAccuracy)) weight.doubt = slope.doubt;
    if (wantsCriticality) weight.figures.criticality = criticalityOf(item, slope);
    weight.figures.share = asShare(share.value_or(weight.figures.criticality));
    return weights_[first] = std::move(weight);
  }

  Importance weakSpotOf(const LikeItems& like) {
    const bool hasOwnFigures = !like.isEntangled || site_[like.signals[0]].isLeaf();
    const Importance one = hasOwnFigures ? weightOf(like.signals[0], true).figures : Importance{};
    const bool isJustOne = (like.units == 1 && !like.isEntangled) || unavailability_ == 0;
    return {like.name.id, like.name.node,  like.name.label,
            one.birnbaum, one.criticality, isJustOne ? one.share : shareOf(like),
            like.units};
  }

  Answer shareOf(const LikeItems& like) {
    const SignalIndex item = like.signals[0];
    if (like.signals.size() == 1 && !like.isEntangled && isLone(item) && traits_.testIntervals.empty()) {
      const Signal& signal = site_[item];
      const Chance unit = averageOf(*ownFailuresOf(planner_, item)).chance;
      const double critical = exactly(signal.need - 1, signal.count - 1, unit);
      const double ratio = critical > 0 ? atLeast(signal.need, signal.count, unit).down / critical : 0;
      return answerOf(known_[item].value_or(0) * ratio / unavailability_, 2 * traits_.missed.share / unavailability_,
                      {});
    }
    std::vector<SignalIndex> key = like.signals;
    if (sparedTwins_.empty()) sparedTwins_ = twinsOf(site_);
    if (key.size() == 1) key[0] = sparedTwins_[item];
    if (!shares_.contains(key)) shares_[key] = shareSparedIn(like.sparedIn(site_));
    return shares_[key];
  }

  std::optional<double> flatBatteryShare() const {
    if (!site_.hasCharges() || unavailability_ == 0) return std::nullopt;
    Site charged = site_;
    charged.holdCharges();
    try {
      return shareSparedIn(charged).value;
    } catch (const Refusal&) {
      return std::nullopt;
    }
  }

 private:
  bool isLone(SignalIndex item) const {
    const Coupling& coupling = planner_.coupling();
    return site_[item].isLeaf() ? coupling.clusterOf(item) == none
                                : coupling.isModule(item) && known_[item] && !coupling.isTangled(item);
  }

  /// `missed` is what the chains behind it leave out, beyond the system's own.
  Answer answerOf(double value, double error, const Missed& missed) const {
    if (!isCut() &&
        (missed.share == 0 || missed.share <= Attempt::negligible * std::max(unavailability_, std::abs(value)) * 10))
      return {value, traits_.method};
    Traits both = traits_;
    both.missed.include(missed);
    return boundedAnswer(both, value, {value - error, value + error});
  }

  Answer criticalityOf(SignalIndex item, const Slope& slope) {
    if (unavailability_ == 0) return {{}, traits_.method, {}, tr("In the long run the load is always powered.")};
    const ProcessPointer own = ownFailuresOf(planner_, item);
    const double down = averageOf(*own).chance.down;
    const double value = slope.value * (down / unavailability_);
    const double error = slope.doubt * (down + own->traits.missed.share) +
                         std::abs(slope.value) * own->traits.missed.share + std::abs(value) * traits_.missed.share;
    return answerOf(value, error / leastUnavailability(), slope.missed);
  }

  double leastUnavailability() const { return std::max(unavailability_ - traits_.missed.share, 0.0); }

  /// A saving is a difference, so one within the error of the whole is none.
  Answer shareOf(double saving, const Missed& missed) const {
    const double share = saving / unavailability_;
    const double error = (traits_.missed.share + missed.share) / leastUnavailability();
    return asShare(
        answerOf(share > std::max(promisedAccuracy, error) ? share : 0, share > error ? error : 2 * error, missed));
  }

  Answer shareSparedIn(const Site& spared) const {
    const ProcessPointer system = Planner(spared, Regime::LongRun, planner_.effort()).processOf(spared.root());
    return shareOf(unavailability_ - averageOf(*system).chance.down, system->traits.missed);
  }

  /// The smallest sub-diagram that can be solved for the item in place of the whole.
  SignalIndex moduleAround(SignalIndex item) const {
    if (!traits_.testIntervals.empty() || planner_.coupling().isTangled(site_.root())) return site_.root();
    for (PlaceIndex place = site_[item].place; place > 0; place = site_.places[place].parent) {
      const SignalIndex out = site_.places[place].out;
      if (known_[out] && planner_.coupling().isModule(out)) return out;
    }
    return site_.root();
  }

  const Site& site_;
  const bool hasTimers_ = site_.hasTimers() || site_.hasDerived();
  Planner planner_;
  HeldItems held_;
  Sensitivities known_;
  Traits traits_;
  double unavailability_ = 0;
  std::vector<SignalIndex> twins_;
  std::vector<SignalIndex> sparedTwins_;
  std::unordered_map<SignalIndex, Weight> weights_;
  std::map<std::vector<SignalIndex>, Answer> shares_;
};

/// The method of a table, and which of its items have fewer true digits than promised.
class Summary {
 public:
  explicit Summary(const Traits& traits) : whole_{.method = traits.method, .remark = remarkOnMissed(traits)} {}

  void add(std::string label, const Answer& figure, double doubt) {
    if (figure.interval && figure.method > whole_.method) whole_ = {.method = figure.method, .remark = figure.remark};
    if (doubt == 0) return;
    if (labels_.size() <= mostNamed) labels_.push_back(labels_.size() < mostNamed ? '"' + std::move(label) + '"' : "…");
    largest_ = std::max(largest_, doubt);
  }

  const Answer& whole() const { return whole_; }
  Answer answer() const { return {.method = whole_.method, .remark = joined(whole_.remark, remark())}; }

 private:
  std::string remark() const {
    if (labels_.empty()) return {};
    return tr(
        "These items matter too little to keep six digits, and their Birnbaum importance may be off by {:.0e}: {}.",
        largest_, fmt::format("{}", fmt::join(labels_, ", ")));
  }

  static constexpr std::size_t mostNamed = 5;
  Answer whole_;
  std::vector<std::string> labels_;
  double largest_ = 0;
};

/// The depth at which the unavailability is close enough for its differences to mean something.
Effort effortFor(const Request& request, double closeEnough) {
  constexpr double forDifferences = 0.02;
  Precision precision = request.precision;
  precision.margin *= forDifferences;
  const auto solve = [&](Attempt& attempt) {
    const ProcessPointer system = systemProcess(request.site, Regime::LongRun, attempt.effort());
    if (system->traits.missed.share == 0) return;
    attempt.allow(system->traits, system->traits.missed.share, averageOf(*system).chance.down);
  };
  const Attempt last = refine(precision, request.effort(), solve, closeEnough);
  if (last.margin() > request.precision.margin) throw tooManyStates();
  return last.effort();
}

}  // namespace

void addImportance(const Request& request, Results& results) {
  const Site& site = request.site;
  Weigher weigher(site, effortFor(request, 1e-4));
  std::vector<Importance> found;
  Summary summary(weigher.traits());
  for (SignalIndex item = 0; item < site.size(); ++item) {
    if (!standsForItems(site[item])) continue;
    request.progress.advance(static_cast<double>(item) / site.size());
    const auto& [figures, doubt] = weigher.weightOf(item, request.wants(Figure::Criticality));
    summary.add(doubt > 0 ? nameOf(site, item).label : "", figures.birnbaum, doubt);
    addUnits(site, item, figures, found);
  }
  results.importance = std::move(found);
  if (request.wants(Figure::Criticality)) results.flatBatteryShare = weigher.flatBatteryShare();
  for (const Figure figure : request.wanted) results.figures[figure] = summary.answer();
}

void addWeakSpots(const Request& request, Results& results) {
  // Shares are read to a tenth of a per cent.
  Weigher weigher(request.site, effortFor(request, 1e-3));
  const std::vector<LikeItems> all = likeItemsOf(request.site);
  Summary summary(weigher.traits());
  for (const LikeItems& like : all) {
    request.progress.advance(static_cast<double>(results.weakSpots.size()) / static_cast<double>(all.size()));
    const Importance& spot = results.weakSpots.emplace_back(weigher.weakSpotOf(like));
    summary.add(spot.label, spot.share, like.isEntangled ? 0 : weigher.weightOf(like.signals[0], true).doubt);
  }
  results.flatBatteryShare = weigher.flatBatteryShare();
  for (const Figure figure : request.wanted)
    results.figures[figure] = figure == Figure::Birnbaum ? summary.answer() : summary.whole();
}

}  // namespace rbd::solver
