#pragma once

#include <filesystem>
#include <string>
#include <string_view>

// Text is UTF-8, and a path is as the system has it: wide on Windows, and any bytes on Linux, which pass unchanged.
namespace rbd {

std::string pathText(const std::filesystem::path& path);
std::filesystem::path toPath(std::string_view text);

/// For a library that opens files by narrow names. What it names, or its folder, must exist.
std::string narrowName(const std::filesystem::path& path);

/// With a hyphen for each letter that the name of a file can't hold.
std::string fitForFileName(std::string name);

/// The program of that name in the folder of the running one.
std::filesystem::path programBeside(std::string_view name);

/// Where the user's programs keep their data, with the name of this one's folder there. It may not exist yet.
std::filesystem::path userDataFolder();

}  // namespace rbd
