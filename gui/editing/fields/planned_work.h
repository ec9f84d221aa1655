#pragma once

#include <string>

#include "graph/edits/links.h"

// Planned work, as its dialog and the inspector need it.
namespace rbd {

bool mayBeWorkedOn(const Node& node);
/// A mirror stands for its original, and a standby group for its blocks.
NodeIds workMembersAmong(const Diagram& diagram, const NodeIds& selected);

/// A yearly service of these members, which isn't in the diagram yet.
PlannedWork proposedWork(const Diagram& diagram, const NodeIds& members);
/// Its place in Diagram::plannedWork: the work on just what is selected, which is added if there is none. With
/// nothing selected, any work will do.
std::size_t workFor(Diagram& diagram, const NodeIds& selected);

/// Throws a Refusal with the first error that the checks find in that work.
void requireSoundWork(const Project& project, const DiagramId& diagram, const NodeId& work);

const std::string& labelOf(const PlannedWork& work);
/// "8 h every 1 y".
std::string briefTextOf(const PlannedWork& work);

}  // namespace rbd
