#include "solvers/model/blueprint.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <optional>
#include <string_view>
#include <unordered_map>

#include "graph/errors.h"
#include "graph/lookup.h"
#include "graph/words.h"

namespace rbd::solver {
namespace {

/// Those that a site can hold. A node with any other has no figures, rather than wrong ones.
constexpr AttributeSet acceptedBySite{Attribute::Count,        Attribute::Need,         Attribute::DormantRate,
                                      Attribute::StartFailure, Attribute::TestInterval, Attribute::Autonomy,
                                      Attribute::ChargedFrom,  Attribute::Rating,       Attribute::Demand,
                                      Attribute::Priority,     Attribute::RideThrough,  Attribute::StandbyFor,
                                      Attribute::TransferTime, Attribute::FoundInUse,   Attribute::AutonomyPerUnit};

Unit unitOf(const Block& block) {
  Unit unit;
  if (const auto* ageing = std::get_if<Ageing>(&block.behaviour)) {
    unit.life = Distribution(ageing->life);
    if (ageing->repair) unit.repair = Distribution(*ageing->repair);
  } else if (const auto* chance = std::get_if<FixedChance>(&block.behaviour)) {
    unit.failedAtStart = chance->failed.value;
  }
  if (block.dormantRate) unit.dormantRate = block.dormantRate->perHour();
  if (block.startFailure) unit.startFailure = block.startFailure->value;
  if (block.testInterval && unit.isRepaired()) unit.testInterval = block.testInterval->hours();
  unit.foundInUse = block.foundInUse && unit.testInterval > 0;
  return unit;
}

class Resolver {
 public:
  Resolver(const Diagram& diagram, Site::Store& store) : diagram_(diagram), store_(store) {}

  Blueprint resolve() && {
    listNodes();
    resolveMirrors();
    wire();
    addUnits();
    addWatchers();
    addPlannedWork();
    return std::move(made_);
  }

 private:
  int slotOf(const NodeId& id) const {
    const auto found = slots_.find(id.text());
    if (found == slots_.end()) throw Refusal(tr("\"{}\" has no node \"{}\".", labelOf(diagram_), id.text()));
    return found->second;
  }

  VertexIndex vertexOf(const NodeId& id) const {
    if (id == inId) return 0;
    if (id == outId) return 1;
    const VertexIndex vertex = made_.slots[slotOf(id)].vertex;
    if (vertex == none) throw Refusal(tr("\"{}\" is used from outside its standby group.", id.text()));
    return vertex;
  }

  int list(const Node& node, int group) {
    const AttributeSet stated = modelAttributesOf(node);
    if (!stated.isWithin(acceptedBySite)) throw Refusal(tr("\"{}\" has data that no method can use.", labelOf(node)));
    const int slot = static_cast<int>(made_.slots.size());
    slots_.emplace(node.id.text(), slot);
    made_.slots.push_back({.node = &node, .original = slot, .group = group, .stated = stated});
    return slot;
  }

  void listNodes() {
    slots_.reserve(diagram_.nodes.size());
    made_.slots.reserve(diagram_.nodes.size());
    for (const Node& node : diagram_.nodes) {
      const int slot = list(node, none);
      if (const auto* group = node.as<Standby>()) {
        for (const Branch& branch : group->branches) {
          for (const Node& block : branch.blocks) list(block, slot);
        }
      }
    }
  }

  void resolveMirrors() {
    for (Blueprint::Slot& slot : made_.slots) {
      std::size_t steps = 0;
      while (const auto* mirror = made_.slots[slot.original].node->behaves<Mirror>()) {
        if (++steps > made_.slots.size()) throw Refusal(tr("\"{}\" mirrors itself.", labelOf(*slot.node)));
        slot.original = made_.slots[slotOf(mirror->original)].original;
      }
    }
  }

