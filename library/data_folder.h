#pragma once

#include <filesystem>

namespace rbd {

/// Holds parts/, examples/, icons/ and docs/. Found from the program's own place, so that any prefix works.
std::filesystem::path dataFolder();

/// The user's own: the personal library and recovery files. It may not exist yet.
std::filesystem::path userDataFolder();

}  // namespace rbd
