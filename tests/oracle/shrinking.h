#pragma once

#include <functional>

#include "tests/oracle/model.h"

namespace oracle {

/// Takes one thing after another from a model for as long as it still shows the fault. A trial may name what is no
/// longer there, and if `showsFault` throws, it doesn't show it.
Model shrunk(Model model, const std::function<bool(const Model&)>& showsFault);

}  // namespace oracle
