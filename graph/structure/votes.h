#pragma once

#include <span>
#include <vector>

#include "graph/quantities.h"
#include "graph/structure/effort.h"

// k of n at any size. Like voters are taken together, as a binomial law; the laws of the groups are convolved in
// pairs, and only terms that underflow are dropped.
namespace rbd::reduction {

Chance chanceOfVotes(int need, std::span<const Chance> voters, Effort& effort);

/// For each voter, the chance that exactly `need` − 1 of the others are up.
std::vector<double> chancesOfCastingVote(int need, std::span<const Chance> voters, Effort& effort);

}  // namespace rbd::reduction
