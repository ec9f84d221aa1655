#pragma once

#include <cairo.h>

#include <functional>
#include <optional>
#include <string>

// What the window needs of the system, and the toolkit doesn't give.
namespace rbd {

/// What wxWindow::GetHandle gives.
struct NativeWindow {
  void* handle;
};

bool hasDisplay();

/// What a window is being painted through: the toolkit's own cairo context, or else a device context.
struct NativeCanvas {
  void* handle;
  /// In the toolkit's pixels, of which `scale` make one unit of the painter's.
  int width;
  int height;
  double scale;
};
void paintWithCairo(const NativeCanvas& canvas, const std::function<void(cairo_t*)>& paint);

/// The focus may go to a part inside the widget, and then the toolkit sends no event.
void onFocusWithin(NativeWindow widget, std::function<void()> action);
/// The list of a choice may otherwise open over its box, even where part of it is then off the screen.
void keepListOnScreen(NativeWindow choice);
/// For a menu's label: a key with no Ctrl or Alt is shown, but left to the field that has the focus.
std::string shortcutInMenu(const std::string& shortcut);
/// The capital that a key has in another of the keyboard's layouts. `rawFlags` are those of its wxKeyEvent.
std::optional<int> latinLetterOn(unsigned rawFlags);

/// For the ways of being ended that the toolkit doesn't report. `close` is called when a signal asks the program to
/// end, and `keepWork` when the display is lost. The program ends after either.
void beforeBeingEnded(std::function<void()> close, std::function<void()> keepWork);

/// The window that keys go to, which may be a dialog of the system's.
struct ActiveWindow {
  std::string title;
  std::optional<bool> isDefaultButtonEnabled;
  std::optional<std::string> focusedEntry;
};
std::optional<ActiveWindow> activeWindow();

/// Calls `look` again and again until it gives false, but only when input, layout and painting are done with. The pause
/// counts from the end of each call, or a slow one would keep a loop that waits for quiet busy for ever.
void wheneverCaughtUp(int milliseconds, std::function<bool()> look);

}  // namespace rbd
