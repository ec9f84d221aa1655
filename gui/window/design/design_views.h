#pragma once

#include "gui/window/analysis/pane.h"
#include "gui/window/workspace.h"

namespace rbd {

/// The ranked changes, the cheapest way to meet the requirements, and the value at which they are just met.
Pane* makeImprovePane(wxWindow* parent, Workspace& workspace);

// Each is modal, and makes at most one undo step.
void runRequirementsDialog(wxWindow* parent, Workspace& workspace);
void runBatteryDialog(wxWindow* parent, Workspace& workspace);
void runEstimateDialog(wxWindow* parent, Workspace& workspace);
void runSimulationCheckDialog(wxWindow* parent, Workspace& workspace);

}  // namespace rbd
