#pragma once

#include <filesystem>
#include <fstream>
#include <string>
#include <string_view>

#include "gui/platform/file_system.h"
#include "gui/platform/paths.h"

namespace rbd {

/// A new empty folder that goes away with all that is in it.
class ScratchFolder {
 public:
  ScratchFolder() : path_(makeNewFolder(std::filesystem::temp_directory_path(), "powerrbd-test-")) {}
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::permissions(path_, std::filesystem::perms::owner_all, ignored);
    std::filesystem::remove_all(path_, ignored);
  }

  const std::filesystem::path& path() const { return path_; }
  std::string operator/(std::string_view name) const { return pathText(path_ / toPath(name)); }

  /// Gives the file's path.
  std::string write(std::string_view name, std::string_view bytes) const {
    std::ofstream(path_ / toPath(name), std::ios::binary) << bytes;
    return *this / name;
  }

 private:
  std::filesystem::path path_;
};

}  // namespace rbd
