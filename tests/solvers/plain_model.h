#pragma once

#include <algorithm>
#include <functional>
#include <map>
#include <set>
#include <vector>

#include "graph/lookup.h"

// The file's meaning, written as plainly as possible and with no regard to speed, to check the solvers against.
namespace rbd::plain {

using Flags = std::vector<char>;

struct Unit {
  std::string id;
  double failureRate = 0;
  double repairRate = 0;
  double failedAtStart = 0;
  double dormantRate = 0;
  double startFailure = 0;
  /// The scope whose crews repair it.
  int pool = -1;
  std::vector<int> stoppers;
  bool isInGroup = false;
};

class Model {
 public:
  explicit Model(const Project& project) : project_(project) { expand(project.diagrams[0], "", {}); }

  std::vector<Unit> units;

  int crewsOf(int pool) const { return *scopes_[pool].diagram->crews; }

  bool isUp(const Flags& down, int scope = 0) const {
    const Diagram& diagram = *scopes_[scope].diagram;
    std::set<NodeId> live{inId};
    const auto fed = [&](const NodeId& id) {
      return std::ranges::count_if(diagram.links, [&](const Link& link) {
        return (link.to == id && live.contains(link.from)) ||
               (link.bothWays && link.from == id && live.contains(link.to));
      });
    };
    for (std::size_t before = 0; before != live.size();) {
      before = live.size();
      for (const Node& node : diagram.nodes) {
        const int need = node.as<Junction>() ? node.as<Junction>()->need : 1;
        if (!live.contains(node.id) && fed(node.id) >= need && works(down, scope, node)) live.insert(node.id);
      }
    }
    return fed(outId) > 0;
  }

  Flags running(const Flags& down) const {
    Flags runs(units.size(), 1);
    for (int scope = 0; scope < std::ssize(scopes_); ++scope) {
      for (const Node& node : scopes_[scope].diagram->nodes) {
        if (!node.as<Standby>()) continue;
        int sound = 0;
        for (const Branch& branch : node.as<Standby>()->branches) {
          if (isSound(down, scope, branch) && sound++ < node.as<Standby>()->need) continue;
          for (const Node& block : branch.blocks) {
            const Part& part = scopes_[scope].parts.at(block.id);
            std::fill(runs.begin() + part.firstUnit, runs.begin() + part.endUnit, 0);
          }
        }
      }
    }
    return runs;
  }

 private:
  struct Part {
    int firstUnit = 0;
    int endUnit = 0;
    std::vector<int> copies;
    std::vector<int> causes;
  };
  struct Scope {
    const Diagram* diagram;
    std::map<NodeId, Part> parts;
  };

  bool isSound(const Flags& down, int scope, const Branch& branch) const {
    return std::ranges::all_of(branch.blocks, [&](const Node& block) { return works(down, scope, block); });
  }

  bool works(const Flags& down, int scope, const Node& node) const {
    if (node.as<Junction>()) return true;
    if (const auto* mirror = node.behaves<Mirror>()) {
      return works(down, scope, *findNode(*scopes_[scope].diagram, mirror->original));
    }
    if (const auto* group = node.as<Standby>()) {
      return std::ranges::count_if(group->branches, [&](const Branch& one) { return isSound(down, scope, one); }) >=
             group->need;
    }
    const Part& part = scopes_[scope].parts.at(node.id);
    if (std::ranges::any_of(part.causes, [&](int cause) { return down[cause] != 0; })) return false;
    const auto up = part.copies.empty()
                        ? std::count(down.begin() + part.firstUnit, down.begin() + part.endUnit, 0)
                        : std::ranges::count_if(part.copies, [&](int copy) { return isUp(down, copy); });
    return up >= node.as<Block>()->needed();
  }

  void addBlock(int scope, const Node& node, const std::string& prefix, Unit unit) {
    const Block& block = *node.as<Block>();
    Part part{static_cast<int>(units.size())};
    for (int copy = 1; copy <= block.count && !node.behaves<Mirror>(); ++copy) {
      unit.id = prefix + node.id.text() + (block.count > 1 ? "#" + std::to_string(copy) : "");
      if (const auto* sub = node.behaves<SubDiagram>()) {
        part.copies.push_back(expand(*findDiagram(project_, sub->diagram), unit.id + "/", unit));
        continue;
      }
      if (const auto* ageing = node.behaves<Ageing>()) {
        unit.failureRate = 1 / meanHours(ageing->life);
        unit.repairRate = ageing->repair ? 1 / meanHours(*ageing->repair) : 0;
      }
      if (const auto* chance = node.behaves<FixedChance>()) unit.failedAtStart = chance->failed.value;
      unit.dormantRate = block.dormantRate.value_or(Rate{}).perHour();
      unit.startFailure = block.startFailure.value_or(Probability{}).value;
      units.push_back(unit);
    }
    part.endUnit = static_cast<int>(units.size());
    scopes_[scope].parts[node.id] = part;
  }

  void addCause(int scope, const CommonCause& cause, Unit unit) {
    unit.failureRate = unit.repairRate = 1e300;
    for (const NodeId& id : cause.members) {
      const Unit& member = units[scopes_[scope].parts.at(id).firstUnit];
      unit.failureRate = std::min(unit.failureRate, cause.beta.value * member.failureRate);
      unit.repairRate = std::min(unit.repairRate, member.repairRate);
    }
    unit.dormantRate = unit.failureRate;
    for (const NodeId& id : cause.members) {
      Part& part = scopes_[scope].parts.at(id);
      part.causes.push_back(static_cast<int>(units.size()));
      for (int member = part.firstUnit; member < part.endUnit; ++member) {
        units[member].failureRate -= unit.failureRate;
        units[member].dormantRate = std::min(units[member].dormantRate, units[member].failureRate);
      }
    }
    units.push_back(unit);
  }

  int expand(const Diagram& diagram, const std::string& prefix, Unit context) {
    const int scope = static_cast<int>(scopes_.size());
    scopes_.push_back({&diagram, {}});
    if (diagram.crews) context.pool = scope;
    if (diagram.stopsWhileDown) context.stoppers.push_back(scope);
    forEachNode(diagram, [&](const Node& node) {
      Unit own = context;
      own.isInGroup = context.isInGroup || groupOf(diagram, node.id);
      if (node.as<Block>()) addBlock(scope, node, prefix, own);
    });
    for (const CommonCause& cause : diagram.commonCauses) {
      context.id = prefix + cause.id.text();
      addCause(scope, cause, context);
    }
    return scope;
  }

  const Project& project_;
  std::vector<Scope> scopes_;
};

}  // namespace rbd::plain
