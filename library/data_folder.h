#pragma once

#include <filesystem>

namespace rbd {

/// `powerrbd-editor`, which lies beside the running program or is it.
std::filesystem::path editorProgram();

/// Holds parts/, examples/, icons/ and docs/. Found from the program's own place, so that any prefix works.
std::filesystem::path dataFolder();

/// The user's own: the personal library and recovery files. It may not exist yet.
std::filesystem::path userDataFolder();

}  // namespace rbd
