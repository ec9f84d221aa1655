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

}  // namespace rbd
