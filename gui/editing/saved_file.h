#pragma once

#include <filesystem>
#include <optional>

#include "gui/editing/history.h"

namespace rbd {

/// The file behind the open project, and what was last read from it or written to it.
class SavedFile {
 public:
  /// A project with no file, which is unchanged as long as it is `untouched`. With null it counts as changed.
  void detach(Snapshot untouched, std::string name = {});
  /// Throws a Refusal, and then changes nothing. `adopt` opens the project and gives its snapshot.
  void open(const std::filesystem::path& file, const std::function<Snapshot(Project)>& adopt);
  void save(const Snapshot& project, const std::filesystem::path& file);
  /// After a crash: the work belongs to this file, which may have changed since.
  void resume(const std::filesystem::path& file);

  const std::optional<std::filesystem::path>& path() const { return path_; }
  /// The file's name, or what stands for it.
  std::string name() const;
  bool differsFrom(const Snapshot& project) const;
  /// Whether saving would overwrite something that this editor hasn't seen.
  bool wasChangedOnDisk() const;

 private:
  std::optional<std::filesystem::path> path_;
  std::string standInName_;
  std::string bytes_;
  Snapshot saved_;
};

}  // namespace rbd
