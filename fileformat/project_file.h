#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "graph/project.h"

// The .rbd file. Bad input throws a Refusal with the file, line and cause.
namespace rbd {

Project parseProject(std::string_view bytes, const std::string& fileName);
Project readProject(const std::filesystem::path& file);

std::string projectText(const Project& project);
/// Leaves the old file whole unless the new one is.
void saveProject(const Project& project, const std::filesystem::path& file);

}  // namespace rbd
