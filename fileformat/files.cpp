#include "fileformat/files.h"

#include <system_error>

#include "graph/errors.h"
#include "graph/words.h"
#include "gui/platform/file_system.h"
#include "gui/platform/paths.h"

namespace rbd {

std::string readBytes(const std::filesystem::path& file) try {
  std::optional<std::string> bytes = readWholeFile(file, mostFileBytes);
  if (!bytes) throw Refusal(tr("{}: The file is larger than the limit of 64 MB.", pathText(file)));
  return std::move(*bytes);
} catch (const std::system_error& error) {
  throw Refusal(tr("{}: The file can't be read: {}.", pathText(file), error.code().message()));
}

void replaceFile(const std::filesystem::path& file, std::string_view bytes) try {
  writeWholeFile(file, bytes);
} catch (const std::system_error& error) {
  throw Refusal(tr("{}: The file can't be written: {}.", pathText(file), error.code().message()));
}

}  // namespace rbd
