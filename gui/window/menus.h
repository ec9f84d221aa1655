#pragma once

#include <string_view>

namespace rbd {

class MainFrame;

/// Builds the menu bar anew, as is needed when the theme or the recent files change.
void installMenuBar(MainFrame& frame);
/// Once, before the first menu is shown.
void bindMenuEvents(MainFrame& frame);
/// `menu` is "paper", "blocks", "wire" or "tab".
void popUpMenu(MainFrame& frame, std::string_view menu);

}  // namespace rbd
