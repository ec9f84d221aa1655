#pragma once

#include <map>

#include "solvers/model/site.h"

namespace rbd::solver {

using Replacements = std::map<SignalIndex, SignalIndex>;

/// The signal as it would be with some of those that it depends on replaced. Which blocks are wanted stays as it is.
/// `replacements` gains the signals that had to be made anew.
SignalIndex variantOf(Site& site, SignalIndex original, Replacements& replacements);

/// With every switch closed and no rating in the way. It has no derived signal, and is up whenever the site is.
Site unhindered(Site site);

}  // namespace rbd::solver
