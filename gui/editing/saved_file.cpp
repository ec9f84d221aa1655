#include "gui/editing/saved_file.h"

#include "fileformat/files.h"
#include "fileformat/project_file.h"
#include "fileformat/text.h"
#include "graph/errors.h"
#include "graph/words.h"
#include "gui/platform/paths.h"

namespace rbd {

std::filesystem::path fullPathOf(const std::filesystem::path& file) {
  std::filesystem::path full;
  std::error_code failure;
  for (const std::filesystem::path& step : std::filesystem::absolute(file, failure)) {
    if (step != ".") full /= step;
    if (step == "..") full = std::filesystem::canonical(full, failure);
    if (failure) break;
  }
  // What leads nowhere is left for the reader to refuse.
  return failure ? file : full;
}

FileVersion FileVersion::of(const std::filesystem::path& file, std::string_view bytes) {
  return {fullPathOf(file), std::hash<std::string_view>()(bytes)};
}

bool FileVersion::isOutdated() const {
  std::error_code ignored;
  if (!std::filesystem::exists(path, ignored)) return false;
  try {
    return of(path, readBytes(path)) != *this;
  } catch (const Refusal&) {
    return true;
  }
}

void SavedFile::attach(FileVersion version, Snapshot saved) {
  version_ = std::move(version);
  saved_ = std::move(saved);
}

void SavedFile::detach(Snapshot saved, std::string name) {
  version_.reset();
  standInName_ = std::move(name);
  saved_ = std::move(saved);
}

void SavedFile::save(const Snapshot& project, const std::filesystem::path& file) {
  saveProject(*project, file);
  attach(FileVersion::of(file, projectText(*project)), project);
}

std::string SavedFile::name() const {
  if (version_) return printable(pathText(version_->path.filename()));
  return standInName_.empty() ? tr("Untitled") : printable(standInName_);
}

bool SavedFile::differsFrom(const Snapshot& project) const {
  return project != saved_ && (!saved_ || *project != *saved_);
}

}  // namespace rbd
