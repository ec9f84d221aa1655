#include <algorithm>
#include <unordered_set>

#include "graph/attributes.h"
#include "graph/checks/nesting.h"
#include "graph/checks/paths.h"

namespace rbd::checks {
namespace {

bool neverFailsRunning(const Node& node) {
  const auto* ageing = node.behaves<Ageing>();
  return ageing && constantRate(ageing->life) == 0.0;
}

bool hasFixedLife(const Node& node) {
  const auto* ageing = node.behaves<Ageing>();
  return ageing && std::holds_alternative<Fixed>(ageing->life);
}

/// Down only by failures of its own units.
bool isPlainBlock(const Node& node) {
  const auto* block = node.as<Block>();
  return node.behaves<Ageing>() && !block->hasAutonomy() && !block->rating && block->standbyFor.empty();
}

class IdleData {
 public:
  IdleData(Inspection& inspection, const Paths& paths, Nesting& nesting)
      : inspection_(inspection), diagram_(inspection.diagram()), paths_(paths), nesting_(nesting) {
    for (const CommonCause& cause : diagram_.commonCauses) members_.insert(cause.members.begin(), cause.members.end());
    for (const PlannedWork& work : diagram_.plannedWork) members_.insert(work.members.begin(), work.members.end());
  }

  void check() {
    for (const Inspection::Entry& entry : inspection_.entries()) {
      if (entry.node) std::visit([&](const auto& body) { check(entry, body); }, entry.node->body);
    }
    for (const CommonCause& cause : diagram_.commonCauses) check(cause);
    if (diagram_.nodes.empty()) return;
    if (diagram_.crews.value_or(0) >= 1) checkCrews();
    if (diagram_.stopsWhileDown && isDownOnlyOnceAllHasFailed()) {
      inspection_.warning(
          {}, tr("Stopping \"{}\" while it is down has no effect: by then, all of it has failed.", labelOf(diagram_)));
    }
  }

 private:
  using Entry = Inspection::Entry;

  void check(const Entry&, const Junction&) {}
  void check(const Entry&, const Load&) {}

  void check(const Entry& entry, const Standby& group) {
    if (group.need != std::ssize(group.branches)) return;
    inspection_.warnOf(*entry.node,
                       forTranslation("The standby group \"{}\" needs all its branches, so none is spare."));
  }

  void check(const Entry& entry, const StateModel& model) {
    std::unordered_map<StateId, int> numbers;
    for (const State& state : model.states) numbers.emplace(state.id, static_cast<int>(numbers.size()));
    if (!numbers.contains(model.start)) return;
    Arcs moves;
    for (const Transition& transition : model.transitions) {
      if (transition.rate.amount == 0 || !numbers.contains(transition.from) || !numbers.contains(transition.to))
        continue;
      moves.emplace_back(numbers[transition.from], numbers[transition.to]);
    }
    const auto reached = spread(Neighbours(numbers.size(), moves, Neighbours::Downstream), {numbers[model.start]},
                                std::vector(numbers.size(), 1));
    for (const State& state : model.states) {
      if (reached[numbers[state.id]]) continue;
      inspection_.warnOf(*entry.node, forTranslation("\"{}\" never gets from its start to the state \"{}\"."),
                         labelOfState(state));
    }
  }

  void check(const Entry& entry, const Block& block) {
    const Node& node = *entry.node;
    if (node.behaves<Mirror>() && node.cost.value_or(0) > 0) {
      inspection_.warnOf(node, forTranslation("The cost of \"{}\" has no effect: it is a mirror, and only its original "
                                              "is paid for."));
    }
    if (!node.behaves<Ageing>() && !node.behaves<FixedChance>()) return;
    const bool hasStartFailure = block.startFailure.value_or(Probability{}).value > 0;
    const bool hasDormantRate = block.dormantRate.value_or(Rate{}).amount > 0;
    const bool failsToStart = hasStartFailure && canBeCalled(entry);
    const bool failsWaiting = hasDormantRate && canWait(entry, block);
    if (hasStartFailure && !failsToStart) {
      inspection_.warnOf(
          node, entry.group == none
                    ? forTranslation("The start failure of \"{}\" has no effect: it is never called on to start. Put a "
                                     "spare on standby. Leave a switch here, and move its start failure to a block in "
                                     "the standby branch.")
                    : forTranslation("The start failure of \"{}\" has no effect: its branch runs from "
                                     "the start, and is never called."));
    }
    if (hasDormantRate && !failsWaiting) {
      inspection_.warnOf(node, forTranslation("The dormant rate of \"{}\" has no effect: it never waits in standby."));
    }
    checkRepair(node, block, failsToStart || failsWaiting || !neverFailsRunning(node));
  }

