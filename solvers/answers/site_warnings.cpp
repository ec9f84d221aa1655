#include "solvers/site_warnings.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <tuple>
#include <utility>

#include "graph/lookup.h"
#include "graph/references.h"
#include "graph/words.h"
#include "solvers/answers/capacity_map.h"
#include "solvers/model/unfolding.h"
#include "solvers/wire_map.h"

namespace rbd {
namespace {

using namespace solver;

class Warnings {
 public:
  explicit Warnings(std::vector<Problem>& problems) : problems_(problems) {}

  /// Copies of a sub-diagram would each give the same.
  void add(const Diagram& diagram, const NodeId& culprit, const std::string& message) {
    if (!seen_.emplace(diagram.id, culprit, message).second) return;
    problems_.push_back({Severity::Warning, diagram.id, culprit, message});
  }

 private:
  std::vector<Problem>& problems_;
  std::set<std::tuple<DiagramId, NodeId, std::string>> seen_;
};

/// Those that come from asking the model what follows.
class ModelChecks {
 public:
  ModelChecks(const Project& project, const DiagramId& diagram, Warnings& warnings)
      : project_(project),
        site_(siteOf(project, diagram)),
        logic_(site_, wholeOf(site_)),
        sound_(outlookOf(site_, logic_)),
        warnings_(warnings) {}

  void run() {
    checkLoads();
    for (const StandbyBranch& branch : site_.branches) {
      if (branch.group == none) checkWatcher(branch);
    }
    checkWork();
  }

 private:
  // One that no wire reaches has its warning already.
  void checkLoads() {
    const auto isServed = [&](const SiteLoad& load) { return sound_[logic_.gateOf(load.served)]; };
    if (std::ranges::all_of(site_.loads, isServed)) return;
    const auto wired = WireMap(site_.diagram()).downstreamOf(inId);
    for (const SiteLoad& load : site_.loads) {
      if (isServed(load) || !wired.contains(load.node->id)) continue;
      warnings_.add(site_.diagram(), load.node->id,
                    load.kilowatts > 0
                        ? tr("\"{}\" doesn't get its {:g} kW even when all is sound. Check the ratings on its way, and "
                             "the demands that share them.",
                             labelOf(*load.node), load.kilowatts)
                        : tr("\"{}\" isn't served even when all is sound.", labelOf(*load.node)));
    }
  }

  void checkWatcher(const StandbyBranch& branch) {
    const Signal& works = site_[branch.sound];
    const Diagram& diagram = *site_.places[works.place].diagram;
    const Node* node = nullptr;
    SignalIndex fuel = none;
    for (SignalIndex part = works.first; part <= branch.sound; ++part) {
      if (site_[part].place != works.place || !site_[part].node) continue;
      node = site_[part].node;
      if (site_[part].isCharge()) fuel = part;
    }
    if (!node) return;
    if (!sound_[logic_.gateOf(branch.covered)]) {
      return warnings_.add(diagram, node->id,
                           tr("\"{}\" is wanted even when all is sound, so it never waits. What it stands by for is "
                              "judged without batteries, and without standby that is no faster.",
                              labelOf(*node)));
    }
    const std::optional<NodeId>& charger = node->as<Block>()->chargedFrom;
    if (fuel == none || !charger || node->as<Block>()->standbyFor == std::vector{*charger}) return;
    if (!checkedFuel_.insert(node).second || !canBeWantedWhile(branch, site_[fuel].reset)) return;
    const Node* source = findNode(diagram, *charger);
    warnings_.add(diagram, node->id,
                  tr("\"{0}\" can be wanted while \"{1}\" is live, and then its fuel never runs out. Leave its charger "
                     "empty to count the fuel from each call.",
                     labelOf(*node), source ? labelOf(*source) : charger->text()));
  }

  /// Takes out one block after another, but for those that `kept` can't do without. Going both ways leaves it each of
  /// its feeds in turn.
  bool canBeWantedWhile(const StandbyBranch& branch, SignalIndex kept) const {
    Consequences consequences;
    for (const bool isRising : {true, false}) {
      Outlook outlook = sound_;
      for (SignalIndex step = 0; step < site_.size(); ++step) {
        const SignalIndex leaf = isRising ? step : site_.size() - 1 - step;
        if (site_[leaf].kind != SignalKind::Units && site_[leaf].kind != SignalKind::States) continue;
        outlook.takeOut(logic_.gateOf(leaf), site_[leaf].count);
        outlook.settle(consequences);
        if (!outlook[logic_.gateOf(kept)]) {
          outlook.takeOut(logic_.gateOf(leaf), -site_[leaf].count);
        } else if (!outlook[logic_.gateOf(branch.covered)]) {
          return true;
        }
      }
    }
    return false;
  }

  // The first turn takes out the most.
  void checkWork() {
    std::optional<Unfolding> unfolding;
    for (const SiteWork& work : site_.plannedWork) {
      if (!work.plan->cautious || work.turns.empty()) continue;
      if (!unfolding) unfolding.emplace(logic_);
      Unfolding::Absences absences;
      for (const SiteWork::Outing& outing : work.turns.front()) absences.emplace_back(logic_.gateOf(outing.leaf), 1);
      unfolding->begin(absences, Unfolding::Transfers::Prepared);
      const auto hasDropped = [&](const SiteLoad& load) {
        return sound_[logic_.gateOf(load.up)] && !unfolding->outlook()[logic_.gateOf(load.up)];
      };
      auto dropped = std::ranges::find_if(site_.loads, hasDropped);
      while (dropped == site_.loads.end() && unfolding->advance(work.plan->duration.hours())) {
        dropped = std::ranges::find_if(site_.loads, hasDropped);
      }
      if (dropped == site_.loads.end()) continue;
      warnings_.add(diagramOf(*work.plan), work.plan->id,
                    tr("\"{}\" is always called off, since \"{}\" would go down even with all else sound.",
                       work.plan->name.empty() ? work.plan->id.text() : work.plan->name, labelOf(*dropped->node)));
    }
  }

