#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "gui/platform/desktop.h"

namespace rbd {

struct FileKind {
  std::string label;
  /// Without the dot. The first is the one that a new file gets. With none, it is any file.
  std::vector<std::string> extensions;
};

struct FileQuestion {
  enum class Purpose { OpenOne, OpenSeveral, Write };

  Purpose purpose;
  std::string title;
  std::vector<FileKind> kinds;
  std::filesystem::path folder;
  std::string suggestedName;
};

struct FileAnswer {
  /// None if the user cancels.
  std::vector<std::filesystem::path> files;
  std::size_t kind = 0;
};

/// The system's dialog. It doesn't ask about a file that is there already. Throws a Refusal.
FileAnswer chooseFiles(NativeWindow parent, const FileQuestion& question);

}  // namespace rbd
