#include <algorithm>
#include <limits>
#include <unordered_set>
#include <utility>
#include <vector>

#include "graph/attribute_table.h"
#include "graph/checks/nesting.h"
#include "graph/checks/paths.h"

namespace rbd::checks {
namespace {

const AttributeInfo* firstLoadAttributeOf(const Node& load) {
  const auto found = std::ranges::find_if(allAttributes(), [&](const AttributeInfo& info) {
    return !info.storage.isIn(Node{}) && effectiveValue(load, info.attribute);
  });
  return found == allAttributes().end() ? nullptr : &*found;
}

class IdleSiteData {
 public:
  IdleSiteData(Inspection& inspection, const Paths& paths, Nesting& nesting)
      : inspection_(inspection),
        diagram_(inspection.diagram()),
        entries_(inspection.entries()),
        paths_(paths),
        nesting_(nesting),
        around_(nesting.surroundingsOf(diagram_.id)) {}

  void check() {
    for (const auto& [node, group, branch] : entries_) {
      if (group == none || branch < entries_[group].node->as<Standby>()->need) continue;
      spares_.insert(node->behaves<Mirror>() ? node->behaves<Mirror>()->original : node->id);
    }
    for (const Inspection::Entry& entry : entries_) {
      if (entry.node && entry.node->as<Block>() && !entry.node->behaves<Mirror>()) checkStandby(entry);
    }
    checkOutAndBlackout();
    const bool hasRating = nesting_.contentsOf(diagram_.id).hasRating;
    std::vector<int> demanding;
    for (const int number : inspection_.loads()) {
      if (around_.isUsed ? around_.underDemand : hasDemand(loadAt(number))) demanding.push_back(number);
      if (!around_.isUsed) checkPriority(loadAt(number), hasRating);
    }
    if (!hasRating) return;
    // Of a sub-diagram, that is said where it is used.
    if (!around_.isUsed) checkRatingsHaveDemand(demanding);
    checkUnratedPaths(demanding);
  }

 private:
  const Node& loadAt(int number) const { return number == out ? diagram_.out : *entries_[number].node; }

  void checkStandby(const Inspection::Entry& entry) {
    const Node& node = *entry.node;
    const Block& block = *node.as<Block>();
    const bool standsBy = !block.standbyFor.empty();
    const Standby* group = entry.group == none ? nullptr : entries_[entry.group].node->as<Standby>();
    if (effectiveValue(node, Attribute::TransferTime) && !standsBy && !spares_.contains(node.id)) {
      inspection_.warnOf(node,
                         group ? forTranslation("The transfer time of \"{}\" has no effect: its branch runs from "
                                                "the start, and is never called.")
                         : around_.inSpareBranch
                             ? forTranslation("The transfer time of \"{}\" has no effect: give it to the block that "
                                              "stands for this diagram.")
                             : forTranslation("The transfer time of \"{}\" has no effect: it is not on standby. "
                                              "Choose what it stands by for."));
    }
    if (block.foundInUse && !block.testInterval) {
      inspection_.warnOf(node, forTranslation("\"Found in use\" has no effect on \"{}\": it has no test interval, so "
                                              "every failure is found at once."));
    } else if (block.foundInUse && !standsBy && !group && !around_.inBranch) {
      inspection_.warnOf(node, forTranslation("\"Found in use\" has no effect on \"{}\": it is not on standby."));
    }
    const auto isAlwaysLive = [&](const NodeId& id) {
      const int number = inspection_.numberOf(id);
      return number != none && paths_.signalOf(number) == in;
    };
    if (standsBy && std::ranges::all_of(block.standbyFor, isAlwaysLive)) {
      inspection_.warnOf(node,
                         forTranslation("\"{}\" is never called: it stands by for the input, which never fails."));
    }
  }

  void checkOutAndBlackout() {
    if (around_.isUsed && diagram_.blackout) {
      inspection_
          .warning({},
                   tr("The blackout of \"{}\" is ignored where that diagram is used as a block.", labelOf(diagram_)))
          .isOfBlackout = true;
    }
    const AttributeInfo* stated = firstLoadAttributeOf(diagram_.out);
    if (stated == nullptr) return;
    if (around_.isUsed) {
      inspection_.warning(
          outId, tr("The \"{}\" of the output of \"{}\" is ignored where that diagram is used as a block.", stated->key,
                    labelOf(diagram_)));
    } else if (inspection_.loads().front() != out) {
      inspection_.warning(outId,
                          tr("The \"{}\" of the output of \"{}\" has no effect: no wire reaches it, so it is no load.",
                             stated->key, labelOf(diagram_)));
    }
  }

