#include "solvers/figures/holder.h"

#include <array>

#include "solvers/chains/fine_fall.h"
#include "solvers/figures/attempts.h"
#include "solvers/figures/items.h"
#include "solvers/processes/semi_markov.h"

namespace rbd::exact {
namespace {

/// Relative errors of a chance from a chain: its bare rounding, and all that its solution may leave.
constexpr double rounding = 4e-15;
constexpr double chainAccuracy = 1e-13;
/// Past this relative error of an importance, a better way is tried.
constexpr double wantedAccuracy = 1e-8;
constexpr std::size_t mostFineStates = 2000;

struct Solved {
  Chance chance;
  double accuracy = 0;
  double missedShare = 0;
};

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

/// Whether the rest of the system sees the item only as a whole, and nothing outside can bring it down.
bool isSelfContained(const Circuit& circuit, SignalIndex item) {
  const SignalIndex first = circuit[item].first;
  const auto isOutside = [&](SignalIndex part) { return part < first && !circuit[part].isConstant(); };
  const auto isPart = [&](SignalIndex input) { return first <= input && input < item; };
  const auto usesPart = [&](const Signal& later) { return std::ranges::any_of(later.inputs, isPart); };
  return std::ranges::none_of(circuit.closureOf(std::array{item}), isOutside) &&
         std::ranges::none_of(std::span(circuit.signals).subspan(item + 1), usesPart);
}

/// Whether the item may decide if a block is called that can fail to start. A rate is then split under one hold and
/// not under the other, so that the two chains are rounded differently.
bool steersStarts(const Circuit& circuit, SignalIndex item) {
  const auto isPart = [&](SignalIndex signal) { return circuit[item].first <= signal && signal <= item; };
  const auto mayNotStart = [](const Signal& signal) { return signal.unit && signal.unit->startFailure > 0; };
  std::vector<SignalIndex> others;
  for (const StandbyBranch& branch : circuit.branches) {
    if (!isPart(branch.group)) others.push_back(branch.sound);
  }
  return std::ranges::any_of(circuit.signals, mayNotStart) && std::ranges::any_of(circuit.closureOf(others), isPart);
}

/// Those of the leaves that are not held, in one chain. Throws a Refusal unless its rates alone give the long run.
StateSpace wholeChainOf(const Circuit& held, std::vector<SignalIndex> leaves, SignalIndex module,
                        const Progress& progress) {
  const Coupling coupling(held, Regime::LongRun);
  std::erase_if(leaves, [&](SignalIndex leaf) { return !held[leaf].isLeaf(); });
  // Twins would be counted under one hold and not the other, and their rates then rounded differently.
  const ChainScope scope{.leaves = leaves, .outputs = {module}, .lumpsTwins = false};
  Rules rules(held, coupling, scope);
  const auto refuse = [] { throw NoExactMethod(tr("The long run depends on more than the mean times.")); };
  if (!rules.testIntervals().empty() || !rules.batteries().empty()) refuse();
  Exploration found = explore(rules, scope, mostFineStates + 1, progress);
  if (found.codes.size() > mostFineStates || !found.space.leftOut.empty()) throw tooManyStates();
  std::erase_if(leaves, [&](SignalIndex leaf) { return coupling.clusterOf(leaf) == none; });
  const bool hasMemory = firstWithMemory(held, leaves, Regime::LongRun) != none;
  if (hasMemory && !(mayDependOnlyOnMeans(rules) && everyRepairRestores(rules, found))) refuse();
  return std::move(found.space);
}

}  // namespace

Sensitivities sensitivitiesOf(Process& process, const Average& average, SignalIndex self, const Circuit& circuit) {
  Sensitivities found(circuit.size());
  for (std::size_t node = 0; node < average.instants.size(); ++node) {
    process.spread(average.instants[node], average.shares[node], self, found);
  }
  return found;
}

Holding Holder::within(SignalIndex item, SignalIndex module, double moduleImportance, double unavailability) {
  const auto solved = [&](Held how) {
    const Circuit held = holding(circuit_, item, how);
    const ProcessPointer process = Planner(held, Regime::LongRun, effort_).processOf(module);
    const Traits& own = process->traits;
    const Chance chance = averageOf(*process).chance;
    requireNegligible(moduleImportance * own.missedShare, std::max(unavailability, moduleImportance * chance.down));
    const bool isIntegrated = !own.testIntervals.empty() || own.method > Method::MarkovChain;
    return Solved{chance, isIntegrated ? own.accuracy : chainAccuracy, own.missedShare};
  };
  const Solved down = solved(Held::Down);
  const Solved up = solved(Held::Up);
  const double scale = std::min(down.chance.down, up.chance.up);
  const double change = fallOf(up.chance, down.chance);
  Slope best{std::abs(change) > rounding * scale ? change : 0,
             std::max(down.accuracy, up.accuracy) * scale + down.missedShare + up.missedShare};
  const auto consider = [&](const std::optional<Slope>& other) {
    if (other && other->doubt <= best.doubt) best = *other;
  };
  if (!best.isWithin(wantedAccuracy)) consider(chanceOfBeingCritical(item, module));
  if (!best.isWithin(wantedAccuracy)) consider(fineDifference(item, module, scale));
  return {best, up.chance};
}

// Without a subtraction, for an item that bears on no other once it is held, as where only crews couple them. A
// tossed coin takes its place, and the chain rule gives the coin's importance.
std::optional<Slope> Holder::chanceOfBeingCritical(SignalIndex item, SignalIndex module) const {
  if (circuit_[item].count > 1 || !isSelfContained(circuit_, item)) return std::nullopt;
  const Unit coin{.failedAtStart = 0.5};
  Circuit tossed = circuit_;
  tossed.hold(item, Held::Up);
  Signal& signal = tossed.signals[item];
  signal.gate = Gate::Units;
  signal.need = 1;
  signal.unit = &coin;
  try {
    Planner planner(tossed, Regime::LongRun, effort_);
    if (planner.coupling().clusterOf(item) != none) return std::nullopt;
    const ProcessPointer process = planner.processOf(module);
    return Slope{sensitivitiesOf(*process, averageOf(*process), module, tossed)[item].value_or(0),
                 process->traits.missedShare};
  } catch (const Refusal&) {
    return std::nullopt;
  }
}

// The same difference in 50 digits, if all that bears on the module fits one small chain.
std::optional<Slope> Holder::fineDifference(SignalIndex item, SignalIndex module, double scale) {
  if (fineAllowance_ <= 0) return std::nullopt;
  const std::vector<SignalIndex> leaves = leavesBearingOn(circuit_, coupling_, module);
  try {
    const StateSpace up = wholeChainOf(holding(circuit_, item, Held::Up), leaves, module, effort_.progress);
    const StateSpace down = wholeChainOf(holding(circuit_, item, Held::Down), leaves, module, effort_.progress);
    if (up == down) return Slope{};
    const std::optional<double> fall = fineFallOf(up, down, fineAllowance_, effort_.progress);
    const double doubt = (steersStarts(circuit_, item) ? rounding : fineAccuracy) * scale;
    if (fall) return Slope{std::abs(*fall) > doubt ? *fall : 0, doubt};
  } catch (const Refusal&) {
    // The search for states may have been long, and would be so for the next item too.
    fineAllowance_ -= mostFineWork / 4;
  }
  return std::nullopt;
}

}  // namespace rbd::exact
