#pragma once

#include <string>

namespace rbd::solver {

/// A length of time within a sentence: "15 s", "48 h 10 min".
std::string lengthText(double hours);

}  // namespace rbd::solver
