#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <vector>

#include "gui/editing/saved_file.h"
#include "gui/platform/file_system.h"

namespace rbd {

/// A folder that holds one editor's unsaved work. The editor keeps it locked, and the system drops the lock when the
/// editor dies: so an unlocked folder with work in it was left by a crash.
class Recovery {
 public:
  /// Makes a new one in `parent`. Throws a Refusal.
  static std::unique_ptr<Recovery> create(const std::filesystem::path& parent);
  /// Takes over those that were left, the newest first.
  static std::vector<std::unique_ptr<Recovery>> leftIn(const std::filesystem::path& parent);

  /// Leaves any work in place.
  ~Recovery();
  Recovery(const Recovery&) = delete;
  Recovery& operator=(const Recovery&) = delete;

  void keep(const Project& project, const std::optional<FileVersion>& original);
  void discard();

  std::filesystem::path workFile() const { return folder_ / "work.rbd"; }
  /// The file that the work belongs to, unless it was untitled.
  std::optional<FileVersion> original() const;

 private:
  Recovery(std::filesystem::path folder, std::unique_ptr<FolderLock> lock)
      : folder_(std::move(folder)), lock_(std::move(lock)) {}
  static std::unique_ptr<Recovery> claim(const std::filesystem::path& folder);
  bool holdsWork() const;

  std::filesystem::path folder_;
  std::unique_ptr<FolderLock> lock_;
};

}  // namespace rbd
