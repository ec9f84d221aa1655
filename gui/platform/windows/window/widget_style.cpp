#include "gui/platform/widget_style.h"

#include "gui/platform/windows/win32.h"

namespace rbd {

// Wine shows a menu's icon on a black square.
WidgetHabits widgetHabits() { return {.takesStyles = false, .hasMenuIcons = false, .putsActionFirst = true}; }

// Windows has had this font since version 7, and Wine lacks it.
std::optional<std::string> standInWidgetFont(const std::filesystem::path& shipped) {
  LOGFONTW symbols{.lfCharSet = DEFAULT_CHARSET};
  lstrcpyW(symbols.lfFaceName, L"Segoe UI Symbol");
  bool isFound = false;
  const auto onFont = [](const LOGFONTW*, const TEXTMETRICW*, DWORD, LPARAM found) {
    *reinterpret_cast<bool*>(found) = true;  // NOLINT(performance-no-int-to-ptr)
    return 0;
  };
  HDC screen = GetDC(nullptr);
  EnumFontFamiliesExW(screen, &symbols, onFont, reinterpret_cast<LPARAM>(&isFound), 0);
  ReleaseDC(nullptr, screen);
  if (isFound) return std::nullopt;
  for (const char* file : {"DejaVuSans.ttf", "DejaVuSans-Bold.ttf"})
    AddFontResourceExW((shipped / file).c_str(), FR_PRIVATE, nullptr);
  return "DejaVu Sans";
}

void chooseDarkWidgets(std::optional<bool>) {}

// Only a contrast theme makes them so: Windows' dark mode leaves the classic controls light.
bool widgetsAreDark() {
  const DWORD ink = GetSysColor(COLOR_BTNTEXT);
  return GetRValue(ink) + GetGValue(ink) + GetBValue(ink) > 3 * 128;
}

void styleWidgets(const WidgetColours&) {}

void frameAsWrong(NativeWindow, bool) {}

}  // namespace rbd
