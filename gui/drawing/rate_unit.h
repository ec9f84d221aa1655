#pragma once

#include <string>

#include "graph/project.h"

namespace rbd {

/// The one for all rates on paper: the user's choice, else that in which most failure rates were typed, else one that
/// suits their size.
RateUnit printedRateUnit(const Project& project);

/// "750 FIT", "0.0512 /y".
std::string rateText(double perHour, RateUnit unit, int digits = 3);

}  // namespace rbd
