#include "gui/editing/recovery.h"

#include <algorithm>
#include <cstdlib>
#include <system_error>

#include "fileformat/files.h"
#include "fileformat/project_file.h"
#include "graph/errors.h"
#include "graph/words.h"
#include "gui/platform/paths.h"

namespace rbd {

namespace fs = std::filesystem;

std::unique_ptr<Recovery> Recovery::claim(const fs::path& folder) {
  std::unique_ptr<FolderLock> lock = FolderLock::take(folder);
  if (!lock) return nullptr;
  return std::unique_ptr<Recovery>(new Recovery(folder, std::move(lock)));
}

std::unique_ptr<Recovery> Recovery::create(const fs::path& parent) {
  std::unique_ptr<Recovery> made;
  try {
    fs::create_directories(parent);
    made = claim(makeNewFolder(parent, ""));
  } catch (const std::system_error&) {
    made = nullptr;
  }
  if (!made) throw Refusal(tr("The folder {} can't be written.", pathText(parent)));
  return made;
}

std::vector<std::unique_ptr<Recovery>> Recovery::leftIn(const fs::path& parent) {
  std::vector<std::unique_ptr<Recovery>> left;
  std::error_code ignored;
  for (const fs::directory_entry& entry : fs::directory_iterator(parent, ignored)) {
    auto claimed = claim(entry.path());
    if (claimed && claimed->holdsWork()) left.push_back(std::move(claimed));
  }
  std::ranges::sort(left, std::greater(),
                    [&](const auto& one) { return fs::last_write_time(one->workFile(), ignored); });
  return left;
}

Recovery::~Recovery() {
  if (holdsWork()) return;
  // Not every system removes a folder that is locked.
  lock_.reset();
  std::error_code ignored;
  fs::remove_all(folder_, ignored);
}

bool Recovery::holdsWork() const {
  std::error_code unknown;
  return fs::exists(workFile(), unknown) || unknown;
}

void Recovery::keep(const Project& project, const std::optional<FileVersion>& original) {
  replaceFile(folder_ / "original",
              original ? std::to_string(original->fingerprint) + ":" + pathText(original->path) : "");
  saveProject(project, workFile());
}

void Recovery::discard() {
  std::error_code ignored;
  fs::remove(workFile(), ignored);
}

std::optional<FileVersion> Recovery::original() const {
  try {
    const std::string text = readBytes(folder_ / "original");
    const std::size_t colon = text.find(':');
    if (colon == std::string::npos) return std::nullopt;
    return FileVersion{toPath(text.substr(colon + 1)), std::strtoull(text.c_str(), nullptr, 10)};
  } catch (const Refusal&) {
    return std::nullopt;
  }
}

}  // namespace rbd
