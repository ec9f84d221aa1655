#include "fileformat/open_psa/system_function.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <unordered_map>
#include <utility>

#include "graph/attribute_table.h"
#include "graph/errors.h"
#include "graph/lookup.h"
#include "graph/references.h"
#include "graph/structure/evaluation.h"
#include "graph/structure/modules.h"
#include "graph/structure/shrinking_graph.h"
#include "graph/words.h"
#include "solvers/solution.h"

namespace rbd {
namespace {

using namespace reduction;

using Diagrams = std::vector<const Diagram*>;

const Node* firstNodeIn(const Diagrams& diagrams, const std::function<bool(const Node&)>& fits) {
  const Node* found = nullptr;
  for (const Diagram* diagram : diagrams) {
    forEachNode(*diagram, [&](const Node& node) { found = !found && fits(node) ? &node : found; });
  }
  return found;
}

const Node* firstWith(const Diagrams& diagrams, Attribute attribute) {
  return firstNodeIn(diagrams, [&](const Node& node) { return effectiveValue(node, attribute).has_value(); });
}

void refuseBattery(const Node* battery) {
  if (battery == nullptr) return;
  throw Refusal(tr("The items depend on each other, since the battery \"{}\" runs down.", labelOf(*battery)));
}

void refuseTiming(const Diagrams& diagrams) {
  refuseBattery(firstWith(diagrams, Attribute::AutonomyPerUnit));
  if (const Node* block = firstWith(diagrams, Attribute::StandbyFor)) {
    throw Refusal(tr("The items depend on each other, since \"{}\" stands by for others.", labelOf(*block)));
  }
  if (const Node* block = firstWith(diagrams, Attribute::TransferTime)) {
    throw Refusal(
        tr("\"{}\" has a transfer time, and a tree knows only what is failed, not since when.", labelOf(*block)));
  }
  for (const Node* load : loadsOf(*diagrams.front())) {
    if (!effectiveValue(*load, Attribute::RideThrough)) continue;
    throw Refusal(
        tr("\"{}\" has a ride-through, and a tree knows only what is failed, not since when.", labelOf(*load)));
  }
  for (const Diagram* diagram : diagrams) {
    if (diagram->plannedWork.empty()) continue;
    const PlannedWork& work = diagram->plannedWork.front();
    throw Refusal(tr("The work \"{}\" keeps to a calendar, and a tree has none.",
                     work.name.empty() ? work.id.text() : work.name));
  }
}

Project withoutRatings(Project project) {
  for (Diagram& diagram : project.diagrams) {
    forEachNode(diagram, [](Node& node) {
      auto* block = node.as<Block>();
      if (block == nullptr || !block->rating) return;
      block->need = block->needed();
      block->rating.reset();
    });
  }
  return project;
}

// More that works never lessens the greatest flow, so the minimal cut sets are the whole function.
Circuit circuitOfCutSets(Solution& solution, const std::vector<IndependentItems::Item>& items,
                         const Progress& progress) {
  const std::size_t most = SolveOptions().mostCutSets;
  const Results results = solution.allCutSets(most, progress);
  const Answer& count = results.figures.at(Figure::CutSets);
  if (count.value != static_cast<double>(results.cutSets.size()) || count.interval) {
    throw TooLarge(count.value
                       ? tr("With its ratings it takes a gate for each minimal cut set, and not all of them can "
                            "be listed: the limit is {}.",
                            most)
                       : count.remark);
  }
  std::unordered_map<ItemId, GateIndex> variables;
  for (VariableIndex item = 0; item < std::ssize(items); ++item) variables[items[item].id] = Circuit::variable(item);
  Circuit circuit(static_cast<VariableIndex>(items.size()));
  std::vector<GateIndex> sets;
  for (const CutSet& set : results.cutSets) {
    std::vector<GateIndex> members;
    for (const ItemId& item : set.items) {
      const auto variable = variables.find(item);
      if (variable == variables.end()) throw Refusal(tr("\"{}\" is not an independent item.", item.text()));
      members.push_back(variable->second);
    }
    sets.push_back(circuit.joined(GateKind::Any, std::move(members)));
  }
  circuit.output = circuit.joined(GateKind::All, std::move(sets));
  return circuit;
}

// A group is one event, which can't say that it passes some of the demand.
void requireAllOrNothing(const Node& group, const SystemFunction& function, Solution& solution, Effort& effort,
                         const Progress& progress) {
  std::vector<Chance> chances;
  chances.reserve(function.items.size());
  for (const auto& item : function.items) chances.push_back(item.longRun);
  const CompiledStructure terms = termsOf(function.circuit, effort);
  const double top = valuesOf(terms, chances, effort)[terms.root].down;
  const Answer truth =
      solution.figures(std::array{Figure::Unavailability}, {}, progress).figures.at(Figure::Unavailability);
  const Interval range = truth.interval.value_or(Interval{truth.value.value_or(-1), truth.value.value_or(-1)});
  if (std::max(std::abs(range.low - top), std::abs(range.high - top)) <= 1e-6 * top) return;
  throw Refusal(tr("A standby group such as \"{}\" may pass only part of the demand, and an event is all or nothing.",
                   labelOf(group)));
}

}  // namespace

SystemFunction systemFunctionOf(const Project& project, const DiagramId& diagram, const Progress& progress) {
  requireSolvable(project, diagram);
  const Diagrams diagrams = diagramsWithin(project, diagram);
  refuseTiming(diagrams);
  const auto hasDemand = [](const Node* load) { return effectiveValue(*load, Attribute::Demand).has_value(); };
  const bool mayFallShort =
      firstWith(diagrams, Attribute::Rating) && std::ranges::any_of(loadsOf(*diagrams.front()), hasDemand);
  Effort effort(progress);
  if (!mayFallShort) {
    IndependentItems model = independentItemsOf(project, diagram, progress);
    return {std::move(model.items), simplified(circuitOf(model.network, effort), effort)};
  }

  refuseBattery(firstWith(diagrams, Attribute::Autonomy));
  IndependentItems model = independentItemsOf(withoutRatings(project), diagram, progress);
  Solution solution(borrowed(project), diagram, {.simulate = Simulate::Never});
  Circuit circuit = simplified(circuitOfCutSets(solution, model.items, progress), effort);
  SystemFunction function{std::move(model.items), std::move(circuit)};
  if (const Node* group = firstNodeIn(diagrams, [](const Node& node) { return node.as<Standby>() != nullptr; })) {
    requireAllOrNothing(*group, function, solution, effort, progress);
  }
  return function;
}

}  // namespace rbd
