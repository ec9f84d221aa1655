#include "gui/platform/widget_style.h"

#include <fmt/core.h>
#include <gtk/gtk.h>

#include <string>

namespace rbd {

WidgetHabits widgetHabits() { return {.takesStyles = true, .hasMenuIcons = true, .putsActionFirst = false}; }

std::optional<std::string> standInWidgetFont(const std::filesystem::path&) { return std::nullopt; }

bool widgetsAreDark() {
  GtkWidget* window = gtk_offscreen_window_new();
  GdkRGBA ink;
  gtk_style_context_get_color(gtk_widget_get_style_context(window), GTK_STATE_FLAG_NORMAL, &ink);
  gtk_widget_destroy(window);
  return ink.red + ink.green + ink.blue > 1.5;
}

// GTK's own fields are so tall that a block's data wouldn't fit a 768-pixel screen.
void styleWidgets(const WidgetColours& colours) {
  static GtkCssProvider* const provider = [] {
    GtkCssProvider* made = gtk_css_provider_new();
    gtk_style_context_add_provider_for_screen(gdk_screen_get_default(), GTK_STYLE_PROVIDER(made),
                                              GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
    return made;
  }();
  const auto css = [](unsigned colour) { return fmt::format("#{:06x}", colour); };
  const std::string sheet = fmt::format(
      "entry {{ min-height: 0; padding-top: 3px; padding-bottom: 3px; }}"
      "scrollbar, scrollbar trough {{ background: {0}; border: none; }}"
      "scrollbar slider {{ background: alpha(currentColor, 0.3); }}"
      "button:not(.flat):not(.suggested-action):not(:hover):not(:active):not(:checked):not(.titlebutton) {{ "
      "background: {1}; border-color: {2}; box-shadow: none; }}"
      "entry.error {{ color: {3}; border-color: {3}; }}"
      "paned > separator {{ background: {0}; border: none; }}"
      "button {{ min-height: 18px; padding-top: 3px; padding-bottom: 3px; }}"
      "window.background:not(.popup):not(.csd), menubar {{ background-color: {0}; }}"
      "entry, textview text {{ background-color: {1}; }}"
      "entry:not(:focus):not(.error) {{ border-color: {2}; }}",
      css(colours.panel), css(colours.field), css(colours.rule), css(colours.wrong));
  gtk_css_provider_load_from_data(provider, sheet.c_str(), -1, nullptr);
}

void chooseDarkWidgets(std::optional<bool> wantsDark) {
  GtkSettings* settings = gtk_settings_get_default();
  gtk_settings_reset_property(settings, "gtk-application-prefer-dark-theme");
  gtk_settings_reset_property(settings, "gtk-theme-name");
  // A list with no scroll bar looks complete.
  g_object_set(settings, "gtk-overlay-scrolling", FALSE, nullptr);
  if (wantsDark && widgetsAreDark() != *wantsDark) {
    g_object_set(settings, "gtk-theme-name", "Adwaita", "gtk-application-prefer-dark-theme", *wantsDark ? TRUE : FALSE,
                 nullptr);
  }
}

void frameAsWrong(NativeWindow widget, bool isWrong) {
  GtkStyleContext* style = gtk_widget_get_style_context(static_cast<GtkWidget*>(widget.handle));
  (isWrong ? gtk_style_context_add_class : gtk_style_context_remove_class)(style, GTK_STYLE_CLASS_ERROR);
}

}  // namespace rbd
