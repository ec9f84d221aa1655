#include "solvers/figures/items.h"

#include <array>
#include <set>
#include <utility>

#include "solvers/figures/attempts.h"
#include "solvers/figures/over_time.h"
#include "solvers/model/network_builder.h"

namespace rbd::exact {
namespace {

class ItemDrawing {
 public:
  explicit ItemDrawing(const Circuit& circuit)
      : circuit_(circuit),
        builder_(circuit, [this](SignalIndex signal, VertexIndex entry) { return draw(signal, entry); }) {}

  ItemNetwork finish() && {
    const VertexIndex last = builder_.draw(circuit_.root(), NetworkBuilder::source);
    return {std::move(builder_).finish(last), std::move(items_)};
  }

 private:
  std::optional<VertexIndex> draw(SignalIndex index, VertexIndex entry) {
    const Signal& signal = circuit_[index];
    const bool isOwnPart = group_ != none && circuit_[group_].first <= index && index < group_;
    if (signal.gate == Gate::Charge || (isOwnPart && signal.isLeaf())) return entry;
    if (isOwnPart || (!signal.isLeaf() && signal.gate != Gate::Group)) return std::nullopt;
    const auto [known, isNew] = variables_.try_emplace(index, static_cast<VariableIndex>(items_.size()));
    const VariableIndex first = known->second;
    for (int unit = 0; isNew && unit < signal.count; ++unit) {
      builder_.newVariable();
      items_.push_back({index, unit});
    }
    if (signal.gate == Gate::Group) return drawOutsideInfluences(index, builder_.addBlock(first, entry));
    const int need = signal.gate == Gate::Units ? signal.need : 1;
    std::vector<VertexIndex> ends{entry};
    for (int unit = 0; unit < signal.count; ++unit) {
      ends.push_back(builder_.addBlock(first + unit, need == signal.count ? ends.back() : entry));
    }
    return need == signal.count ? ends.back() : builder_.addJunction(need, {ends.begin() + 1, ends.end()});
  }

  /// Common causes and mirrored blocks can bring a group down although its own blocks all work.
  VertexIndex drawOutsideInfluences(SignalIndex group, VertexIndex entry) {
    const auto isOutside = [&](SignalIndex part) { return part < circuit_[group].first && circuit_[part].isLeaf(); };
    if (std::ranges::none_of(circuit_.closureOf(std::array{group}), isOutside)) return entry;
    const SignalIndex outer = std::exchange(group_, group);
    builder_.setContext(group_);
    entry = builder_.drawFromInputs(group, entry);
    group_ = outer;
    builder_.setContext(std::max(group_, 0));
    return entry;
  }

  const Circuit& circuit_;
  NetworkBuilder builder_;
  std::unordered_map<SignalIndex, VariableIndex> variables_;
  std::vector<Item> items_;
  SignalIndex group_ = none;
};

void requireIndependence(const Circuit& circuit, const Coupling& coupling) {
  const auto refuse = [&](SignalIndex signal, const char* reason) {
    throw Refusal(tr(reason, nameOf(circuit, signal).label));
  };
  for (SignalIndex index = 0; index < circuit.size(); ++index) {
    const Signal& signal = circuit[index];
    if (signal.branch != none) continue;
    if (signal.gate == Gate::Charge) {
      refuse(index, forTranslation("The items depend on each other, since the battery \"{}\" runs down."));
    }
    if (signal.gate == Gate::Group && !coupling.isModule(index)) {
      refuse(index,
             forTranslation("The items depend on each other, since the standby group \"{}\" is tied to others."));
    }
  }
  for (SignalIndex index = 0; index < circuit.size(); ++index) {
    if (circuit[index].branch == none && circuit[index].isLeaf() && coupling.clusterOf(index) != none) {
      refuse(index, forTranslation("The items depend on each other, since \"{}\" shares crews or stops with others."));
    }
  }
}

}  // namespace

bool standsForItems(const Signal& signal) {
  return signal.branch == none &&
         (signal.gate == Gate::Units || signal.gate == Gate::States || signal.gate == Gate::Group);
}

std::vector<SignalIndex> leavesBearingOn(const Circuit& circuit, const Coupling& coupling, SignalIndex signal) {
  std::set<SignalIndex> leaves;
  for (const SignalIndex part : circuit.closureOf(std::array{signal})) {
    if (!circuit[part].isLeaf() || !leaves.insert(part).second || coupling.clusterOf(part) == none) continue;
    const std::vector<SignalIndex>& others = coupling.leavesOf(coupling.clusterOf(part));
    leaves.insert(others.begin(), others.end());
  }
  return {leaves.begin(), leaves.end()};
}

ItemNetwork itemNetworkOf(const Circuit& circuit) { return ItemDrawing(circuit).finish(); }

ProcessPointer ownFailuresOf(Planner& longRun, SignalIndex item) {
  const Circuit& circuit = longRun.circuit();
  if (circuit[item].gate == Gate::Units) return longRun.marginalsOf(item)[0];
  std::vector<SignalIndex> causes = circuit.closureOf(std::array{item});
  std::erase_if(causes, [&](SignalIndex part) { return !circuit[part].cause || part >= circuit[item].first; });
  if (causes.empty()) return longRun.processOf(item);
  Circuit own = circuit;
  for (const SignalIndex cause : causes) own.hold(cause, Held::Up);
  return Planner(own, Regime::LongRun, longRun.effort()).processOf(item);
}

WeighedItems weighedItemsOf(Circuit circuit, Regime regime, const Effort& effort) {
  for (SignalIndex index = 0; regime == Regime::LongRun && index < circuit.size(); ++index) {
    const Signal& signal = circuit[index];
    const bool endsFlat = signal.gate == Gate::Charge && signal.charger == none;
    if (endsFlat && circuit.controlsNothing(index)) circuit.hold(index, Held::Down);
  }
  Planner planner(circuit, regime, effort);
  requireIndependence(circuit, planner.coupling());
  auto [network, items] = itemNetworkOf(circuit);
  WeighedItems found{std::move(network), std::move(items), {}};
  const Item* tested = nullptr;
  for (const Item& item : found.items) {
    const ProcessPointer process = ownFailuresOf(planner, item.signal);
    if (!process->traits.testIntervals.empty()) {
      if (tested) {
        throw Refusal(tr("The items depend on each other, since the tests of \"{}\" and \"{}\" keep in step.",
                         nameOf(circuit, tested->signal, tested->unit).label,
                         nameOf(circuit, item.signal, item.unit).label));
      }
      tested = &item;
    }
    found.chances.push_back(regime == Regime::LongRun ? averageOf(*process).chance : process->chanceAt(effort.horizon));
    requireNegligible(process->traits.missedShare, found.chances.back().down);
  }
  return found;
}

}  // namespace rbd::exact
