#include "gui/platform/desktop.h"

#include <gtk/gtk.h>

#include <memory>
#include <utility>

#include "gui/platform/process.h"

namespace rbd {
namespace {

GtkWindow* activeGtkWindow() {
  const std::unique_ptr<GList, decltype(&g_list_free)> all(gtk_window_list_toplevels(), g_list_free);
  for (const GList* each = all.get(); each != nullptr; each = each->next) {
    GtkWindow* window = GTK_WINDOW(each->data);
    if (gtk_window_get_title(window) && gtk_window_is_active(window) && gtk_widget_get_mapped(GTK_WIDGET(window)))
      return window;
  }
  return nullptr;
}

/// A button that a key has pressed stays down for a moment before it acts.
void findPressedButton(GtkWidget* widget, gpointer found) {
  if (GTK_IS_BUTTON(widget) && (gtk_widget_get_state_flags(widget) & GTK_STATE_FLAG_ACTIVE) != 0)
    *static_cast<bool*>(found) = true;
  if (GTK_IS_CONTAINER(widget)) gtk_container_forall(GTK_CONTAINER(widget), findPressedButton, found);
}

bool hasCaughtUp() {
  gdk_display_sync(gdk_display_get_default());
  bool isBusy = gdk_events_pending();
  if (GtkWindow* active = activeGtkWindow()) findPressedButton(GTK_WIDGET(active), &isBusy);
  return !isBusy;
}

}  // namespace

bool hasDisplay() { return environmentValue("DISPLAY") || environmentValue("WAYLAND_DISPLAY"); }

// GTK paints with cairo itself, and its pixels are the same size on any screen.
void paintWithCairo(const NativeCanvas& canvas, const std::function<void(cairo_t*)>& paint) {
  const std::unique_ptr<cairo_t, decltype(&cairo_restore)> cairo(static_cast<cairo_t*>(canvas.handle), cairo_restore);
  cairo_save(cairo.get());
  paint(cairo.get());
}

void onFocusWithin(NativeWindow widget, std::function<void()> action) {
  using Action = std::function<void()>;
  const auto call = +[](GtkContainer*, GtkWidget* child, Action* held) {
    if (child) (*held)();
  };
  g_signal_connect_data(
      widget.handle, "set-focus-child", G_CALLBACK(call), new Action(std::move(action)),
      [](void* held, GClosure*) { delete static_cast<Action*>(held); }, GConnectFlags{});
}

void keepListOnScreen(NativeWindow choice) { gtk_combo_box_set_wrap_width(GTK_COMBO_BOX(choice.handle), 1); }

std::string shortcutInMenu(const std::string& shortcut) { return shortcut; }

std::optional<int> latinLetterOn(unsigned rawFlags) {
  guint* symbols = nullptr;
  gint count = 0;
  gdk_keymap_get_entries_for_keycode(gdk_keymap_get_for_display(gdk_display_get_default()), rawFlags, nullptr, &symbols,
                                     &count);
  const std::unique_ptr<guint, decltype(&g_free)> owned(symbols, g_free);
  for (gint index = 0; index < count; ++index) {
    if (symbols[index] >= GDK_KEY_A && symbols[index] <= GDK_KEY_Z) return static_cast<int>(symbols[index]);
  }
  return std::nullopt;
}

std::optional<ActiveWindow> activeWindow() {
  GtkWindow* window = activeGtkWindow();
  if (window == nullptr) return std::nullopt;
  ActiveWindow active{gtk_window_get_title(window)};
  if (GtkWidget* button = gtk_window_get_default_widget(window))
    active.isDefaultButtonEnabled = gtk_widget_is_sensitive(button) != FALSE;
  GtkWidget* focus = gtk_window_get_focus(window);
  if (GTK_IS_ENTRY(focus)) active.focusedEntry = gtk_entry_get_text(GTK_ENTRY(focus));
  return active;
}

void wheneverCaughtUp(int milliseconds, std::function<bool()> look) {
  using Turn = std::function<void()>;
  auto turn = [milliseconds, look = std::move(look)]() mutable {
    if (!hasCaughtUp() || look()) wheneverCaughtUp(milliseconds, std::move(look));
  };
  g_timeout_add_full(
      G_PRIORITY_LOW, milliseconds,
      [](gpointer held) -> gboolean {
        (*static_cast<Turn*>(held))();
        return G_SOURCE_REMOVE;
      },
      new Turn(std::move(turn)), [](gpointer held) { delete static_cast<Turn*>(held); });
}

}  // namespace rbd
