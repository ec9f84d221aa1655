#pragma once

#include "gui/window/shell.h"

namespace rbd {

class MainFrame;

/// Once only: after a frame's menu bar is replaced, GTK may never lay out its other children again.
void installMenuBar(MainFrame& frame);
void popUpMenu(MainFrame& frame, ContextMenu menu);

}  // namespace rbd
