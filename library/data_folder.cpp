#include "library/data_folder.h"

namespace rbd {

std::filesystem::path editorProgram() { return programBeside("powerrbd-editor"); }

std::filesystem::path dataFolder() {
  static const std::filesystem::path folder = [] {
    const auto beside = editorProgram().parent_path();
    const auto besideProgram = beside / "share" / "powerrbd";
    return std::filesystem::exists(besideProgram) ? besideProgram : beside.parent_path() / "share" / "powerrbd";
  }();
  return folder;
}

}  // namespace rbd
