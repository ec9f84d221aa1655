#include "solvers/simulation/plant.h"

#include <algorithm>
#include <map>
#include <unordered_map>

#include "graph/lookup.h"
#include "solvers/simulation/chargers.h"

namespace rbd::simulation {
namespace {

constexpr int unreachableNeed = 1 << 30;

/// What a node takes over from all that encloses it.
struct Setting {
  std::string idPrefix;
  std::string labelPrefix;
  /// The node of the simulated diagram that holds this one; empty in that diagram.
  NodeId holder;
  int crewPool = none;
  double likes = 1;
  double testInterval = 0;
  bool inStandby = false;
};

/// One copy of a diagram, while it is being built.
struct Scope {
  const Diagram& diagram;
  std::unordered_map<NodeId, const Node*> nodes;
  std::unordered_map<NodeId, GateIndex> works;
  std::unordered_map<NodeId, GateIndex> live;
  std::unordered_map<NodeId, ItemRange> items;
  std::unordered_map<NodeId, std::vector<GateIndex>> causesOf;
  std::unordered_map<NodeId, double> rateInCauses;
  std::vector<std::pair<GateIndex, const Branch*>> branches;
  std::vector<int> batteries;
  std::vector<std::optional<NodeId>> chargers;

  const Node& original(const NodeId& id) const {
    const Node* node = nodes.at(id);
    while (const auto* mirror = node->behaves<Mirror>()) node = nodes.at(mirror->original);
    return *node;
  }
  GateIndex worksGate(const NodeId& id) const { return works.at(original(id).id); }
};

class Builder {
 public:
  Builder(const Project& project, const Holds& holds, const Progress& progress) : holds_(holds), progress_(progress) {
    for (const Diagram& diagram : project.diagrams) diagrams_.emplace(diagram.id, &diagram);
  }

  Plant build(const DiagramId& diagram) {
    plant_.out = addDiagram(*diagrams_.at(diagram), {});
    plant_.watchers.resize(gates_.size());
    for (int group = 0; group < std::ssize(plant_.groups); ++group) {
      for (const int zone : plant_.groups[group].branches) watch(plant_.zones[zone].up, {Watcher::Kind::Group, group});
    }
    for (const int zone : plant_.stoppingZones) watch(plant_.zones[zone].up, {Watcher::Kind::Stop, zone});
    for (int battery = 0; battery < std::ssize(plant_.batteries); ++battery) {
      watch(plant_.batteries[battery].charger, {Watcher::Kind::Battery, battery});
    }
    plant_.gates = Gates(gates_, watched_);
    return std::move(plant_);
  }

 private:
  int itemCount() const { return static_cast<int>(plant_.items.size()); }

  void watch(GateIndex gate, Watcher watcher) {
    if (gate == none) return;
    plant_.watchers[gate].push_back(watcher);
    watched_.push_back(gate);
  }

  GateIndex addGate(int need, std::vector<GateIndex> inputs = {}) {
    progress_.throwIfCancelled();
    gates_.push_back({need, std::move(inputs)});
    return static_cast<GateIndex>(gates_.size() - 1);
  }

  GateIndex atLeast(std::size_t need, const std::vector<GateIndex>& inputs) {
    return need == 1 && inputs.size() == 1 ? inputs.front() : addGate(static_cast<int>(need), inputs);
  }

  int addZone(GateIndex up, int firstItem) {
    plant_.zones.push_back({up, {firstItem, itemCount()}});
    return static_cast<int>(plant_.zones.size() - 1);
  }

  GateIndex addItem(Item item, const Setting& setting) {
    item.works = addGate(1);
    item.crewPool = setting.crewPool;
    item.likes = setting.likes;
    item.inStandby = setting.inStandby;
    if (!setting.inStandby) item.dormantRate = item.startFailure = 0;
    plant_.items.push_back(std::move(item));
    return plant_.items.back().works;
  }

  /// What is held never changes, and so takes no crew.
  void hold(GateIndex gate, ItemRange items, bool up) {
    gates_[gate].need = up ? 0 : unreachableNeed;
    for (int item = items.first; item < items.last; ++item) plant_.items[item] = {.works = plant_.items[item].works};
  }

