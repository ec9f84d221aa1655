#include <algorithm>
#include <map>
#include <unordered_map>

#include "graph/lookup.h"
#include "solvers/simulation/wiring.h"

namespace rbd::simulation {
namespace {

/// What a node takes over from all that encloses it.
struct Setting {
  std::string idPrefix;
  std::string labelPrefix;
  /// The node of the simulated diagram that holds this one; empty in that diagram.
  NodeId holder;
  int crewPool = none;
  double likes = 1;
  bool inStandby = false;
};

class Expansion {
 public:
  Expansion(const Project& project, const Progress& progress) : progress_(progress) {
    for (const Diagram& diagram : project.diagrams) diagrams_.emplace(diagram.id, &diagram);
  }

  Draft of(const DiagramId& diagram) && {
    plant_.out = addDiagram(*diagrams_.at(diagram), {});
    return std::move(draft_);
  }

 private:
  int itemCount() const { return static_cast<int>(plant_.items.size()); }
  Piece pieceSince(GateIndex first, GateIndex works) const { return {first, draft_.gateCount(), works}; }

  int addZone(GateIndex up, int firstItem) {
    plant_.zones.push_back({up, {firstItem, itemCount()}});
    return static_cast<int>(plant_.zones.size() - 1);
  }

  GateIndex addItem(Item item, const Setting& setting) {
    progress_.throwIfCancelled();
    item.works = draft_.addGate(1);
    item.crewPool = setting.crewPool;
    item.likes = setting.likes;
    item.inStandby = setting.inStandby;
    if (!setting.inStandby) item.dormantRate = item.startFailure = 0;
    plant_.items.push_back(std::move(item));
    return plant_.items.back().works;
  }

  void addPart(const Setting& setting, const NodeId& id, const std::string& label, const std::string& suffix,
               const Piece& piece) {
    if (setting.inStandby || plant_.parts.size() > mostParts) return;
    draft_.parts.push_back(piece);
    plant_.parts.push_back({ItemId(setting.idPrefix + id.text() + suffix), setting.holder.empty() ? id : setting.holder,
                            setting.labelPrefix + label + suffix, piece.works});
  }

  GateIndex addDiagram(const Diagram& diagram, Setting setting) {
    progress_.throwIfCancelled();
    const int firstItem = itemCount();
    if (diagram.crews) {
      setting.crewPool = static_cast<int>(plant_.crewPools.size());
      plant_.crewPools.push_back({*diagram.crews, {}});
    }
    Scope scope{diagram};
    forEachNode(diagram, [&](const Node& node) { scope.nodes.emplace(node.id, &node); });
    for (const CommonCause& cause : diagram.commonCauses) addCause(scope, cause, setting);
    for (const Node& node : diagram.nodes) addNode(scope, node, setting);
    const GateIndex out = wire(scope, draft_);
    if (setting.holder.empty()) listNodes(scope);
    if (diagram.crews) plant_.crewPools[setting.crewPool].items = {firstItem, itemCount()};
    if (diagram.stopsWhileDown) plant_.stoppingZones.push_back(addZone(out, firstItem));
    return out;
  }

  void listNodes(const Scope& scope) {
    for (const auto& [id, node] : scope.nodes) {
      if (!node->as<Junction>()) draft_.nodes[id] = scope.pieceOf(id);
    }
  }

  void addCause(Scope& scope, const CommonCause& cause, const Setting& setting) {
    double smallestRate = never;
    double longestRepair = 0;
    for (const NodeId& member : cause.members) {
      const Ageing& ageing = *scope.original(member).behaves<Ageing>();
      smallestRate = std::min(smallestRate, 1 / meanHours(ageing.life));
      longestRepair = std::max(longestRepair, ageing.repair ? meanHours(*ageing.repair) : never);
    }
    const double rate = cause.beta.value * smallestRate;
    // It is an independent item, also inside a sub-diagram that waits.
    const GateIndex works = addItem(
        {.life = Lifetime::withRate(rate), .repair = Lifetime::withRate(1 / longestRepair), .dormantRate = rate},
        setting);
    addPart(setting, cause.id, cause.name.empty() ? cause.id.text() : cause.name, "", pieceSince(works, works));
    draft_.causes.push_back(works);
    for (const NodeId& member : cause.members) {
      scope.causesOf[scope.original(member).id].push_back(works);
      scope.rateInCauses[scope.original(member).id] += rate;
    }
  }

