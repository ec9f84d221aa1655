#pragma once

#include <string_view>

namespace rbd {

class MainFrame;

/// Once only: after a frame's menu bar is replaced, GTK may never lay out its other children again.
void installMenuBar(MainFrame& frame);
/// `menu` is "paper", "blocks", "wire" or "tab".
void popUpMenu(MainFrame& frame, std::string_view menu);

}  // namespace rbd
