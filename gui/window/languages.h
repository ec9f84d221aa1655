#pragma once

#include <string>
#include <vector>

#include "graph/language.h"
#include "gui/window/actions.h"

// The user's two choices of language: the window's, and that of what is printed and exported.
namespace rbd {

/// Call it once the settings are open, and before anything is shown.
void adoptWindowLanguage();

/// The window's, unless another is chosen.
Language reportLanguage();
void chooseReportLanguage(Language language);

/// "window-desktop", "window-pl", "report-window", "report-pl" and their like.
std::vector<Action> languageActions(MainFrame& frame);
/// Their names, for a menu.
std::string windowLanguageItems();
std::string reportLanguageItems();

}  // namespace rbd
