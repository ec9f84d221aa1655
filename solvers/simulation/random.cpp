#include "solvers/simulation/random.h"

#include <boost/random/exponential_distribution.hpp>

namespace rbd::solver::simulation {

// Boost's ziggurat seldom needs a logarithm.
double Random::exponential() { return boost::random::exponential_distribution<double>()(engine_); }

}  // namespace rbd::solver::simulation
