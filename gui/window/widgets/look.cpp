#include "gui/window/widgets/look.h"

#include <wx/panel.h>
#include <wx/splitter.h>

#include <optional>

#include "gui/platform/widget_style.h"
#include "gui/window/widgets/wx_bridge.h"

namespace rbd {
namespace {

ThemeChoice chosen = ThemeChoice::System;
bool isDark = false;

unsigned rgbOf(Colour colour) {
  const wxColour bytes = toWx(colour);
  return bytes.Red() << 16 | bytes.Green() << 8 | bytes.Blue();
}

}  // namespace

void chooseTheme(ThemeChoice choice) {
  chosen = choice;
  chooseDarkWidgets(choice == ThemeChoice::System ? std::nullopt : std::optional(choice == ThemeChoice::Dark));
  isDark = widgetsAreDark();
  const Theme& theme = currentTheme();
  styleWidgets({rgbOf(theme.panel), rgbOf(theme.paper), rgbOf(theme.rule), rgbOf(theme.bad)});
}

ThemeChoice chosenTheme() { return chosen; }

const Theme& currentTheme() { return isDark ? darkTheme() : lightTheme(); }

void colourPanels(wxWindow& window) {
  if (widgetHabits().takesStyles) return;
  if (dynamic_cast<wxPanel*>(&window) || dynamic_cast<wxSplitterWindow*>(&window) || window.IsTopLevel())
    window.SetBackgroundColour(toWx(currentTheme().panel));
  for (wxWindow* child : window.GetChildren()) colourPanels(*child);
}

void markAsWrong(wxWindow& widget, bool isWrong) {
  if (widgetHabits().takesStyles) return frameAsWrong({widget.GetHandle()}, isWrong);
  if (widget.UseBackgroundColour() == isWrong) return;
  const wxColour ink = toWx(currentTheme().bad);
  widget.SetForegroundColour(isWrong ? ink : wxNullColour);
  widget.SetBackgroundColour(isWrong ? ink.ChangeLightness(isDark ? 25 : 188) : wxNullColour);
  widget.Refresh();
}

}  // namespace rbd