  VariableIndex variableOf(int slot) {
    VariableIndex& variable = made_.slots[slot].variable;
    if (variable == alwaysWorks) {
      variable = static_cast<VariableIndex>(made_.slotOfVariable.size());
      made_.slotOfVariable.push_back(slot);
    }
    return variable;
  }

  void wire() {
    Network network;
    network.vertices.resize(2);
    for (Blueprint::Slot& slot : made_.slots) {
      if (slot.group != none) continue;
      slot.vertex = static_cast<VertexIndex>(network.vertices.size());
      const auto* junction = slot.node->as<Junction>();
      network.vertices.push_back(
          {junction || slot.node->as<Load>() ? alwaysWorks : variableOf(slot.original), junction ? junction->need : 1});
    }
    network.variableCount = static_cast<VariableIndex>(made_.slotOfVariable.size());
    for (const Link& link : diagram_.links) {
      const Network::Arc arc{vertexOf(link.from), vertexOf(link.to)};
      network.arcs.push_back(arc);
      if (link.bothWays) network.arcs.push_back({arc.to, arc.from});
    }
    for (const Node* load : loadsOf(diagram_)) made_.loads.emplace_back(load, vertexOf(load->id));
    made_.end = made_.loads.front().second;
    if (made_.loads.size() > 1) {
      made_.end = static_cast<VertexIndex>(network.vertices.size());
      network.vertices.push_back({alwaysWorks, static_cast<int>(made_.loads.size())});
      for (const auto& [load, vertex] : made_.loads) network.arcs.push_back({vertex, made_.end});
    }
    network.sink = made_.end;
    made_.wiring = &store_.wirings.emplace_back(std::move(network));
    made_.feedsEnd = made_.wiring->variablesOnWayTo(made_.end);
  }

  /// Returns its rate.
  double addCause(const CommonCause& cause, const std::vector<bool>& onStandby) {
    const int index = static_cast<int>(made_.causes.size());
    double smallestRate = std::numeric_limits<double>::infinity();
    double longestRepair = 0;
    double shortestTest = HUGE_VAL;
    for (const NodeId& id : cause.members) {
      Blueprint::Slot& member = made_.slots[made_.slots[slotOf(id)].original];
      if (!member.unit || !member.unit->life.isExponential()) {
        throw Refusal(tr("\"{}\" shares a common cause, so it needs a constant failure rate.", labelOf(*member.node)));
      }
      if (member.causes.empty() || member.causes.back() != index) member.causes.push_back(index);
      smallestRate = std::min(smallestRate, member.unit->life.rate());
      longestRepair = std::max(longestRepair, member.unit->repair.mean());
      shortestTest = std::min(shortestTest, onStandby[member.original] ? 0 : member.unit->testInterval);
    }
    Unit& unit = store_.units.emplace_back();
    if (!cause.members.empty()) {
      unit.life = Distribution::exponential(cause.beta.value * smallestRate);
      unit.repair = Distribution::exponential(1 / longestRepair);
      // It is an independent item, also inside a sub-diagram that waits.
      unit.dormantRate = unit.life.rate();
      unit.testInterval = shortestTest;
    }
    made_.causes.push_back(&unit);
    return unit.life.rate();
  }

  void addUnits() {
    std::vector<bool> onStandby(made_.slots.size());
    for (Blueprint::Slot& slot : made_.slots) {
      if (slot.group != none || slot.stated.has(Attribute::StandbyFor)) onStandby[slot.original] = true;
      if (const auto* model = slot.node->as<StateModel>()) slot.chain = &store_.chains.emplace_back(*model);
      if (slot.node->as<Block>() && !slot.node->behaves<Mirror>() && !slot.node->behaves<SubDiagram>()) {
        slot.unit = &store_.units.emplace_back(unitOf(*slot.node->as<Block>()));
      }
    }
    std::vector<double> rates;
    rates.reserve(diagram_.commonCauses.size());
    for (const CommonCause& cause : diagram_.commonCauses) rates.push_back(addCause(cause, onStandby));
    for (Blueprint::Slot& slot : made_.slots) {
      if (slot.causes.empty()) continue;
      Unit& own = store_.units.emplace_back(*slot.unit);
      double shared = 0;
      for (const int cause : slot.causes) shared += rates[cause];
      own.life = Distribution::exponential(std::max(own.life.rate() - shared, 0.0));
      // Only a dormant rate above the full one stays above the reduced one.
      const bool isAboveFull = own.dormantRate > slot.unit->life.rate() * (1 + 1e-12);
      own.dormantRate = isAboveFull ? own.dormantRate - shared : std::min(own.dormantRate, own.life.rate());
      slot.unit = &own;
    }
  }

