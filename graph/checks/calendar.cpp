#include <algorithm>
#include <cmath>
#include <string>
#include <unordered_set>
#include <utility>
#include <vector>

#include "graph/checks/inspection.h"

namespace rbd::checks {
namespace {

/// `owner` starts a sentence.
std::vector<std::string> faultsOfMembers(const Inspection& inspection, const std::vector<NodeId>& members,
                                         const std::string& owner, bool takesStateModels) {
  if (members.empty()) return {tr("{} has no members.", owner)};
  std::vector<std::string> faults;
  std::unordered_set<NodeId> seen;
  for (const NodeId& id : members) {
    const Node* member = inspection.find(id);
    if (inspection.numberOf(id) == none) {
      faults.push_back(tr("{} names \"{}\", which doesn't exist.", owner, id.text()));
    } else if (!seen.insert(id).second) {
      faults.push_back(tr("{} names \"{}\" twice.", owner, id.text()));
    } else if (const Mirror* mirror = member ? member->behaves<Mirror>() : nullptr) {
      faults.push_back(
          tr("{} names the mirror \"{}\". Name its original, \"{}\".", owner, id.text(), mirror->original.text()));
    } else if (member && member->as<Standby>()) {
      faults.push_back(tr("{} names the standby group \"{}\". Name the blocks in it.", owner, id.text()));
    } else if (!member || !(member->as<Block>() || (takesStateModels && member->as<StateModel>()))) {
      faults.push_back(tr("{} names \"{}\", which is not a block.", owner, id.text()));
    }
  }
  return faults;
}

void checkRound(Inspection& inspection, const PlannedWork& work, const std::string& owner) {
  int turns = 1;
  for (const NodeId& id : work.members) {
    const Node* member = inspection.find(id);
    if (member && member->as<Block>()) turns = std::max(turns, member->as<Block>()->count);
  }
  const double round = turns * work.duration.hours();
  if (round <= work.every.hours() * (1 + 1e-12)) return;
  inspection.error(work.id, turns == 1 ? tr("{} lasts {:g} h, which is longer than its period of {:g} h.", owner, round,
                                            work.every.hours())
                                       : tr("{} takes {} units in turn, for {:g} h in all, which is longer than its "
                                            "period of {:g} h.",
                                            owner, turns, round, work.every.hours()));
}

void checkWork(Inspection& inspection, const PlannedWork& work) {
  const std::string owner = tr("The work \"{}\"", work.name.empty() ? work.id.text() : work.name);
  for (std::string& fault : faultsOfMembers(inspection, work.members, owner, true)) {
    inspection.error(work.id, std::move(fault));
  }
  if (!isPositive(work.every)) {
    inspection.error(work.id, tr("{} needs a period (\"every\") above 0.", owner));
  } else if (!isPositive(work.duration)) {
    inspection.error(work.id, tr("{} needs a duration above 0.", owner));
  } else {
    checkRound(inspection, work, owner);
  }
  if (work.first && work.first->amount != 0 && !isPositive(*work.first)) {
    inspection.error(work.id, tr("{} needs a first time of 0 or more.", owner));
  }
}

}  // namespace

void checkCalendar(Inspection& inspection) {
  const Diagram& diagram = inspection.diagram();
  for (const PlannedWork& work : diagram.plannedWork) checkWork(inspection, work);
  if (!diagram.blackout) return;
  std::vector<std::string> faults = faultsOfMembers(inspection, diagram.blackout->members, tr("The blackout"), false);
  if (!isPositive(diagram.blackout->duration)) faults.push_back(tr("The blackout needs a duration above 0."));
  for (std::string& fault : faults) inspection.error({}, std::move(fault)).isOfBlackout = true;
}

}  // namespace rbd::checks
