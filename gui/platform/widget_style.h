#pragma once

#include <optional>

#include "gui/platform/desktop.h"

namespace rbd {

/// Whether the system's widgets take a theme and colours from the program. If not, the functions below that would
/// change them do nothing.
bool widgetsTakeStyles();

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
