#pragma once

#include "solvers/processes/process.h"

namespace rbd::exact {

/// If the signal is a standby group of like exponential blocks, one to a branch, that is coupled with nothing else:
/// its chain with repair, whose state is the number of failed branches.
std::optional<StateSpace> likeBranchesOf(const Circuit& circuit, const Coupling& coupling, SignalIndex group);

}  // namespace rbd::exact
