#pragma once

#include "gui/window/analysis/pane.h"
#include "gui/window/workspace.h"

// The views below the drawing. Each shows the current diagram, and is empty until its first refresh().
namespace rbd {

Pane* makeCurvesPane(wxWindow* parent, Workspace& workspace);
Pane* makeFiguresPane(wxWindow* parent, Workspace& workspace);
Pane* makeWeakSpotsPane(wxWindow* parent, Workspace& workspace);
Pane* makeRisksPane(wxWindow* parent, Workspace& workspace);
Pane* makeImprovePane(wxWindow* parent, Workspace& workspace);
Pane* makeSweepPane(wxWindow* parent, Workspace& workspace);

}  // namespace rbd
