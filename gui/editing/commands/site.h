#pragma once

#include <string>
#include <vector>

#include "gui/editing/session.h"

// Commands for a site with generators, ties and two sides.
namespace rbd {

/// Of the selection, or with none of the whole diagram. Says what the two sides share.
std::string addSecondSideTo(Session& session);

/// Whether the selection looks like the one side of a site: a bus and more, in a diagram with loads and no side B.
bool suggestsSecondSide(const Session& session);

/// What the selected block could stand by for, the likeliest first. An empty choice takes it off standby.
std::vector<NodeIds> standbyChoices(const Session& session);
void standSelectionByFor(Session& session, const NodeIds& watched);

/// "Switchboard A and Switchboard B".
std::string namesOf(const Diagram& diagram, const NodeIds& ids);

}  // namespace rbd