  /// The slots of a branch, up to and with one of its blocks.
  std::vector<int> wayTo(int block) const {
    const int group = made_.slots[block].group;
    int first = group + 1;
    for (const Branch& branch : made_.slots[group].node->as<Standby>()->branches) {
      if (first + std::ssize(branch.blocks) > block) break;
      first += static_cast<int>(branch.blocks.size());
    }
    std::vector<int> way(block - first + 1);
    std::iota(way.begin(), way.end(), first);
    return way;
  }

  Blueprint::Spot spotOf(const NodeId& id, VariableIndex barred) const {
    const auto named = slots_.find(id.text());
    const int group = named == slots_.end() ? none : made_.slots[named->second].group;
    const VertexIndex vertex = group == none ? vertexOf(id) : made_.slots[group].vertex;
    return {vertex, group == none ? std::vector<int>{} : wayTo(named->second),
            (onward_ ? *onward_ : *made_.wiring).variablesOnWayTo(vertex, barred)};
  }

  void addWatchers() {
    // Otherwise a battery could seem to feed another's charger by a way that only comes back from it.
    const auto isCharged = [](const Blueprint::Slot& slot) { return slot.stated.has(Attribute::ChargedFrom); };
    if (std::ranges::count_if(made_.slots, isCharged) > 1) onward_ = withoutReturns(*made_.wiring);
    for (const Blueprint::Slot& slot : made_.slots) {
      const auto* block = slot.node->as<Block>();
      if (!block || slot.node->behaves<Mirror>()) continue;
      if (block->hasAutonomy() && block->chargedFrom) {
        made_.batteries.push_back({slot.original, spotOf(*block->chargedFrom, slot.variable)});
      }
      if (block->standbyFor.empty()) continue;
      if (slot.group != none) throw Refusal(tr("\"{}\" is on standby in two ways.", labelOf(*slot.node)));
      Blueprint::Watcher& watcher = made_.watchers.emplace_back(Blueprint::Watcher{slot.original, {}});
      for (const NodeId& id : block->standbyFor) watcher.watched.push_back(spotOf(id, slot.variable));
    }
    std::ranges::stable_sort(made_.watchers, {},
                             [&](const auto& one) { return transferHoursOf(*made_.slots[one.slot].node); });
  }

  void addPlannedWork() {
    for (const PlannedWork& work : diagram_.plannedWork) {
      for (const NodeId& id : work.members) {
        Blueprint::Slot& member = made_.slots[made_.slots[slotOf(id)].original];
        if (!member.node->as<Block>() && !member.node->as<StateModel>()) {
          throw Refusal(tr("\"{}\" can't be taken out for planned work.", labelOf(*member.node)));
        }
        if (std::ranges::count(member.plannedWork, &work) == 0) member.plannedWork.push_back(&work);
      }
    }
  }

  const Diagram& diagram_;
  Site::Store& store_;
  std::unordered_map<std::string_view, int> slots_;
  std::optional<Wiring> onward_;
  Blueprint made_;
};

}  // namespace

Blueprint blueprintOf(const Diagram& diagram, Site::Store& store) { return Resolver(diagram, store).resolve(); }

}  // namespace rbd::solver