  void checkRepair(const Node& node, const Block& block, bool canFail) {
    if (block.testInterval && !isRepaired(node)) {
      inspection_.warnOf(node, forTranslation("The test interval of \"{}\" has no effect: it has no repair time, so "
                                              "what a test finds stays failed."));
    } else if (!canFail && block.testInterval) {
      inspection_.warnOf(node, forTranslation("The test interval of \"{}\" has no effect: its failure rate is 0."));
    } else if (!canFail && isRepaired(node)) {
      inspection_.warnOf(node, forTranslation("The repair time of \"{}\" has no effect: its failure rate is 0."));
    }
    if (hasFixedLife(node) && isRepaired(node) && std::holds_alternative<Fixed>(*node.behaves<Ageing>()->repair)) {
      inspection_.warnOf(node, forTranslation("\"{}\" looks like planned work, but fixed times keep no calendar: the "
                                              "long run assumes a random phase. Plan the work instead."));
    }
  }

  void check(const CommonCause& cause) {
    const auto idle = std::ranges::find_if(cause.members, [&](const NodeId& id) {
      const Node* member = inspection_.find(id);
      return member && neverFailsRunning(*member);
    });
    if (cause.beta.value == 0) {
      inspection_.warning(cause.id,
                          tr("The common cause \"{}\" has no effect: its beta factor is 0.", labelOfCause(cause)));
    } else if (idle != cause.members.end()) {
      inspection_.warning(cause.id,
                          tr("The common cause \"{}\" has no effect: the failure rate of its member \"{}\" is 0.",
                             labelOfCause(cause), labelOf(*inspection_.find(*idle))));
    }
  }

  void checkCrews() {
    // Even crews that are never short keep a sub-diagram's items out of the queue for those around it.
    if (nesting_.surroundingsOf(diagram_.id).underCrews) return;
    if (*diagram_.crews >= nesting_.contentsOf(diagram_.id).repairable) {
      inspection_.warning({},
                          tr("The repair crews of \"{}\" have no effect: there is one for each item that they repair.",
                             labelOf(diagram_)));
    } else if (diagram_.stopsWhileDown && isDownAtAnyFailure()) {
      inspection_.warning({},
                          tr("The repair crews of \"{}\" have no effect: it stops at its first failure, so there is "
                             "never a second.",
                             labelOf(diagram_)));
    }
  }

  const Standby* groupOf(const Entry& entry) const {
    return entry.group == none ? nullptr : inspection_.entries()[entry.group].node->as<Standby>();
  }

  bool canBeCalled(const Entry& entry) {
    const Standby* group = groupOf(entry);
    return !entry.node->as<Block>()->standbyFor.empty() || (group && entry.branch >= group->need) ||
           nesting_.surroundingsOf(diagram_.id).inSpareBranch;
  }

  /// A sound unit also waits while something else keeps its branch from running.
  bool canWait(const Entry& entry, const Block& block) {
    if (canBeCalled(entry) || nesting_.surroundingsOf(diagram_.id).inBranch) return true;
    const Standby* group = groupOf(entry);
    return group && (group->branches[entry.branch].blocks.size() > 1 || block.needed() > 1 || block.hasAutonomy() ||
                     members_.contains(entry.node->id));
  }

  /// Whether every node but the junctions is a plain block for which `holds`, given its number.
  template <class Condition>
  bool allBlocks(const Condition& holds) const {
    if (!diagram_.plannedWork.empty() || !modelAttributesOf(diagram_.out).empty()) return false;
    for (int number = Inspection::firstNode; number < std::ssize(inspection_.entries()); ++number) {
      const Node& node = *inspection_.entries()[number].node;
      if (!node.as<Junction>() && !(isPlainBlock(node) && holds(number, node))) return false;
    }
    return true;
  }

  /// Fixed lives can end at one instant, and so can the starts of a branch.
  bool isDownAtAnyFailure() {
    return !nesting_.surroundingsOf(diagram_.id).inSpareBranch && allBlocks([&](int number, const Node& node) {
      const Block& block = *node.as<Block>();
      return paths_.isBehind(out, number) && block.needed() == block.count && !hasFixedLife(node);
    });
  }

  bool isDownOnlyOnceAllHasFailed() const {
    if (!diagram_.commonCauses.empty()) return false;
    std::vector<bool> isWiredToOut(inspection_.entries().size());
    isWiredToOut[out] = true;
    for (std::vector<int> open{out}; !open.empty();) {
      const int wired = open.back();
      open.pop_back();
      for (const int feeder : paths_.fedBy()[wired]) {
        const Node* node = inspection_.entries()[feeder].node;
        const bool passesOn = node && node->as<Junction>() && paths_.needs()[feeder] == 1;
        if (!isWiredToOut[feeder] && passesOn) open.push_back(feeder);
        isWiredToOut[feeder] = true;
      }
    }
    return allBlocks([&](int number, const Node& node) {
      return node.as<Block>()->needed() == 1 && isWiredToOut[number] &&
             std::ranges::any_of(paths_.fedBy()[number], [&](int feeder) { return paths_.signalOf(feeder) == in; });
    });
  }

  Inspection& inspection_;
  const Diagram& diagram_;
  const Paths& paths_;
  Nesting& nesting_;
  /// Of a common cause, or of planned work.
  std::unordered_set<NodeId> members_;
};

}  // namespace

void checkIdleData(Inspection& inspection, const Paths& paths, Nesting& nesting) {
  IdleData(inspection, paths, nesting).check();
}

}  // namespace rbd::checks
