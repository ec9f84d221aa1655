#pragma once

#include <optional>
#include <ostream>
#include <string>
#include <vector>

namespace rbd {

/// Runs the command that the arguments (less the program's name) ask for, and gives its exit status. Gives nothing
/// if they ask for the editor: no argument, or just a file.
std::optional<int> runCommand(const std::vector<std::string>& arguments, std::ostream& out, std::ostream& errors);

}  // namespace rbd