  void checkPriority(const Node& load, bool hasRating) {
    if (load.as<Load>()->priority == 1) return;
    if (!hasDemand(load)) {
      inspection_.warnOf(load, forTranslation("The priority of \"{}\" has no effect: it has no demand."));
    } else if (!hasRating) {
      inspection_.warnOf(
          load, forTranslation("The priority of \"{}\" has no effect: nothing has a rating, so power is never short."));
    }
  }

  void checkRatingsHaveDemand(const std::vector<int>& demanding) {
    const auto reached = spread(paths_.fedBy(), demanding, ones());
    bool isSaid = false;
    for (int number = Inspection::firstNode; number < std::ssize(entries_); ++number) {
      const auto& [node, group, branch] = entries_[number];
      const auto* block = node->as<Block>();
      if (!block || reached[group == none ? number : group] || !nesting_.holdsRating(*node)) continue;
      if (block->rating && block->count > 1 && !block->need) {
        inspection_.warnOf(
            *node,
            forTranslation("No demand reaches \"{}\", so one of its {} rated units is taken to be enough. "
                           "Give the load a demand, or say how many units are needed."),
            block->count);
      } else if (!demanding.empty()) {
        inspection_.warnOf(*node, forTranslation("The rating of \"{}\" has no effect: no demand reaches it."));
      } else if (!std::exchange(isSaid, true)) {
        inspection_.warnOf(*node,
                           forTranslation("Ratings, such as that of \"{}\", have no effect: no load has a demand."));
      }
    }
  }

  // An unrated utility beside a rated generator is as it should be, and so is an unrated battery, which soon runs down.
  // So only the ratings of what runs when all is sound count, and only a lasting path round them.
  void checkUnratedPaths(const std::vector<int>& demanding) {
    const auto running = reachedWithout([](const Node& node) {
      const auto* block = node.as<Block>();
      return block && (block->hasAutonomy() || !block->standbyFor.empty());
    });
    std::vector<int> rated;
    for (int number = Inspection::firstNode; number < std::ssize(entries_); ++number) {
      if (running[number] && runsOnRating(*entries_[number].node)) rated.push_back(number);
    }
    const auto behindRating = spread(paths_.feeds(), rated, ones());
    const auto unlimited = reachedWithout([&](const Node& node) { return limitsPower(node); });
    const auto load = std::ranges::find_if(demanding, [&](int end) { return behindRating[end] && unlimited[end]; });
    if (load == demanding.end()) return;
    const auto before = spread(paths_.fedBy(), {*load}, ones());
    const auto passed = std::ranges::find_if(rated, [&](int number) { return before[number]; });
    inspection_.warnOf(*entries_[*passed].node,
                       forTranslation("An unrated path leads round \"{}\" to \"{}\", and passes any power. Give a "
                                      "rating to a block on it."),
                       labelOf(loadAt(*load)));
  }

  bool holdsRating(const Branch& branch) {
    return std::ranges::any_of(branch.blocks, [&](const Node& block) { return nesting_.holdsRating(block); });
  }

  bool runsOnRating(const Node& node) {
    const auto* group = node.as<Standby>();
    return group ? !group->branches.empty() && holdsRating(group->branches.front()) : nesting_.holdsRating(node);
  }

  bool limitsPower(const Node& node) {
    const auto isBattery = [](const Node& each) {
      const auto* block = each.as<Block>();
      return block && block->hasAutonomy() && block->standbyFor.empty();
    };
    const auto* group = node.as<Standby>();
    if (group == nullptr) return nesting_.holdsRating(node) || isBattery(node);
    return std::ranges::all_of(group->branches, [&](const Branch& branch) {
      return holdsRating(branch) || std::ranges::any_of(branch.blocks, isBattery);
    });
  }

  template <class Condition>
  std::vector<bool> reachedWithout(const Condition& stops) {
    std::vector<int> needs = ones();
    for (int number = Inspection::firstNode; number < std::ssize(entries_); ++number) {
      if (stops(*entries_[number].node)) needs[number] = std::numeric_limits<int>::max();
    }
    return spread(paths_.feeds(), {in}, std::move(needs));
  }

  std::vector<int> ones() const { return std::vector<int>(entries_.size(), 1); }

  Inspection& inspection_;
  const Diagram& diagram_;
  const std::vector<Inspection::Entry>& entries_;
  const Paths& paths_;
  Nesting& nesting_;
  Surroundings around_;
  /// The blocks that are drawn in a branch that can be called.
  std::unordered_set<NodeId> spares_;
};

}  // namespace

void checkIdleSiteData(Inspection& inspection, const Paths& paths, Nesting& nesting) {
  IdleSiteData(inspection, paths, nesting).check();
}

}  // namespace rbd::checks
