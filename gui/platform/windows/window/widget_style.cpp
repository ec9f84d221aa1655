#include "gui/platform/widget_style.h"

#include "gui/platform/windows/win32.h"

namespace rbd {

bool widgetsTakeStyles() { return false; }

void chooseDarkWidgets(std::optional<bool>) {}

// Only a contrast theme makes them so: Windows' dark mode leaves the classic controls light.
bool widgetsAreDark() {
  const DWORD ink = GetSysColor(COLOR_BTNTEXT);
  return GetRValue(ink) + GetGValue(ink) + GetBValue(ink) > 3 * 128;
}

void styleWidgets(const WidgetColours&) {}

void frameAsWrong(NativeWindow, bool) {}

}  // namespace rbd