  const Diagram& diagramOf(const PlannedWork& work) const {
    return *std::ranges::find_if(project_.diagrams, [&](const Diagram& diagram) {
      return std::ranges::any_of(diagram.plannedWork, [&](const PlannedWork& own) { return &own == &work; });
    });
  }

  const Project& project_;
  Site site_;
  Logic logic_;
  Outlook sound_;
  Warnings& warnings_;
  std::set<const Node*> checkedFuel_;
};

/// The vertices that lead to one, or that it leads to, but not through a block that is `barred`.
std::set<int> reachedFrom(const CapacityMap& map, int start, std::vector<int> CapacityMap::Vertex::* ways,
                          const std::function<bool(const Block&)>& isBarred) {
  std::set<int> reached{start};
  for (std::vector<int> open{start}; !open.empty();) {
    const int vertex = open.back();
    open.pop_back();
    for (const int next : map.vertices[vertex].*ways) {
      const Block* block = map.vertices[next].block;
      if (!(block && isBarred(*block)) && reached.insert(next).second) open.push_back(next);
    }
  }
  return reached;
}

// It is live with just one way to it, whose blocks have just the units that they need.
void checkShortfall(const CapacityMap& map, const CapacityMap::Watch& watch, Warnings& warnings) {
  const Block* watcher = watch.watcher->as<Block>();
  if (map.vertices[watch.exit].load()) return;
  const auto hoursOf = [](const Block& block) { return block.transferTime.value_or(Duration()).hours(); };
  const auto waits = [](const Block& block) { return !block.standbyFor.empty(); };
  const auto isLeftOut = [&](const Block& block) {
    return watcher && (waits(block) ? hoursOf(block) >= hoursOf(*watcher) : block.hasAutonomy());
  };
  double demand = 0;
  for (const int vertex : reachedFrom(map, watch.exit, &CapacityMap::Vertex::after, waits)) {
    demand += map.vertices[vertex].demand();
  }
  const std::set<int> feeding = reachedFrom(map, watch.exit, &CapacityMap::Vertex::before, isLeftOut);
  double passed = 0;
  for (const auto& [first, end] : watch.spans) {
    double least = HUGE_VAL;
    for (auto vertex = feeding.lower_bound(first); vertex != feeding.lower_bound(end); ++vertex) {
      const Block* block = map.vertices[*vertex].block;
      if (block && block->rating) least = std::min(least, block->needed() * block->rating->kilowatts());
    }
    passed += least;
  }
  if (passed >= demand * (1 - 1e-9)) return;
  const Node* watched = findNode(*watch.diagram, watch.watched);
  warnings.add(*watch.diagram, watch.watcher->id,
               watcher
                   ? tr("\"{0}\" can be live with only {1:g} of {2:g} kW, and \"{3}\" is not called then. Let it "
                        "stand by for the load instead.",
                        watched ? labelOf(*watched) : watch.watched.text(), passed, demand, labelOf(*watch.watcher))
                   : tr("\"{0}\" can run with only {1:g} of {2:g} kW, and no spare branch is called then. State how "
                        "many units its running branch needs.",
                        labelOf(*watch.watcher), passed, demand));
}

bool hasDemand(const Diagram& diagram) {
  return std::ranges::any_of(loadsOf(diagram), [](const Node* load) { return load->as<Load>()->demand.has_value(); });
}

bool hasTransfersOrWork(const Diagram* diagram) {
  return !diagram->plannedWork.empty() || std::ranges::any_of(diagram->nodes, [](const Node& node) {
    return node.as<Load>() || (node.as<Block>() && !node.as<Block>()->standbyFor.empty());
  });
}

void addWarnings(const Project& project, const DiagramId& id, const std::vector<Problem>& problems,
                 Warnings& warnings) {
  const Diagram* diagram = findDiagram(project, id);
  if (!diagram) return;
  const std::vector<const Diagram*> within = diagramsWithin(project, id);
  if (!hasDemand(*diagram) && std::ranges::none_of(within, hasTransfersOrWork)) return;
  const auto isInTheWay = [&](const Problem& problem) {
    const auto holdsIt = [&](const Diagram* each) { return each->id == problem.diagram; };
    return problem.severity == Severity::Error && !problem.unfinished && std::ranges::any_of(within, holdsIt);
  };
  if (std::ranges::any_of(problems, isInTheWay)) return;
  try {
    ModelChecks(project, id, warnings).run();
  } catch (const Refusal&) {
    // The figures give the reason.
    return;
  }
  const std::optional<CapacityMap> map = hasDemand(*diagram) ? capacityMapOf(project, *diagram) : std::nullopt;
  if (!map) return;
  for (const CapacityMap::Watch& watch : map->watches) checkShortfall(*map, watch, warnings);
}

}  // namespace

std::vector<Problem> allProblemsOf(const Project& project, const DiagramId& diagram) {
  std::vector<Problem> problems = problemsOf(project, diagram);
  Warnings warnings(problems);
  addWarnings(project, diagram, problems, warnings);
  return problems;
}

std::vector<Problem> allProblemsOf(const Project& project) {
  std::vector<Problem> problems = problemsOf(project);
  Warnings warnings(problems);
  for (const DiagramId& diagram : topDiagrams(project)) addWarnings(project, diagram, problems, warnings);
  return problems;
}

}  // namespace rbd
