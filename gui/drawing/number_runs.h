#pragma once

#include <string_view>
#include <vector>

namespace rbd {

/// The stretches of the text that are one number and must stay on one line: "3.66 × 10⁻⁴", "≈ 0.999 99", "48 h".
std::vector<std::string_view> numberRunsIn(std::string_view text);

}  // namespace rbd
