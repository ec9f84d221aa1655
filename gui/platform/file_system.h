#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

// These throw a std::system_error, whose code's message is the cause in UTF-8.
namespace rbd {

/// Nothing if it is longer than `mostBytes`.
std::optional<std::string> readWholeFile(const std::filesystem::path& file, std::size_t mostBytes);

/// All or nothing: writes beside the file and renames into place, keeping who may use it, and any symbolic link to it.
/// A pipe or a device is written to, never replaced.
void writeWholeFile(const std::filesystem::path& file, std::string_view bytes);

/// A folder with a new name that starts with `prefix`, for this user alone.
std::filesystem::path makeNewFolder(const std::filesystem::path& parent, std::string_view prefix);

/// The system drops it when the program dies.
class FolderLock {
 public:
  /// Null if the folder is locked already, or is none.
  static std::unique_ptr<FolderLock> take(const std::filesystem::path& folder);
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;
  ~FolderLock();

 private:
  explicit FolderLock(std::intptr_t handle) : handle_(handle) {}

  std::intptr_t handle_;
};

}  // namespace rbd
