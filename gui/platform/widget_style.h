#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "gui/platform/desktop.h"

namespace rbd {

struct WidgetHabits {
  /// A theme and colours, from the program. If not, the functions below that would change them do nothing.
  bool takesStyles;
  bool hasMenuIcons;
  /// Before Cancel, in a dialog's row of buttons, which then has no margin of its own.
  bool putsActionFirst;
};
WidgetHabits widgetHabits();

/// A family from `shipped` for the widgets, if the system has no font for such signs as ✓ and ▾ to fall back on.
std::optional<std::string> standInWidgetFont(const std::filesystem::path& shipped);

/// With no wish, as the desktop has them.
void chooseDarkWidgets(std::optional<bool> wantsDark);
bool widgetsAreDark();

/// Each is 0xRRGGBB.
struct WidgetColours {
  unsigned panel;
  unsigned field;
  unsigned rule;
  unsigned wrong;
};
void styleWidgets(const WidgetColours& colours);

/// Gives a widget the frame of a bad entry, or takes it away.
void frameAsWrong(NativeWindow widget, bool isWrong);

}  // namespace rbd
