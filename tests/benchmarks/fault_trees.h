#pragma once

#include <filesystem>

namespace rbd {

/// Times `powerrbd import` and `solve` beside SCRAM on each tree that the folder's expected.csv lists, as whole
/// processes, and checks the figures.
void registerFaultTrees(const std::filesystem::path& folder);

}  // namespace rbd
