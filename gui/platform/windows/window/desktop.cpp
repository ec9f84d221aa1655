#include "gui/platform/desktop.h"

#include <array>
#include <memory>
#include <string_view>
#include <utility>

#include "gui/platform/windows/win32.h"

namespace rbd {
namespace {

std::string captionOf(HWND window) {
  std::wstring text(GetWindowTextLengthW(window) + 1, L'\0');
  text.resize(GetWindowTextW(window, text.data(), static_cast<int>(text.size())));
  return fromWide(text);
}

bool isOfClass(HWND window, const wchar_t* name) {
  std::array<wchar_t, 32> own{};
  return GetClassNameW(window, own.data(), static_cast<int>(own.size())) > 0 && lstrcmpiW(own.data(), name) == 0;
}

BOOL CALLBACK findDefaultButton(HWND child, LPARAM found) {
  if (!isOfClass(child, L"Button") || (GetWindowLongW(child, GWL_STYLE) & BS_TYPEMASK) != BS_DEFPUSHBUTTON) return TRUE;
  *reinterpret_cast<HWND*>(found) = child;  // NOLINT(performance-no-int-to-ptr)
  return FALSE;
}

}  // namespace

// A Wine that was started with no display can make no window.
bool hasDisplay() {
  HWND trial = CreateWindowExW(0, L"Static", nullptr, WS_POPUP, 0, 0, 0, 0, nullptr, nullptr, nullptr, nullptr);
  return trial != nullptr && DestroyWindow(trial);
}

// Into memory first: nothing flickers, and the pixels are those of any other system.
void paintWithCairo(const NativeCanvas& canvas, const std::function<void(cairo_t*)>& paint) {
  const std::unique_ptr<cairo_surface_t, decltype(&cairo_surface_destroy)> image(
      cairo_image_surface_create(CAIRO_FORMAT_RGB24, canvas.width, canvas.height), cairo_surface_destroy);
  cairo_surface_set_device_scale(image.get(), canvas.scale, canvas.scale);
  paint(std::unique_ptr<cairo_t, decltype(&cairo_destroy)>(cairo_create(image.get()), cairo_destroy).get());
  cairo_surface_flush(image.get());
  const unsigned char* pixels = cairo_image_surface_get_data(image.get());
  if (pixels == nullptr) return;
  const BITMAPINFO topDown{.bmiHeader = {sizeof(BITMAPINFOHEADER), canvas.width, -canvas.height, 1, 32, BI_RGB}};
  SetDIBitsToDevice(static_cast<HDC>(canvas.handle), 0, 0, canvas.width, canvas.height, 0, 0, 0, canvas.height, pixels,
                    &topDown, DIB_RGB_COLORS);
}

void onFocusWithin(NativeWindow, std::function<void()>) {}  // NOLINT(performance-unnecessary-value-param)

void keepListOnScreen(NativeWindow) {}

// A menu's shortcut is taken before a text field sees the key. With a space after it, wxWidgets finds none.
std::string shortcutInMenu(const std::string& shortcut) {
  const bool isTyped = shortcut.size() == (shortcut.starts_with("Shift+") ? std::string_view("Shift+A").size() : 1);
  return isTyped ? shortcut + "\u00a0" : shortcut;
}

// A letter's virtual key is Latin in every layout, so the toolkit has it already.
std::optional<int> latinLetterOn(unsigned) { return std::nullopt; }

// The end of a session is reported by the toolkit.
void beforeBeingEnded(std::function<void()>, std::function<void()>) {}  // NOLINT(performance-unnecessary-value-param)

std::optional<ActiveWindow> activeWindow() {
  HWND window = GetActiveWindow();
  if (window == nullptr || !IsWindowVisible(window)) return std::nullopt;
  ActiveWindow active{captionOf(window)};
  HWND button = nullptr;
  EnumChildWindows(window, findDefaultButton, reinterpret_cast<LPARAM>(&button));
  if (button != nullptr) active.isDefaultButtonEnabled = IsWindowEnabled(button) != FALSE;
  if (isOfClass(GetFocus(), L"Edit")) active.focusedEntry = captionOf(GetFocus());
  return active;
}

// A timer's message comes only when no other is waiting.
void wheneverCaughtUp(int milliseconds, std::function<bool()> look) {
  static std::function<void()> turn;
  turn = [milliseconds, look = std::move(look)]() mutable {
    if (look()) wheneverCaughtUp(milliseconds, std::move(look));
  };
  SetTimer(nullptr, 0, milliseconds, [](HWND, UINT, UINT_PTR timer, DWORD) {
    KillTimer(nullptr, timer);
    std::exchange(turn, nullptr)();
  });
}

}  // namespace rbd
