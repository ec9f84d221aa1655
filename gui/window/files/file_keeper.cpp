#include "gui/window/files/file_keeper.h"

#include <wx/config.h>
#include <wx/filename.h>
#include <wx/toplevel.h>

#include <iostream>

#include "fileformat/files.h"
#include "fileformat/project_file.h"
#include "fileformat/shown_text.h"
#include "graph/errors.h"
#include "graph/words.h"
#include "gui/platform/paths.h"
#include "gui/platform/process.h"
#include "gui/window/widgets/dialogs.h"
#include "gui/window/widgets/wx_bridge.h"
#include "gui/window/widgets/wx_paths.h"
#include "library/data_folder.h"

namespace rbd {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t mostRecent = 8;
constexpr int autosaveMilliseconds = 3000;

std::vector<FileKind> projectKind() { return {{tr("PowerRBD projects"), {"rbd"}}}; }
fs::path recoveryFolder() { return userDataFolder() / "recovery"; }
wxString recentKey(std::size_t index) { return "recent/" + std::to_string(index); }

std::string recoveryDetail(const Recovery& left, bool isOutdated, long long others) {
  const wxDateTime changed = wxFileName(toWxPath(left.workFile())).GetModificationTime();
  std::string detail = tr("PowerRBD was stopped before this work was saved. Cancel keeps it for next time.");
  if (changed.IsValid())
    detail += " " + tr("It was last changed on {}.", shownDate(fromWx(changed.Format("%Y-%m-%d %H:%M"))));
  if (isOutdated)
    detail += "\n\n" + tr("The file has since been changed on disk, and this work doesn't have those changes.");
  if (others == 0) return detail;
  return detail + "\n\n" +
         trCount("The work of {} more window will be offered next.",
                 "The work of {} more windows will be offered next.", others);
}

/// A window holds one project, and a new editor offers whatever work is still unclaimed.
void startAnotherEditor(wxWindow& parent) {
  reportingFailure(&parent, tr("PowerRBD can't start."), [] { startProgram(editorProgram()); });
}

}  // namespace

FileKeeper::FileKeeper(wxTopLevelWindow& window, Session& session)
    : window_(window), session_(session), examples_(examples()), starts_(startingPoints()) {
  file_.detach(session.snapshot());
  for (std::size_t index = 0; index < mostRecent; ++index) {
    const wxString path = wxConfigBase::Get()->Read(recentKey(index), "");
    if (!path.empty()) recent_.push_back(fromWxPath(path));
  }
  autosaveTimer_.Bind(wxEVT_TIMER, [this](wxTimerEvent&) { autosave(); });
}

std::string FileKeeper::stem() const { return file_.version() ? pathText(file_.version()->path.stem()) : name(); }

void FileKeeper::startNew() { adopt(emptyProject(), {}); }

void FileKeeper::adopt(Project project, const std::string& name) {
  if (!mayDiscard()) return;
  session_.open(std::move(project));
  file_.detach(session_.snapshot(), name);
  noteEdit();
}

void FileKeeper::openExample(const Example& example) {
  reportingFailure(&window_, tr("The example can't be opened."), [&] { adopt(projectOf(example), example.title); });
}

void FileKeeper::startFrom(const Example& start) {
  reportingFailure(&window_, tr("The starting point can't be opened."), [&] { adopt(projectOf(start), {}); });
}

void FileKeeper::chooseAndOpen() {
  if (const auto file = askFileToOpen(&window_, tr("Open"), projectKind())) open(*file);
}

void FileKeeper::open(const fs::path& file) {
  const fs::path full = fullPathOf(file);
  if (mayDiscard()) load(full);
}

void FileKeeper::reload() {
  if (!file_.version()) throw Refusal(tr("This project hasn't been saved to a file yet."));
  if (file_.differsFrom(session_.snapshot()) &&
      ask(&window_, tr("Reload “{}”?", name()), tr("Your unsaved changes will be lost."), tr("&Reload")) != Reply::Yes)
    return;
  load(fs::path(file_.version()->path));
}

void FileKeeper::load(const fs::path& file) {
  reportingFailure(&window_, tr("“{}” can't be opened.", pathText(file.filename())), [&] {
    const std::string bytes = readBytes(file);
    session_.open(parseProject(bytes, pathText(file)));
    file_.attach(FileVersion::of(file, bytes), session_.snapshot());
    remember(file);
    noteEdit();
  });
}

