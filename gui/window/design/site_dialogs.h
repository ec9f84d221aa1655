#pragma once

#include <optional>
#include <string>

#include "gui/window/workspace.h"

class wxWindow;

// Each is modal, and makes at most one undo step.
namespace rbd {

/// Begins with that work, or else with the work on what is selected.
void runWorkDialog(wxWindow* parent, Workspace& workspace, const NodeId& work = {});
void runLibraryUpdateDialog(wxWindow* parent, Workspace& workspace);

/// For a text such as "750 kVA". The factor as it was typed, unless the user cancels.
std::optional<std::string> askPowerFactor(wxWindow* parent, Workspace& workspace, const std::string& apparent);

}  // namespace rbd
