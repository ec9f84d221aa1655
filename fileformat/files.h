#pragma once

#include <filesystem>
#include <string>
#include <string_view>

// Both throw a Refusal that names the file and the cause.
namespace rbd {

inline constexpr std::size_t mostFileBytes = std::size_t{64} << 20;

std::string readBytes(const std::filesystem::path& file);

/// All or nothing; see writeWholeFile.
void replaceFile(const std::filesystem::path& file, std::string_view bytes);

}  // namespace rbd
