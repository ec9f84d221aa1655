#include "gui/platform/paths.h"

#include <algorithm>

#include "gui/platform/process.h"

namespace rbd {

namespace fs = std::filesystem;

std::string pathText(const fs::path& path) { return path.native(); }

fs::path toPath(std::string_view text) { return text; }

std::string narrowName(const fs::path& path) { return path.native(); }

std::string fitForFileName(std::string name) {
  std::ranges::replace(name, '/', '-');
  return name;
}

fs::path programBeside(std::string_view name) { return fs::read_symlink("/proc/self/exe").parent_path() / name; }

fs::path userDataFolder() {
  if (const auto data = environmentValue("XDG_DATA_HOME"); data && data->starts_with('/'))
    return fs::path(*data) / "powerrbd";
  return fs::path(environmentValue("HOME").value_or(".")) / ".local" / "share" / "powerrbd";
}

}  // namespace rbd