  void addPart(const Setting& setting, const NodeId& id, const std::string& label, const std::string& suffix,
               GateIndex works, int firstItem) {
    if (setting.inStandby || plant_.parts.size() > mostParts) return;
    if (holds_.part == plant_.parts.size()) hold(works, {firstItem, itemCount()}, holds_.partIsUp);
    plant_.parts.push_back({ItemId(setting.idPrefix + id.text() + suffix), setting.holder.empty() ? id : setting.holder,
                            setting.labelPrefix + label + suffix, works});
  }

  GateIndex addDiagram(const Diagram& diagram, Setting setting) {
    const int firstItem = itemCount();
    if (diagram.crews) {
      setting.crewPool = static_cast<int>(plant_.crewPools.size());
      plant_.crewPools.push_back({*diagram.crews, {}});
    }
    Scope scope{diagram};
    forEachNode(diagram, [&](const Node& node) { scope.nodes.emplace(node.id, &node); });
    for (const CommonCause& cause : diagram.commonCauses) addCause(scope, cause, setting);
    for (const Node& node : diagram.nodes) addNode(scope, node, setting);
    wire(scope);
    if (setting.holder.empty()) holdDown(scope);
    connectChargers(scope);
    if (diagram.crews) plant_.crewPools[setting.crewPool].items = {firstItem, itemCount()};
    if (diagram.stopsWhileDown) plant_.stoppingZones.push_back(addZone(scope.live.at(outId), firstItem));
    return scope.live.at(outId);
  }

  void holdDown(Scope& scope) {
    for (const NodeId& id : holds_.down) {
      const NodeId& held = scope.nodes.contains(id) ? scope.original(id).id : id;
      if (scope.works.contains(held)) {
        hold(scope.works[held], scope.items[held], false);
      } else if (scope.live.contains(held)) {
        hold(scope.live[held], {}, false);
      }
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
    const GateIndex works =
        addItem({.life = Lifetime::withRate(rate), .repair = Lifetime::withRate(1 / longestRepair)}, setting);
    addPart(setting, cause.id, cause.name.empty() ? cause.id.text() : cause.name, "", works, itemCount() - 1);
    scope.works[cause.id] = works;
    scope.items[cause.id] = {itemCount() - 1, itemCount()};
    for (const NodeId& member : cause.members) {
      scope.causesOf[scope.original(member).id].push_back(works);
      scope.rateInCauses[scope.original(member).id] += rate;
    }
  }

  void addNode(Scope& scope, const Node& node, const Setting& setting) {
    if (node.as<Junction>() || node.behaves<Mirror>()) return;
    const int firstItem = itemCount();
    GateIndex works = none;
    if (node.as<Block>()) {
      works = addBlock(scope, node, setting);
    } else {
      works = node.as<Standby>() ? addStandby(scope, *node.as<Standby>(), setting) : addStateModel(node, setting);
      addPart(setting, node.id, labelOf(node), "", works, firstItem);
    }
    scope.works[node.id] = works;
    scope.items[node.id] = {firstItem, itemCount()};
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
      sound.push_back(addGate(static_cast<int>(branch.blocks.size())));
      scope.branches.emplace_back(sound.back(), &branch);
      group.branches.push_back(addZone(sound.back(), firstItem));
    }
    plant_.groups.push_back(std::move(group));
    return addGate(standby.need, std::move(sound));
  }

