#include <algorithm>

#include "graph/checks/nesting.h"
#include "graph/checks/paths.h"
#include "graph/edits/equipment.h"

namespace rbd::checks {
namespace {

bool looksLikeBattery(const Node& node) { return node.type == "battery"; }

/// Whether a rating can leave a demand short.
bool isUnderDemand(const Diagram& diagram, Nesting& nesting) {
  return nesting.surroundingsOf(diagram.id).underDemand ||
         (hasDemand(diagram) && nesting.contentsOf(diagram.id).hasRating);
}

class Batteries {
 public:
  Batteries(Inspection& inspection, const Paths& paths, Nesting& nesting)
      : inspection_(inspection),
        entries_(inspection.entries()),
        paths_(paths),
        nesting_(nesting),
        underDemand_(isUnderDemand(inspection.diagram(), nesting)),
        isMirrored_(entries_.size()),
        feedsOtherParts_(entries_.size()) {
    for (int number = Inspection::firstNode; number < std::ssize(entries_); ++number) {
      const Node& node = *entries_[number].node;
      const auto* mirror = node.behaves<Mirror>();
      const int original = mirror ? inspection.numberOf(mirror->original) : none;
      if (original != none) isMirrored_[original] = true;
      if (node.as<Junction>() || looksLikeBattery(node)) continue;
      for (const int feeder : paths.fedBy()[number]) feedsOtherParts_[paths.signalOf(feeder)] = true;
    }
  }

  void check() {
    for (int number = Inspection::firstNode; number < std::ssize(entries_); ++number) {
      const Node& node = *entries_[number].node;
      const auto* block = node.as<Block>();
      if (block == nullptr || node.behaves<Mirror>()) continue;
      if (block->hasAutonomy()) {
        checkCharger(number, node, *block);
      } else if (looksLikeBattery(node) && isBackup(number) && !holdsAutonomy(node)) {
        inspection_.warnOf(node, forTranslation("\"{}\" has no autonomy, so it carries the load for ever. Give it one, "
                                                "and a charger."));
      }
    }
  }

 private:
  void checkCharger(int number, const Node& node, const Block& block) {
    const bool isFuel = !block.standbyFor.empty();
    if (!block.chargedFrom) {
      if (isFuel) return;
      if (entries_[number].group != none && burnsFuel(node)) {
        return inspection_.warnOf(
            node, forTranslation("Nothing recharges or refuels \"{}\", so it adds nothing to Kg. Under Refuelled from, "
                                 "choose the source that it backs up: it is then full whenever that is live."));
      }
      return inspection_.warnOf(node, forTranslation("Nothing recharges \"{}\", so it runs flat for good and adds "
                                                     "nothing to Kg. Choose what it is charged from."));
    }
    const int charger = inspection_.numberOf(*block.chargedFrom);
    const bool canBeDrawnOn = underDemand_ && !isFuel && entries_[number].group == none;
    if (charger == none || charger == number) return;
    // Covering a shortfall runs it down whatever its charger does.
    if (canBeDrawnOn) return;
    if (paths_.signalOf(charger) == in) {
      inspection_.warnOf(
          node, forTranslation("\"{}\" is charged from the input, which never fails, so its autonomy never runs out."));
    } else if (diesWith(number, charger)) {
      // In a branch, running flat still changes which blocks wait.
      const char* text =
          entries_[number].group == none
              ? forTranslation(
                    "The autonomy of \"{}\" has no effect: it is fed through its charger, \"{}\". Wire it from the "
                    "input.")
              : forTranslation(
                    "The autonomy of \"{}\" gives no backup: its branch is fed through its charger, \"{}\".");
      inspection_.warnOf(node, text,
                         entries_[charger].node ? labelOf(*entries_[charger].node) : block.chargedFrom->text());
    }
  }

  /// A mirror may be wired another way.
  bool diesWith(int battery, int charger) const {
    const auto& [node, group, branch] = entries_[battery];
    if (isMirrored_[battery] || (group != none && isMirrored_[group])) return false;
    if (group != none && entries_[charger].group == group) return entries_[charger].branch == branch;
    return paths_.isBehind(group == none ? battery : group, paths_.signalOf(charger));
  }

  /// A battery that is only one more part of a series, or the only kind of source, stands in for nothing.
  bool isBackup(int battery) const {
    if (const int number = entries_[battery].group; number != none) {
      const Standby& group = *entries_[number].node->as<Standby>();
      return entries_[battery].branch >= group.need && std::ranges::none_of(group.branches[0].blocks, looksLikeBattery);
    }
    const auto needsIt = [&](int load) { return paths_.isBehind(load, battery); };
    return !paths_.feeds()[battery].empty() && std::ranges::none_of(inspection_.loads(), needsIt) &&
           std::ranges::any_of(paths_.fedBy()[battery],
                               [&](int feeder) { return feedsOtherParts_[paths_.signalOf(feeder)]; });
  }

  bool holdsAutonomy(const Node& node) const {
    const auto* sub = node.behaves<SubDiagram>();
    return sub && nesting_.contentsOf(sub->diagram).hasAutonomy;
  }

  Inspection& inspection_;
  const std::vector<Inspection::Entry>& entries_;
  const Paths& paths_;
  Nesting& nesting_;
  bool underDemand_;
  std::vector<bool> isMirrored_;
  std::vector<bool> feedsOtherParts_;
};

}  // namespace

void checkBatteries(Inspection& inspection, const Paths& paths, Nesting& nesting) {
  Batteries(inspection, paths, nesting).check();
}

}  // namespace rbd::checks
