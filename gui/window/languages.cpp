#include "gui/window/languages.h"

#include <wx/config.h>

#include <functional>
#include <optional>
#include <utility>

#include "graph/words.h"
#include "gui/platform/paths.h"
#include "gui/platform/process.h"
#include "gui/platform/user_locale.h"
#include "gui/window/files/file_keeper.h"
#include "gui/window/main_frame.h"
#include "gui/window/widgets/dialogs.h"
#include "gui/window/widgets/wx_bridge.h"
#include "library/data_folder.h"
#include "library/translations.h"

namespace rbd {
namespace {

constexpr const char* windowLanguageKey = "language";
constexpr const char* reportLanguageKey = "report-language";

/// Nothing stands for following the desktop, or the window.
using LanguageChoice = std::optional<Language>;

LanguageChoice ifShipped(LanguageChoice language) {
  return language && hasCatalogue(*language) ? language : std::nullopt;
}

LanguageChoice storedLanguage(const char* key) {
  return ifShipped(languageCoded(fromWx(wxConfigBase::Get()->Read(key, ""))));
}

void storeLanguage(const char* key, LanguageChoice choice) {
  wxConfigBase::Get()->Write(key, choice ? infoOf(*choice).code : "");
  wxConfigBase::Get()->Flush();
}

Language wantedForWindow() {
  if (const LanguageChoice chosen = storedLanguage(windowLanguageKey)) return *chosen;
  for (const std::string& name : desktopLanguages()) {
    if (const LanguageChoice known = ifShipped(languageCoded(name))) return *known;
  }
  return Language::English;
}

// The toolkit's words are fixed once it has shown them, so another language takes another start.
void chooseWindowLanguage(MainFrame& frame, LanguageChoice choice) {
  storeLanguage(windowLanguageKey, choice);
  if (wantedForWindow() == currentLanguage()) return;
  const Reply reply =
      ask(&frame, tr("Restart PowerRBD now?"), tr("The language changes when PowerRBD next starts."), tr("&Restart"));
  if (reply != Reply::Yes || !frame.Close()) return;
  std::vector<std::string> arguments;
  if (const auto file = frame.files().path()) arguments.push_back(pathText(*file));
  startProgram(editorProgram(), arguments);
}

Action languageAction(std::string name, std::string label, const char* key, LanguageChoice choice,
                      std::function<void()> run) {
  return {.name = std::move(name), .label = std::move(label), .run = std::move(run), .isChecked = [key, choice] {
            return storedLanguage(key) == choice;
          }};
}

std::string itemsAfter(std::string first, const std::string& prefix) {
  for (const Language language : allLanguages) first += ' ' + prefix + infoOf(language).code;
  return first;
}

}  // namespace

void adoptWindowLanguage() {
  useShippedCatalogues();
  setProgramLanguage(wantedForWindow());
  setToolkitLanguage(infoOf(currentLanguage()).code);
}

Language reportLanguage() { return storedLanguage(reportLanguageKey).value_or(currentLanguage()); }

void chooseReportLanguage(Language language) {
  if (language != reportLanguage()) storeLanguage(reportLanguageKey, language);
}

std::vector<Action> languageActions(MainFrame& frame) {
  std::vector<Action> actions;
  const auto addForWindow = [&](const std::string& name, const std::string& label, LanguageChoice choice) {
    actions.push_back(languageAction("window-" + name, label, windowLanguageKey, choice,
                                     [&frame, choice] { chooseWindowLanguage(frame, choice); }));
  };
  const auto addForReport = [&](const std::string& name, const std::string& label, LanguageChoice choice) {
    actions.push_back(languageAction("report-" + name, label, reportLanguageKey, choice,
                                     [choice] { storeLanguage(reportLanguageKey, choice); }));
  };
  addForWindow("desktop", tr("language|As the &desktop"), std::nullopt);
  addForReport("window", tr("language|As the &window"), std::nullopt);
  for (const Language language : allLanguages) {
    const LanguageInfo& info = infoOf(language);
    addForWindow(info.code, '&' + std::string(info.name), language);
    addForReport(info.code, '&' + std::string(info.name), language);
  }
  return actions;
}

std::string windowLanguageItems() { return itemsAfter("window-desktop", "window-"); }
std::string reportLanguageItems() { return itemsAfter("report-window", "report-"); }

}  // namespace rbd
