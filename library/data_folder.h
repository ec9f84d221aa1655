#pragma once

#include <filesystem>

#include "gui/platform/paths.h"

namespace rbd {

/// `powerrbd-editor`, which lies beside the running program or is it.
std::filesystem::path editorProgram();

/// Holds parts/, examples/, icons/ and docs/. Found from the program's own place, so that any prefix works.
std::filesystem::path dataFolder();

}  // namespace rbd
