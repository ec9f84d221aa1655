#include "solvers/figures/held_items.h"

#include <array>

#include "solvers/chains/fine_fall.h"
#include "solvers/closed/semi_markov.h"
#include "solvers/figures/attempts.h"
#include "solvers/figures/item_network.h"

namespace rbd::solver {
namespace {

/// Relative errors of a chance from a chain: its bare rounding, and all that its solution may leave.
constexpr double rounding = 4e-15;
constexpr double chainAccuracy = 1e-13;
/// Past this relative error of an importance, a better way is tried.
constexpr double wantedAccuracy = 1e-8;
constexpr std::size_t mostFineStates = 1000;

struct Solved {
  Chance chance;
  double accuracy = 0;
  Missed missed;
};

Site holding(Site site, SignalIndex item, Held how) {
  site.holdItem(item, how);
  return site;
}

/// Whether the rest of the system sees the item only as a whole, and nothing outside can bring it down.
bool isSelfContained(const Site& site, SignalIndex item) {
  const SignalIndex first = site[item].first;
  const auto isOutside = [&](SignalIndex part) { return part < first && !site[part].isConstant(); };
  const auto isPart = [&](SignalIndex input) { return first <= input && input < item; };
  const auto usesPart = [&](const Signal& later) { return std::ranges::any_of(later.inputs, isPart); };
  return std::ranges::none_of(site.closureOf(std::array{item}), isOutside) &&
         std::ranges::none_of(std::span(site.signals).subspan(item + 1), usesPart);
}

/// Whether the item may decide if a block is called that can fail to start. A rate is then split under one hold and
/// not under the other, so that the two chains are rounded differently.
bool steersStarts(const Site& site, SignalIndex item) {
  const auto isPart = [&](SignalIndex signal) { return site[item].first <= signal && signal <= item; };
  const auto mayNotStart = [](const Signal& signal) { return signal.unit && signal.unit->startFailure > 0; };
  std::vector<SignalIndex> others;
  for (const StandbyBranch& branch : site.branches) {
    if (!isPart(branch.group)) others.push_back(branch.group == none ? branch.covered : branch.sound);
  }
  return std::ranges::any_of(site.signals, mayNotStart) && std::ranges::any_of(site.closureOf(others), isPart);
}

/// Those of the leaves that are not held, in one chain. Throws a Refusal unless its rates alone give the long run.
StateSpace wholeChainOf(const Site& held, std::vector<SignalIndex> leaves, SignalIndex module,
                        const Progress& progress) {
  const Coupling coupling(held, Regime::LongRun);
  std::erase_if(leaves, [&](SignalIndex leaf) { return !held[leaf].isLeaf(); });
  // Twins would be counted under one hold and not the other, and their rates then rounded differently.
  const ChainScope scope{.leaves = leaves, .outputs = {module}, .lumpsTwins = false};
  Rules rules(held, coupling, scope);
  const auto refuse = [] { throw NoExactMethod(tr("The long run depends on more than the mean times.")); };
  if (!rules.testIntervals().empty() || !rules.timers().empty()) refuse();
  Exploration found = exploreWhole(rules, mostFineStates, progress);
  std::erase_if(leaves, [&](SignalIndex leaf) { return coupling.clusterOf(leaf) == none; });
  const bool hasMemory = firstWithMemory(held, leaves, Regime::LongRun) != none;
  if (hasMemory && !(mayDependOnlyOnMeans(held, rules) && everyRepairRestores(rules, found))) refuse();
  return std::move(found.space);
}

}  // namespace

Sensitivities sensitivitiesOf(Process& process, const Average& average, SignalIndex self, const Site& site) {
  Sensitivities found(site.size());
  for (std::size_t node = 0; node < average.instants.size(); ++node) {
    process.spread(average.instants[node], average.shares[node], self, found);
  }
  return found;
}

Holding HeldItems::within(SignalIndex item, SignalIndex module, double unavailability) {
  const auto solved = [&](Held how, double mostMissed) {
    Effort effort = effort_;
    effort.depth.mostMissed = mostMissed;
    const Site held = holding(site_, item, how);
    const ProcessPointer process = Planner(held, Regime::LongRun, effort).processOf(module);
    const Traits& own = process->traits;
    const Chance chance = averageOf(*process).chance;
    const bool isIntegrated = !own.testIntervals.empty() || own.method > Method::MarkovChain;
    return Solved{chance, isIntegrated ? own.accuracy : chainAccuracy, own.missed};
  };
  const double finest = effort_.depth.mostMissed;
  const Solved up = solved(Held::Up, finest);
  // With an item down, outages are commoner and more states count. A rough try tells how much may be left out.
  Solved down = solved(Held::Down, std::max(finest, 1e-6));
  const double margin = std::min(unavailability > 0 ? finest / unavailability : 0, 1e-3);
  const double enough = std::max(finest, margin * (fallOf(up.chance, down.chance) - down.missed.share));
  if (down.missed.share > enough) down = solved(Held::Down, enough);
  const double scale = std::min(down.chance.down, up.chance.up);
  const double change = fallOf(up.chance, down.chance);
  Slope best{std::abs(change) > rounding * scale ? change : 0,
             std::max(down.accuracy, up.accuracy) * scale + down.missed.share + up.missed.share, down.missed};
  best.missed.include(up.missed);
  const auto consider = [&](const std::optional<Slope>& other) {
    if (other && other->doubt <= best.doubt) best = *other;
  };
  const auto needsBetter = [&] {
    return !best.isWithin(wantedAccuracy) && best.missed.share <= Attempt::negligible * scale;
  };
  if (needsBetter()) consider(chanceOfBeingCritical(item, module));
  if (needsBetter()) consider(fineDifference(item, module, scale));
  return {best, up.chance, up.missed};
}

// Without a subtraction, for an item that bears on no other once it is held, as where only crews couple them. A
// tossed coin takes its place, and the chain rule gives the coin's importance.
std::optional<Slope> HeldItems::chanceOfBeingCritical(SignalIndex item, SignalIndex module) const {
  if (site_[item].count > 1 || !isSelfContained(site_, item)) return std::nullopt;
  const Unit coin{.failedAtStart = 0.5};
  Site tossed = site_;
  tossed.hold(item, Held::Up);
  Signal& signal = tossed.signals[item];
  signal.kind = SignalKind::Units;
  signal.need = 1;
  signal.unit = &coin;
  try {
    Planner planner(tossed, Regime::LongRun, effort_);
    if (planner.coupling().clusterOf(item) != none) return std::nullopt;
    const ProcessPointer process = planner.processOf(module);
    return Slope{sensitivitiesOf(*process, averageOf(*process), module, tossed)[item].value_or(0),
                 process->traits.missed.share, process->traits.missed};
  } catch (const Refusal&) {
    return std::nullopt;
  }
}

// The same difference in 50 digits, if all that bears on the module fits one small chain.
std::optional<Slope> HeldItems::fineDifference(SignalIndex item, SignalIndex module, double scale) {
  if (fineAllowance_ <= 0) return std::nullopt;
  const std::vector<SignalIndex> leaves = coupling_.leavesBearingOn(std::array{module});
  try {
    const StateSpace up = wholeChainOf(holding(site_, item, Held::Up), leaves, module, effort_.progress);
    const StateSpace down = wholeChainOf(holding(site_, item, Held::Down), leaves, module, effort_.progress);
    if (up == down) return Slope{};
    const std::optional<double> fall = fineFallOf(up, down, fineAllowance_, effort_.progress);
    const double doubt = (steersStarts(site_, item) ? rounding : fineAccuracy) * scale;
    if (fall) return Slope{std::abs(*fall) > doubt ? *fall : 0, doubt};
  } catch (const Refusal&) {
    // The search for states may have been long, and would be so for the next item too.
    fineAllowance_ -= mostFineWork / 4;
  }
  return std::nullopt;
}

}  // namespace rbd::solver
