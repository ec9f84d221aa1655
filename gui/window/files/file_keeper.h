#pragma once

#include <wx/timer.h>

#include <memory>

#include "gui/editing/recovery.h"
#include "gui/editing/saved_file.h"
#include "gui/editing/session.h"
#include "library/catalogue.h"

class wxTopLevelWindow;

namespace rbd {

/// Opens and saves the session's project, asks before work is lost, and keeps unsaved work for after a crash.
class FileKeeper {
 public:
  FileKeeper(wxTopLevelWindow& window, Session& session);

  void startNew();
  void chooseAndOpen();
  void open(const std::filesystem::path& file);
  void reload();
  /// As a copy with no file, so that Save never writes over what was shipped.
  void openExample(const Example& example);
  void startFrom(const Example& start);
  /// The same for a project that was made from another kind of file.
  void adopt(Project project, const std::string& name);
  /// These say whether the work is now safe.
  bool save();
  bool saveAs();
  bool mayDiscard();

  void noteEdit();
  /// For when no dialog can be shown.
  void keepUnsavedWorkQuietly();
  void keepUnsavedWorkSoon();
  void forgetUnsavedWork();
  void offerRecovery();

  std::string name() const { return file_.name(); }
  /// None until it is saved.
  std::optional<std::filesystem::path> path() const {
    return file_.version() ? std::optional(file_.version()->path) : std::nullopt;
  }
  /// The name without .rbd.
  std::string stem() const;
  const std::vector<std::filesystem::path>& recent() const { return recent_; }
  const std::vector<Example>& shippedExamples() const { return examples_; }
  const std::vector<Example>& shippedStarts() const { return starts_; }
  std::function<void()> onRecentChange = [] {};
  /// Work that isn't yet in the session.
  std::function<std::optional<Project>()> projectWithTyping = [] { return std::nullopt; };

 private:
  void load(const std::filesystem::path& file);
  bool saveTo(const std::filesystem::path& file);
  void keepUnsavedWork();
  void autosave();
  void remember(const std::filesystem::path& file);

  wxTopLevelWindow& window_;
  Session& session_;
  SavedFile file_;
  std::vector<std::filesystem::path> recent_;
  std::vector<Example> examples_;
  std::vector<Example> starts_;
  std::unique_ptr<Recovery> recovery_;
  wxTimer autosaveTimer_;
  bool hasWarnedOfAutosave_ = false;
};

}  // namespace rbd
