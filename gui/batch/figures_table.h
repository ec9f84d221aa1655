#pragma once

#include <span>
#include <string>

#include "fileformat/figures_json.h"

namespace rbd {

/// For people: a column for each diagram, then each diagram's tables, requirements and remarks.
std::string figuresTable(std::span<const JudgedDiagram> verdicts, const Project& project);

}  // namespace rbd
