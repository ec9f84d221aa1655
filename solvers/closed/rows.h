#pragma once

#include <optional>

#include "solvers/model/site.h"

namespace rbd::solver {

/// A site with each row of blocks as one, which is down as often and for as long. Where ratings decide who is served,
/// that leaves a chain far fewer states, with the same long-run chances and frequencies. Nothing if the site has no
/// such ratings, or has anything but independent blocks.
std::optional<Site> withRowsMerged(const Site& site);

}  // namespace rbd::solver
