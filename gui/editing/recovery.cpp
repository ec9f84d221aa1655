#include "gui/editing/recovery.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include "fileformat/files.h"
#include "fileformat/project_file.h"
#include "graph/errors.h"
#include "graph/words.h"

namespace rbd {

namespace fs = std::filesystem;

std::unique_ptr<Recovery> Recovery::claim(const fs::path& folder) {
  const int lock = ::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (lock < 0) return nullptr;
  if (::flock(lock, LOCK_EX | LOCK_NB) != 0) {
    ::close(lock);
    return nullptr;
  }
  return std::unique_ptr<Recovery>(new Recovery(folder, lock));
}

std::unique_ptr<Recovery> Recovery::create(const fs::path& parent) {
  std::error_code ignored;
  fs::create_directories(parent, ignored);
  std::string pattern = (parent / "XXXXXX").string();
  auto made = ::mkdtemp(pattern.data()) ? claim(pattern) : nullptr;
  if (!made) throw Refusal(tr("The folder {} can't be written.", parent.string()));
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
  std::error_code ignored;
  if (!holdsWork()) fs::remove_all(folder_, ignored);
  ::close(lock_);
}

bool Recovery::holdsWork() const {
  std::error_code unknown;
  return fs::exists(workFile(), unknown) || unknown;
}

void Recovery::keep(const Project& project, const std::optional<FileVersion>& original) {
  replaceFile(folder_ / "original",
              original ? std::to_string(original->fingerprint) + ":" + original->path.string() : "");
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
    return FileVersion{text.substr(colon + 1), std::strtoull(text.c_str(), nullptr, 10)};
  } catch (const Refusal&) {
    return std::nullopt;
  }
}

}  // namespace rbd