bool FileKeeper::save() {
  if (!file_.version()) return saveAs();
  if (file_.wasChangedOnDisk()) {
    const Reply reply =
        ask(&window_, tr("“{}” has changed on disk.", name()),
            tr("Someone or something else has written to it since you opened or saved it. Saving over "
               "it would lose those changes. To take them in place of yours, use File > Reload from disk."),
            tr("Save &as…"), tr("&Overwrite"));
    if (reply != Reply::No) return reply == Reply::Yes && saveAs();
  }
  return saveTo(fs::path(file_.version()->path));
}

bool FileKeeper::saveAs() {
  const bool goesByTitle = !file_.version() && !session_.project().title.empty();
  const auto file =
      askFileToWrite(&window_, tr("Save as"), goesByTitle ? session_.project().title : stem(), projectKind());
  return file && saveTo(*file);
}

bool FileKeeper::saveTo(const fs::path& file) {
  try {
    file_.save(session_.snapshot(), file);
  } catch (const Refusal& refusal) {
    return ask(&window_, tr("The project wasn't saved. Your work is still open."), refusal.what(), tr("Save &as…")) ==
               Reply::Yes &&
           saveAs();
  }
  remember(file);
  noteEdit();
  return true;
}

bool FileKeeper::mayDiscard() {
  if (!file_.differsFrom(session_.snapshot())) return true;
  const Reply reply = ask(&window_, tr("Save the changes to “{}”?", name()), tr("If you don't, they will be lost."),
                          tr("&Save"), tr("&Don't save"));
  return reply == Reply::No || (reply == Reply::Yes && save());
}

void FileKeeper::remember(const fs::path& file) {
  std::erase(recent_, file);
  recent_.insert(recent_.begin(), file);
  recent_.resize(std::min(recent_.size(), mostRecent));
  for (std::size_t index = 0; index < recent_.size(); ++index)
    wxConfigBase::Get()->Write(recentKey(index), toWxPath(recent_[index]));
  startFileDialogsIn(file.parent_path());
  wxConfigBase::Get()->Flush();
  onRecentChange();
}

void FileKeeper::noteEdit() {
  const bool isChanged = file_.differsFrom(session_.snapshot());
  window_.SetTitle(toWx((isChanged ? "*" : "") + name() + " – PowerRBD"));
  isChanged ? keepUnsavedWorkSoon() : forgetUnsavedWork();
}

void FileKeeper::keepUnsavedWorkSoon() {
  if (!autosaveTimer_.IsRunning()) autosaveTimer_.StartOnce(autosaveMilliseconds);
}

void FileKeeper::forgetUnsavedWork() {
  autosaveTimer_.Stop();
  if (recovery_) recovery_->discard();
}

void FileKeeper::keepUnsavedWork() {
  const std::optional<Project> typed = projectWithTyping();
  if (!typed && !file_.differsFrom(session_.snapshot())) return;
  if (!recovery_) recovery_ = Recovery::create(recoveryFolder());
  recovery_->keep(typed ? *typed : session_.project(), file_.version());
}

void FileKeeper::keepUnsavedWorkQuietly() {
  try {
    keepUnsavedWork();
  } catch (const std::exception& failure) {
    std::cerr << "powerrbd: " << failure.what() << '\n';
  }
}

void FileKeeper::autosave() {
  try {
    keepUnsavedWork();
  } catch (const Refusal&) {
    if (std::exchange(hasWarnedOfAutosave_, true)) return;
    reportingFailure(&window_, tr("Unsaved work can't be kept for recovery, so save often."), [] { throw; });
  }
}

void FileKeeper::offerRecovery() {
  std::vector<std::unique_ptr<Recovery>> all = Recovery::leftIn(recoveryFolder());
  for (std::unique_ptr<Recovery>& left : all) {
    const auto original = left->original();
    const std::string question = original
                                     ? tr("Recover the unsaved changes to “{}”?", pathText(original->path.filename()))
                                     : tr("Recover an untitled project?");
    const auto others = &all.back() - &left;
    const std::string detail = recoveryDetail(*left, original && original->isOutdated(), others);
    const Reply reply = ask(&window_, question, detail, tr("&Recover"), tr("&Discard"));
    if (reply == Reply::No) left->discard();
    if (reply != Reply::Yes) continue;
    if (!reportingFailure(&window_, tr("The work can't be recovered."),
                          [&] { session_.open(readProject(left->workFile())); }))
      continue;
    original ? file_.attach(*original, nullptr) : file_.detach(nullptr);
    recovery_ = std::move(left);
    noteEdit();
    // Unlocks the rest, so that the next editor can claim them.
    all.clear();
    if (others > 0) startAnotherEditor(window_);
    return;
  }
}

}  // namespace rbd
