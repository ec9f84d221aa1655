#pragma once

#include "solvers/model/site.h"
#include "solvers/results.h"

namespace rbd::solver {

/// The single points, their count, and what is not maintainable.
Results singlePointsOf(const Site& site, const Progress& progress);

}  // namespace rbd::solver
