#include <glib-unix.h>

#include <csignal>
#include <utility>

#include "gui/platform/desktop.h"

// Last, since its macros take such names as None and Status.
#include <X11/Xlib.h>

namespace rbd {
namespace {

std::function<void()> atSignal;
std::function<void()> atLossOfDisplay;
XIOErrorHandler toolkitsHandler = nullptr;

/// Runs in the main loop, which may be that of a dialog, and so ends the process instead of unwinding.
gboolean onSignal(gpointer number) {
  atSignal();
  std::signal(GPOINTER_TO_INT(number), SIG_DFL);
  std::raise(GPOINTER_TO_INT(number));
  return G_SOURCE_REMOVE;
}

int onDisplayLost(Display* display) {
  atLossOfDisplay();
  return toolkitsHandler(display);
}

}  // namespace

void beforeBeingEnded(std::function<void()> close, std::function<void()> keepWork) {
  atSignal = std::move(close);
  atLossOfDisplay = std::move(keepWork);
  for (const int number : {SIGTERM, SIGHUP, SIGINT}) {
    // One that was ignored, as under nohup, stays so.
    if (std::signal(number, SIG_IGN) != SIG_IGN) g_unix_signal_add(number, onSignal, GINT_TO_POINTER(number));
  }
  toolkitsHandler = XSetIOErrorHandler(onDisplayLost);
}

}  // namespace rbd
