#include "gui/window/settings.h"

#include <wx/display.h>
#include <wx/fileconf.h>
#include <wx/toplevel.h>

#include <algorithm>

#include "gui/window/widgets/look.h"
#include "gui/window/widgets/wx_paths.h"
#include "library/data_folder.h"

namespace rbd {

void openSettings() {
  std::error_code ignored;
  std::filesystem::create_directories(userDataFolder(), ignored);
  auto* settings = new wxFileConfig({}, {}, toWxPath(userDataFolder() / "settings.ini"), {}, wxCONFIG_USE_LOCAL_FILE);
  settings->SetExpandEnvVars(false);
  wxConfigBase::Set(settings);
  chooseTheme(ThemeChoice(std::clamp(settings->ReadLong("theme", 0), 0L, static_cast<long>(ThemeChoice::Dark))));
}

void restoreSize(wxTopLevelWindow& window) {
  const wxConfigBase& config = *wxConfigBase::Get();
  const wxSize wanted = window.FromDIP(
      wxSize(static_cast<int>(config.ReadLong("width", 1400)), static_cast<int>(config.ReadLong("height", 850))));
  const wxSize roomForFrame = window.FromDIP(wxSize(10, 70));
  wxSize size = wanted;
  size.DecTo(wxDisplay().GetClientArea().GetSize() - roomForFrame);
  window.SetClientSize(size);
  if (config.ReadBool("maximised", wanted.x > size.x)) window.Maximize();
}

void saveSettings(const wxTopLevelWindow& window) {
  wxConfigBase& config = *wxConfigBase::Get();
  config.Write("maximised", window.IsMaximized());
  if (!window.IsMaximized()) {
    config.Write("width", window.ToDIP(window.GetClientSize().x));
    config.Write("height", window.ToDIP(window.GetClientSize().y));
  }
  config.Write("theme", static_cast<int>(chosenTheme()));
  config.Flush();
}

}  // namespace rbd
