#pragma once

#include "gui/drawing/theme.h"

class wxWindow;

namespace rbd {

enum class ThemeChoice { System, Light, Dark };

/// Sets the system's widgets and the painted views together, so that ink never meets paper of the other theme.
void chooseTheme(ThemeChoice choice);
ThemeChoice chosenTheme();
const Theme& currentTheme();

/// Where the system's widgets take no theme, gives the panels in this window the colour of the painted views.
void colourPanels(wxWindow& window);

/// Gives a widget the red look of a bad entry, or takes it away.
void markAsWrong(wxWindow& widget, bool isWrong);

}  // namespace rbd
