#include "solvers/chains/fine_fall.h"

#include <boost/multiprecision/cpp_bin_float.hpp>
#include <map>

namespace rbd::exact {
namespace {

using Fine = boost::multiprecision::cpp_bin_float_50;
/// For each state, the rates to others.
using Rates = std::vector<std::map<StateIndex, Fine>>;

struct FineChance {
  Fine up;
  Fine down;
};

// A chain that starts again, however seldom, has one long run, in which each of its possible ends has its due share.
// It does so by way of a new state 0, and far too seldom for any double to show it.
Rates restarting(const StateSpace& space) {
  const Fine seldom = ldexp(Fine(1), -100000);
  Rates rates(space.chain.size() + 1);
  for (StateIndex state = 0; state < space.chain.size(); ++state) {
    if (space.start[state] > 0) rates[0][state + 1] = space.start[state];
    rates[state + 1][0] = seldom;
    for (const auto [to, rate] : space.chain.from(state)) rates[state + 1][to + 1] += rate;
  }
  return rates;
}

/// The elimination of Grassmann, Taksar and Heyman, on sparse rows.
std::optional<FineChance> longRunChanceOf(const StateSpace& space, double& allowance, const Progress& progress) {
  Rates rates = restarting(space);
  // For each state, the hours spent in it for each hour in an earlier one.
  Rates visits(rates.size());
  for (StateIndex last = space.chain.size(); last > 0; --last) {
    progress.throwIfCancelled();
    auto& exits = rates[last];
    exits.erase(last);
    Fine exitRate;
    for (const auto& [to, rate] : exits) exitRate += rate;
    for (StateIndex state = 0; state < last; ++state) {
      const auto entry = rates[state].extract(last);
      if (!entry) continue;
      allowance -= static_cast<double>(exits.size());
      if (allowance < 0) return std::nullopt;
      const Fine& hours = visits[last][state] = entry.mapped() / exitRate;
      for (const auto& [to, rate] : exits) rates[state][to] += hours * rate;
    }
  }
  std::vector<Fine> masses(rates.size());
  masses[0] = 1;
  FineChance sum;
  for (StateIndex state = 1; state <= space.chain.size(); ++state) {
    for (const auto& [earlier, hours] : visits[state]) masses[state] += masses[earlier] * hours;
    (space.isUp(state - 1) ? sum.up : sum.down) += masses[state];
  }
  const Fine whole = sum.up + sum.down;
  return FineChance{sum.up / whole, sum.down / whole};
}

}  // namespace

std::optional<double> fineFallOf(const StateSpace& before, const StateSpace& after, double& allowance,
                                 const Progress& progress) {
  const auto first = longRunChanceOf(before, allowance, progress);
  const auto second = first ? longRunChanceOf(after, allowance, progress) : std::nullopt;
  if (!first || !second) return std::nullopt;
  return static_cast<double>(second->down < first->up ? second->down - first->down : first->up - second->up);
}

}  // namespace rbd::exact
