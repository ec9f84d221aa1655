#pragma once

#include "gui/window/analysis/pane.h"
#include "gui/window/workspace.h"

namespace rbd {

/// The data of all blocks, to edit many at once and to exchange with a spreadsheet.
Pane* makeBlockTablePane(wxWindow* parent, Workspace& workspace);

}  // namespace rbd
