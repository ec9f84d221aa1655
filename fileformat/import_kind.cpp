#include "fileformat/import_kind.h"

#include <algorithm>
#include <filesystem>

#include "fileformat/csv/table.h"
#include "fileformat/text.h"
#include "graph/words.h"
#include "gui/platform/paths.h"

namespace rbd {

bool areFaultTrees(std::span<const FaultTreeFile> files) {
  const auto list = std::ranges::find_if_not(files, [](const FaultTreeFile& file) {
    if (looksLikeWorkbook(file.bytes)) return false;
    const std::string extension = folded(pathText(toPath(file.name).extension()));
    return extension == ".xml" || extension == ".dft" || (extension != ".csv" && looksLikeFaultTree(file.bytes));
  });
  if (list != files.end() && files.size() > 1) {
    throw Refusal(tr("{}: Only a fault tree can be in several files. Import a parts list by itself.", list->name));
  }
  return list == files.end();
}

}  // namespace rbd
