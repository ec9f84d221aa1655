#pragma once

#include "gui/window/analysis/pane.h"

namespace rbd {

class MainFrame;

/// Recent files, and the examples as thumbnails.
Pane* makeStartPane(wxWindow* parent, MainFrame& frame);
/// A click on a problem selects its culprit.
Pane* makeProblemsPane(wxWindow* parent, MainFrame& frame);

}  // namespace rbd
