#pragma once

#include <optional>

#include "gui/window/workspace.h"

class wxWindow;

namespace rbd {

/// Edits a state model of the current diagram, and commits each change as it is made. For a standby group, or with no
/// node for a series that stops while it is down, it shows the states that the solver works with.
void runStateDialog(wxWindow* parent, Workspace& workspace, const std::optional<NodeId>& node);

}  // namespace rbd