  void addNode(Scope& scope, const Node& node, const Setting& setting) {
    if (node.as<Junction>() || node.behaves<Mirror>()) return;
    const GateIndex first = draft_.gateCount();
    if (node.as<Block>()) {
      scope.pieces[node.id] = pieceSince(first, addBlock(scope, node, setting));
      return;
    }
    const auto* standby = node.as<Standby>();
    const Piece piece =
        pieceSince(first, standby ? addStandby(scope, *standby, setting) : addStateModel(node, setting));
    addPart(setting, node.id, labelOf(node), "", piece);
    scope.pieces[node.id] = piece;
  }

  GateIndex addStateModel(const Node& node, const Setting& setting) {
    auto& chain = chains_[&node];
    if (!chain) chain = std::make_shared<StateChain>(*node.as<StateModel>());
    plant_.stateModels.emplace_back(ItemId(setting.idPrefix + node.id.text()), itemCount());
    return addItem({.chain = chain}, setting);
  }

  GateIndex addStandby(Scope& scope, const Standby& standby, Setting setting) {
    setting.inStandby = true;
    Group group{standby.need, {}};
    std::vector<GateIndex> sound;
    for (const Branch& branch : standby.branches) {
      const int firstItem = itemCount();
      for (const Node& block : branch.blocks) addNode(scope, block, setting);
      sound.push_back(draft_.addGate(static_cast<int>(branch.blocks.size())));
      scope.branches.emplace_back(sound.back(), &branch);
      group.branches.push_back(addZone(sound.back(), firstItem));
    }
    plant_.groups.push_back(std::move(group));
    return draft_.addGate(standby.need, std::move(sound));
  }

  GateIndex addBlock(Scope& scope, const Node& node, Setting setting) {
    const Block& block = *node.as<Block>();
    setting.likes *= block.count;
    std::vector<GateIndex> units;
    for (int unit = 1; unit <= block.count; ++unit) {
      units.push_back(addUnit(scope, node, block.count > 1 ? "#" + std::to_string(unit) : "", setting));
    }
    std::vector<GateIndex> needed = scope.causesOf[node.id];
    needed.push_back(draft_.atLeast(block.needed(), units));
    if (block.autonomy) {
      needed.push_back(draft_.addGate(1));
      scope.batteries.emplace_back(static_cast<int>(plant_.batteries.size()), &block);
      plant_.batteries.push_back({needed.back(), none, block.autonomy->hours()});
    }
    return draft_.atLeast(needed.size(), needed);
  }

  GateIndex addUnit(Scope& scope, const Node& node, const std::string& suffix, const Setting& setting) {
    if (const auto* sub = node.behaves<SubDiagram>()) {
      Setting inner = setting;
      inner.idPrefix += node.id.text() + suffix + "/";
      inner.labelPrefix += labelOf(node) + suffix + " / ";
      if (inner.holder.empty()) inner.holder = node.id;
      return addDiagram(*diagrams_.at(sub->diagram), std::move(inner));
    }
    const Block& block = *node.as<Block>();
    Item item{.dormantRate = block.dormantRate.value_or(Rate()).perHour(),
              .startFailure = block.startFailure.value_or(Probability()).value,
              .testInterval = block.testInterval.value_or(Duration()).hours()};
    if (const auto* chance = node.behaves<FixedChance>()) item.failedAtStart = chance->failed.value;
    if (const auto* ageing = node.behaves<Ageing>()) {
      item.life = Lifetime(ageing->life);
      if (ageing->repair) item.repair = Lifetime(*ageing->repair);
    }
    if (const auto shared = scope.rateInCauses.find(node.id); shared != scope.rateInCauses.end()) {
      const double fullRate = 1 / item.life.mean();
      const double ownRate = std::max(0.0, fullRate - shared->second);
      item.life = Lifetime::withRate(ownRate);
      const bool isAboveFull = item.dormantRate > fullRate * (1 + 1e-12);
      item.dormantRate = isAboveFull ? item.dormantRate - shared->second : std::min(item.dormantRate, ownRate);
    }
    const GateIndex works = addItem(std::move(item), setting);
    addPart(setting, node.id, labelOf(node), suffix, pieceSince(works, works));
    return works;
  }

  const Progress& progress_;
  std::unordered_map<DiagramId, const Diagram*> diagrams_;
  std::map<const Node*, std::shared_ptr<const StateChain>> chains_;
  Draft draft_;
  Plant& plant_ = draft_.plant;
};

}  // namespace

Draft draftOf(const Project& project, const DiagramId& diagram, const Progress& progress) {
  return Expansion(project, progress).of(diagram);
}

}  // namespace rbd::simulation
