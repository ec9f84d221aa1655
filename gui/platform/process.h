#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace rbd {

/// From those of `main`, as UTF-8 and less the program's name.
std::vector<std::string> argumentsOf(int count, char** values);

std::optional<std::string> environmentValue(const char* name);
/// For this program's libraries, and the programs that it starts.
void setEnvironmentValue(const char* name, const std::string& value);

/// Ends this program, and runs the other in its place. Throws a std::system_error.
[[noreturn]] void handOverTo(const std::filesystem::path& program, const std::vector<std::string>& arguments);
/// Leaves it running on its own. Throws a std::system_error.
void startProgram(const std::filesystem::path& program, const std::vector<std::string>& arguments = {});

/// From now on, a limit on the size of files fails the write, as a full disk does, and doesn't kill the program.
void surviveFileSizeLimit();

}  // namespace rbd
