#include "gui/window/widgets/dialogs.h"

#include <wx/config.h>
#include <wx/filedlg.h>
#include <wx/msgdlg.h>
#include <wx/progdlg.h>

#include <algorithm>
#include <future>

#include "graph/words.h"
#include "gui/window/widgets/wx_bridge.h"

namespace rbd {
namespace {

namespace fs = std::filesystem;

wxString wildcardOf(const std::vector<FileKind>& kinds) {
  wxString wildcard;
  for (const FileKind& kind : kinds) {
    wildcard << (wildcard.empty() ? "" : "|") << toWx(kind.label) << "|";
    for (const std::string& extension : kind.extensions)
      wildcard << "*." << extension << ";*." << wxString(extension).Upper() << ";";
    wildcard.RemoveLast();
  }
  return wildcard;
}

wxString lastFolder() { return wxConfigBase::Get()->Read("folder", ""); }

fs::path chosenIn(const wxFileDialog& dialog) {
  fs::path file = dialog.GetPath().fn_str().data();
  startFileDialogsIn(file.parent_path());
  return file;
}

bool isOfKind(const fs::path& file, const std::vector<FileKind>& kinds) {
  const wxString own = toWx(file.extension().string()).Lower();
  return std::ranges::any_of(kinds, [&](const FileKind& kind) {
    return std::ranges::any_of(kind.extensions, [&](const std::string& extension) { return own == "." + extension; });
  });
}

}  // namespace

void startFileDialogsIn(const fs::path& folder) { wxConfigBase::Get()->Write("folder", toWx(folder.string())); }

std::optional<fs::path> askFileToOpen(wxWindow* parent, const std::string& title, const std::vector<FileKind>& kinds) {
  wxFileDialog dialog(parent, toWx(title), lastFolder(), {}, wildcardOf(kinds) + "|" + toWx(tr("All files")) + "|*",
                      wxFD_OPEN | wxFD_FILE_MUST_EXIST);
  if (dialog.ShowModal() != wxID_OK) return std::nullopt;
  return chosenIn(dialog);
}

std::optional<fs::path> askFileToWrite(wxWindow* parent, const std::string& title, const std::string& stem,
                                       const std::vector<FileKind>& kinds) {
  wxString name = toWx(stem + "." + kinds.front().extensions.front());
  name.Replace("/", "-");
  while (true) {
    wxFileDialog dialog(parent, toWx(title), lastFolder(), name, wildcardOf(kinds), wxFD_SAVE);
    if (dialog.ShowModal() != wxID_OK) return std::nullopt;
    fs::path file = chosenIn(dialog);
    if (!isOfKind(file, kinds)) file += "." + kinds.at(std::max(0, dialog.GetFilterIndex())).extensions.front();
    std::error_code ignored;
    if (!fs::exists(file, ignored)) return file;
    if (ask(parent, tr("Replace “{}”?", file.filename().string()), tr("A file of that name is there already."),
            tr("&Replace")) == Reply::Yes)
      return file;
    name = dialog.GetFilename();
  }
}

Reply ask(wxWindow* parent, const std::string& question, const std::string& detail, const std::string& yes,
          const std::string& no) {
  wxMessageDialog dialog(parent, toWx(question), "PowerRBD",
                         wxICON_QUESTION | wxCANCEL | (no.empty() ? wxOK | wxCANCEL_DEFAULT : wxYES_NO));
  dialog.SetExtendedMessage(toWx(detail));
  no.empty() ? dialog.SetOKLabel(toWx(yes)) : dialog.SetYesNoLabels(toWx(yes), toWx(no));
  const int button = dialog.ShowModal();
  return button == wxID_CANCEL ? Reply::Cancel : button == wxID_NO ? Reply::No : Reply::Yes;
}

bool reportingFailure(wxWindow* parent, const std::string& headline, const std::function<void()>& deed) {
  try {
    deed();
    return true;
  } catch (const Cancelled&) {
    return false;
  } catch (const std::exception& failure) {
    wxMessageDialog dialog(parent, toWx(headline), "PowerRBD", wxICON_ERROR | wxOK);
    dialog.SetExtendedMessage(toWx(failure.what()));
    dialog.ShowModal();
    return false;
  }
}

void waitFor(wxWindow* parent, const std::string& what, const std::function<void(const Progress&)>& work) {
  using namespace std::chrono_literals;
  std::atomic<bool> cancelled = false;
  std::atomic<double> done = 0;
  auto task = std::async(std::launch::async, [&] { work(Progress{&cancelled, [&](double share) { done = share; }}); });
  if (task.wait_for(300ms) != std::future_status::ready) {
    constexpr int steps = 1000;
    wxProgressDialog dialog("PowerRBD", plainLabel(what), steps, parent,
                            wxPD_APP_MODAL | wxPD_CAN_ABORT | wxPD_AUTO_HIDE);
    while (task.wait_for(30ms) != std::future_status::ready) {
      if (!dialog.Update(std::clamp(static_cast<int>(done * steps), 0, steps - 1))) cancelled = true;
    }
  }
  task.get();
}

}  // namespace rbd
