#include "solvers/figures/items.h"

#include <utility>

#include "solvers/figures/attempts.h"
#include "solvers/figures/figures.h"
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

/// Only orders the cut sets, so that it may be rough: every law exponential, and no crews, stops or batteries.
Circuit simplified(const Circuit& circuit) {
  Circuit simple = circuit;
  simple.obstacle.clear();
  for (Place& place : simple.places) place.pool = place.stopper = none;
  for (SignalIndex index = 0; index < simple.size(); ++index) {
    Signal& signal = simple.signals[index];
    if (signal.gate == Gate::Charge) simple.hold(index, true);
    if (signal.gate != Gate::Units) continue;
    Unit& unit = simple.store->units.emplace_back(*signal.unit);
    unit.life = Distribution::exponential(unit.life.rate());
    unit.repair = Distribution::exponential(1 / (unit.repair.mean() + std::exchange(unit.testInterval, 0) / 2));
    signal.unit = &unit;
  }
  return simple;
}

std::vector<Chance> chancesOf(const Circuit& circuit, const std::vector<Item>& items, const Request& request) {
  return withGrowingEffort(request.mission, request.progress, [&](const Effort& effort) {
    Planner planner(circuit, Regime::LongRun, effort);
    std::vector<Chance> chances;
    for (const Item& item : items) {
      if (item.unit > 0) {
        chances.push_back(chances.back());
        continue;
      }
      const ProcessPointer process = ownFailuresOf(planner, item.signal);
      chances.push_back(averageOf(*process).chance);
      requireNegligible(process->traits.missedShare, chances.back().down);
    }
    return chances;
  });
}

}  // namespace

bool standsForItems(const Signal& signal) {
  return signal.branch == none &&
         (signal.gate == Gate::Units || signal.gate == Gate::States || signal.gate == Gate::Group);
}

ItemNetwork itemNetworkOf(const Circuit& circuit) { return ItemDrawing(circuit).finish(); }

ProcessPointer ownFailuresOf(Planner& longRun, SignalIndex item) {
  const Circuit& circuit = longRun.circuit();
  if (circuit[item].gate == Gate::Units) return longRun.marginalsOf(item)[0];
  std::vector<SignalIndex> causes = circuit.closureOf(std::array{item});
  std::erase_if(causes, [&](SignalIndex part) { return !circuit[part].cause || part >= circuit[item].first; });
  if (causes.empty()) return longRun.processOf(item);
  Circuit own = circuit;
  for (const SignalIndex cause : causes) own.hold(cause, true);
  return Planner(own, Regime::LongRun, longRun.effort()).processOf(item);
}

void addCutSets(const Request& request, Results& results) {
  const Circuit& circuit = request.circuit;
  auto [network, items] = itemNetworkOf(circuit);
  const Structure structure = structureOf(std::move(network), request.progress);
  std::string remark;
  std::vector<Chance> chances;
  try {
    chances = chancesOf(circuit, items, request);
  } catch (const Refusal&) {
    chances = chancesOf(simplified(circuit), items, request);
    remark = tr("The sets are exact, but their probabilities are estimates from the mean times alone.");
  }
  if (std::ranges::any_of(circuit.signals, [](const Signal& signal) { return signal.gate == Gate::Charge; })) {
    remark +=
        (remark.empty() ? "" : " ") + tr("Batteries count as charged here: a long outage needs no battery to fail.");
  }
  const CutSetList found = structure.cutSets(chances, request.options.mostCutSets, request.progress);
  for (const std::vector<VariableIndex>& variables : found.likeliest) {
    request.progress.throwIfCancelled();
    CutSet& set = results.cutSets.emplace_back(CutSet{.probability = 1});
    for (const VariableIndex variable : variables) {
      ItemName name = nameOf(circuit, items[variable].signal, items[variable].unit);
      set.items.push_back(std::move(name.id));
      set.nodes.push_back(std::move(name.node));
      set.labels.push_back(std::move(name.label));
      set.probability *= chances[variable].down;
    }
  }
  const Method method = structure.usesDecisionDiagram() ? Method::DecisionDiagram : Method::Reduction;
  results.figures[Figure::CutSets] = {found.count, method, {}, remark};
}

void addStates(const Request& request, Results& results) {
  const Circuit& circuit = request.circuit;
  const bool isLongRun = request.wants(Figure::StatesLongRun);
  Planner planner(circuit, isLongRun ? Regime::LongRun : Regime::FromNew, {0, request.mission, request.progress});
  StateProbabilities found;
  for (SignalIndex index = 0; index < circuit.size(); ++index) {
    if (circuit[index].gate != Gate::States) continue;
    const std::vector<State>& states = circuit[index].node->as<StateModel>()->states;
    const std::vector<ProcessPointer> marginals = planner.marginalsOf(index);
    auto& chances = found[nameOf(circuit, index).id];
    for (std::size_t state = 0; state < states.size(); ++state) {
      Process& process = *marginals[state];
      const Chance chance = isLongRun ? averageOf(process).chance : process.chanceAt(request.mission);
      chances[states[state].id] = {chance.down, Method::MarkovChain, {}, {}};
    }
  }
  (isLongRun ? results.statesLongRun : results.statesAtMission) = std::move(found);
  results.figures[isLongRun ? Figure::StatesLongRun : Figure::StatesAtMission].method = Method::MarkovChain;
}

}  // namespace rbd::exact
