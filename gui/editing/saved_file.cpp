#include "gui/editing/saved_file.h"

#include "fileformat/files.h"
#include "fileformat/project_file.h"
#include "graph/errors.h"
#include "graph/words.h"

namespace rbd {

void SavedFile::detach(Snapshot untouched, std::string name) {
  path_.reset();
  bytes_.clear();
  standInName_ = std::move(name);
  saved_ = std::move(untouched);
}

void SavedFile::open(const std::filesystem::path& file, const std::function<Snapshot(Project)>& adopt) {
  std::string bytes = readBytes(file);
  saved_ = adopt(parseProject(bytes, file.string()));
  bytes_ = std::move(bytes);
  path_ = std::filesystem::absolute(file);
}

void SavedFile::save(const Snapshot& project, const std::filesystem::path& file) {
  saveProject(*project, file);
  bytes_ = projectText(*project);
  saved_ = project;
  path_ = std::filesystem::absolute(file);
}

void SavedFile::resume(const std::filesystem::path& file) {
  detach(nullptr);
  path_ = file;
}

std::string SavedFile::name() const {
  if (path_) return path_->filename().string();
  return standInName_.empty() ? tr("Untitled") : standInName_;
}

bool SavedFile::differsFrom(const Snapshot& project) const {
  return project != saved_ && (!saved_ || *project != *saved_);
}

bool SavedFile::wasChangedOnDisk() const {
  std::error_code ignored;
  if (!path_ || !std::filesystem::exists(*path_, ignored)) return false;
  try {
    return readBytes(*path_) != bytes_;
  } catch (const Refusal&) {
    return true;
  }
}

}  // namespace rbd
