#pragma once

#include "gui/window/workspace.h"

class wxWindow;

namespace rbd {

// Each is modal, and makes at most one undo step.
void runRequirementsDialog(wxWindow* parent, Workspace& workspace);
void runBatteryDialog(wxWindow* parent, Workspace& workspace);
void runEstimateDialog(wxWindow* parent, Workspace& workspace);
void runSimulationCheckDialog(wxWindow* parent, Workspace& workspace);

}  // namespace rbd
