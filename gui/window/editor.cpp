#include "gui/window/editor.h"

#include <wx/app.h>
#include <wx/bmpbndl.h>
#include <wx/icon.h>
#include <wx/iconbndl.h>
#include <wx/image.h>
#include <wx/log.h>
#include <wx/weakref.h>

#include <array>
#include <iostream>

#include "graph/words.h"
#include "gui/platform/desktop.h"
#include "gui/platform/process.h"
#include "gui/platform/user_locale.h"
#include "gui/platform/widget_style.h"
#include "gui/window/files/file_keeper.h"
#include "gui/window/languages.h"
#include "gui/window/main_frame.h"
#include "gui/window/settings.h"
#include "gui/window/widgets/dialogs.h"
#include "gui/window/widgets/wx_bridge.h"
#include "gui/window/widgets/wx_paths.h"
#include "library/data_folder.h"

namespace rbd {
namespace {

namespace fs = std::filesystem;

void setIcon(wxTopLevelWindow& window) {
  const wxBitmapBundle icon = wxBitmapBundle::FromSVGFile(toWxPath(dataFolder() / "icons" / "powerrbd.svg"), {64, 64});
  if (icon.IsOk()) {
    wxIconBundle sizes;
    for (const int side : {16, 24, 32, 48, 64}) sizes.AddIcon(icon.GetIcon({side, side}));
    window.SetIcons(sizes);
  }
}

/// Each widget inherits it from its frame or dialog.
void useStandInFont() {
  const auto family = standInWidgetFont(dataFolder() / "fonts");
  if (!family) return;
  wxTheApp->Bind(wxEVT_CREATE, [face = toWx(*family)](wxWindowCreateEvent& event) {
    event.Skip();
    if (!event.GetWindow()->IsTopLevel()) return;
    wxFont font = event.GetWindow()->GetFont();
    if (font.SetFaceName(face)) event.GetWindow()->SetFont(font);
  });
}

void keepWorkAtLogout(MainFrame& mainFrame) {
  // One that has been closed has saved its work, or was told not to.
  const auto ifOpen = [frame = wxWeakRef<MainFrame>(&mainFrame)](void (*deed)(MainFrame&)) {
    return [frame, deed] {
      if (frame && !wxTheApp->IsScheduledForDestruction(frame)) deed(*frame);
    };
  };
  const auto keepWork = ifOpen([](MainFrame& frame) { frame.files().keepUnsavedWorkQuietly(); });
  beforeBeingEnded(ifOpen([](MainFrame& frame) { frame.Close(true); }), keepWork);
  // The session may be ended by force while the question about saving is up.
  for (const auto& type : {wxEVT_QUERY_END_SESSION, wxEVT_END_SESSION}) {
    wxTheApp->Bind(type, [keepWork](wxCloseEvent& event) {
      keepWork();
      event.Skip();
    });
  }
}

class EditorApp : public wxApp {
 public:
  explicit EditorApp(std::optional<fs::path> file) : file_(std::move(file)) {}

  bool OnInit() override {
    delete wxLog::SetActiveTarget(new wxLogStderr);
    wxLog::SetLogLevel(wxLOG_Warning);

    wxImage::AddHandler(new wxPNGHandler);
    wxConvFileName = &pathEncoding();
    useStandInFont();
    openSettings();
    adoptWindowLanguage();
    MainFrame* frame = nullptr;
    if (!reportingFailure(nullptr, tr("PowerRBD can't start."), [&] { frame = new MainFrame; })) return false;
    keepWorkAtLogout(*frame);
    setIcon(*frame);
    frame->Show();
    frame->CallAfter([this, frame] {
      if (file_) frame->files().open(*file_);
      frame->files().offerRecovery();
    });
    return true;
  }

  // A fault in one command must not cost the open project.
  bool OnExceptionInMainLoop() override {
    reportingFailure(GetTopWindow(), tr("That didn't work. Your project is as it was."), [] { throw; });
    return true;
  }

 private:
  std::optional<fs::path> file_;
};

}  // namespace

int runEditor(int argc, char** argv) {
  if (!hasDisplay()) {
    std::cerr << "powerrbd: there is no display for the editor. The commands need none: see powerrbd --help.\n";
    return 2;
  }
  adoptSystemLocale();
  const std::vector<std::string> arguments = argumentsOf(argc, argv);
  wxApp::SetInstance(new EditorApp(arguments.empty() ? std::nullopt : std::optional(toPath(arguments.back()))));
  // wxWidgets objects to any argument that isn't text in the locale, as even the program's own path may not be.
  std::string name = "powerrbd";
  std::array<char*, 2> nameOnly{name.data(), nullptr};
  int count = 1;
  return wxEntry(count, nameOnly.data());
}

}  // namespace rbd
