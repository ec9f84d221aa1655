#pragma once

#include "gui/window/analysis/pane.h"
#include "gui/window/files/file_keeper.h"
#include "gui/window/shell.h"

namespace rbd {

/// Recent files, and the examples as thumbnails.
Pane* makeStartPane(wxWindow* parent, Shell& shell, FileKeeper& files);
/// A click on a problem selects its culprit.
Pane* makeProblemsPane(wxWindow* parent, Shell& shell);

}  // namespace rbd
