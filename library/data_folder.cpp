#include "library/data_folder.h"

#include <cstdlib>

namespace rbd {
namespace {

std::filesystem::path programFolder() { return std::filesystem::read_symlink("/proc/self/exe").parent_path(); }

}  // namespace

std::filesystem::path editorProgram() { return programFolder() / "powerrbd-editor"; }

std::filesystem::path dataFolder() {
  static const std::filesystem::path folder = [] {
    const auto beside = programFolder();
    const auto inBuildTree = beside / "share" / "powerrbd";
    return std::filesystem::exists(inBuildTree) ? inBuildTree : beside.parent_path() / "share" / "powerrbd";
  }();
  return folder;
}

std::filesystem::path userDataFolder() {
  if (const char* data = std::getenv("XDG_DATA_HOME"); data != nullptr && *data == '/') {
    return std::filesystem::path(data) / "powerrbd";
  }
  const char* home = std::getenv("HOME");
  return std::filesystem::path(home != nullptr ? home : ".") / ".local" / "share" / "powerrbd";
}

}  // namespace rbd
