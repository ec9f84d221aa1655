#pragma once

#include "gui/drawing/theme.h"

namespace rbd {

enum class ThemeChoice { System, Light, Dark };

/// Sets GTK's widgets and the painted views together, so that ink never meets paper of the other theme.
void chooseTheme(ThemeChoice choice);
ThemeChoice chosenTheme();
const Theme& currentTheme();

/// Gives a GTK widget the red frame of a bad entry, or takes it away.
void markAsWrong(void* widget, bool isWrong);
/// GTK otherwise opens the list of a choice over its box, even where part of it is then off the screen.
void keepListOnScreen(void* choice);

}  // namespace rbd
