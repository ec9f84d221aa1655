#pragma once

#include <span>
#include <vector>

#include "solvers/answers/response.h"
#include "solvers/answers/uncertain_data.h"
#include "solvers/results.h"

namespace rbd::solver {

/// The form of a response in these data: a monomial for each of the main causes of the downtime, if any are known, and
/// one for each block or part, for what those leave out.
std::vector<Monomial> monomialsFor(std::span<const Datum> data, std::span<const OutageCause> causes,
                                   const Diagram& diagram);

}  // namespace rbd::solver
