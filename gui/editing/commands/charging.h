#pragma once

#include "graph/edits/reserves.h"
#include "gui/editing/session.h"

namespace rbd {

/// For a battery with no charger yet: a rectifier or charger next to it, or else the one node that it backs up.
std::optional<NodeId> chargerBeside(const Diagram& diagram, const NodeId& battery);

/// Gives the battery the offered autonomy, unless it has one.
void takeAsCharger(Session& session, const NodeId& battery, const NodeId& charger);

}  // namespace rbd
