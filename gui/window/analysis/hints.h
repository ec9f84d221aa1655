#pragma once

#include "gui/window/analysis/exhibit.h"
#include "gui/window/workspace.h"

namespace rbd {

/// What the current diagram needs to have this figure, with a button that adds it or leads to its field.
Exhibit hintFor(Workspace& workspace, Figure figure);
/// Selects the chosen load, or else the first, and goes to its fields.
void editLoad(Workspace& workspace);

}  // namespace rbd