  GateIndex addBlock(Scope& scope, const Node& node, Setting setting) {
    const Block& block = *node.as<Block>();
    setting.likes *= block.count;
    if (block.testInterval) setting.testInterval = block.testInterval->hours();
    std::vector<GateIndex> units;
    for (int unit = 1; unit <= block.count; ++unit) {
      units.push_back(addUnit(scope, node, block.count > 1 ? "#" + std::to_string(unit) : "", setting));
    }
    std::vector<GateIndex> needed = scope.causesOf[node.id];
    needed.push_back(atLeast(block.needed(), units));
    if (block.autonomy) {
      needed.push_back(addGate(1));
      scope.batteries.push_back(static_cast<int>(plant_.batteries.size()));
      scope.chargers.push_back(block.chargedFrom);
      plant_.batteries.push_back({needed.back(), none, block.autonomy->hours()});
    }
    return atLeast(needed.size(), needed);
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
              .testInterval = setting.testInterval};
    if (const auto* chance = node.behaves<FixedChance>()) item.failedAtStart = chance->failed.value;
    if (const auto* ageing = node.behaves<Ageing>()) {
      item.life = Lifetime(ageing->life);
      if (ageing->repair) item.repair = Lifetime(*ageing->repair);
    }
    if (const auto shared = scope.rateInCauses.find(node.id); shared != scope.rateInCauses.end()) {
      const double fullRate = 1 / item.life.mean();
      const double ownRate = std::max(0.0, fullRate - shared->second);
      item.life = Lifetime::withRate(ownRate);
      if (item.dormantRate <= fullRate * (1 + 1e-12)) item.dormantRate = std::min(item.dormantRate, ownRate);
    }
    const GateIndex works = addItem(std::move(item), setting);
    addPart(setting, node.id, labelOf(node), suffix, works, itemCount() - 1);
    return works;
  }

  void wire(Scope& scope) {
    for (const auto& [sound, branch] : scope.branches) {
      for (const Node& block : branch->blocks) gates_[sound].inputs.push_back(scope.worksGate(block.id));
    }
    scope.live[inId] = addGate(0);
    scope.live[outId] = addGate(1);
    for (const Node& node : scope.diagram.nodes) {
      scope.live[node.id] = addGate(node.as<Junction>() ? node.as<Junction>()->need : 2);
    }
    std::unordered_map<NodeId, std::vector<GateIndex>> feeds;
    for (const Link& link : scope.diagram.links) {
      feeds[link.to].push_back(scope.live.at(link.from));
      if (link.bothWays) feeds[link.from].push_back(scope.live.at(link.to));
    }
    gates_[scope.live[outId]].inputs = feeds[outId];
    for (const Node& node : scope.diagram.nodes) {
      std::vector<GateIndex> inputs = std::move(feeds[node.id]);
      if (!node.as<Junction>()) inputs = {atLeast(1, inputs), scope.worksGate(node.id)};
      gates_[scope.live[node.id]].inputs = std::move(inputs);
    }
  }

  /// A block of a branch is live when its group is fed, and it and the blocks before it work.
  GateIndex liveGate(const Scope& scope, const NodeId& id) {
    if (scope.live.contains(id)) return scope.live.at(id);
    const Node& group = *groupOf(scope.diagram, id);
    std::vector<GateIndex> needed{gates_[scope.live.at(group.id)].inputs.front()};
    for (const Branch& branch : group.as<Standby>()->branches) {
      const auto last = std::ranges::find(branch.blocks, id, &Node::id);
      if (last == branch.blocks.end()) continue;
      for (auto block = branch.blocks.begin(); block <= last; ++block) needed.push_back(scope.worksGate(block->id));
    }
    return atLeast(needed.size(), needed);
  }

  void connectChargers(const Scope& scope) {
    for (std::size_t index = 0; index < scope.batteries.size(); ++index) {
      if (const auto& node = scope.chargers[index])
        plant_.batteries[scope.batteries[index]].charger = liveGate(scope, *node);
    }
    isolateChargers(gates_, plant_.batteries, scope.batteries, progress_);
  }

  const Holds& holds_;
  const Progress& progress_;
  std::unordered_map<DiagramId, const Diagram*> diagrams_;
  std::map<const Node*, std::shared_ptr<const StateChain>> chains_;
  std::vector<Gate> gates_;
  std::vector<GateIndex> watched_;
  Plant plant_;
};

}  // namespace

Plant buildPlant(const Project& project, const DiagramId& diagram, const Holds& holds, const Progress& progress) {
  return Builder(project, holds, progress).build(diagram);
}

}  // namespace rbd::simulation
