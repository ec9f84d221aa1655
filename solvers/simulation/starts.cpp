#include "solvers/simulation/starts.h"

#include <algorithm>

namespace rbd::simulation {
namespace {

/// The share of late histories that start some state model in any of its lasting states alike, however rare.
constexpr double evenShare = 0.25;

}  // namespace

const Start& Starts::draw(Random& random) {
  start_.states.clear();
  start_.lotteries.clear();
  start_.weight = 1;
  for (int index = 0; index < std::ssize(plant_.items); ++index) {
    const Item& item = plant_.items[index];
    start_.states.push_back(item.chain ? drawState(*item.chain, random) : drawFailed(index, random));
  }
  return start_;
}

double Starts::heaviest() const {
  double weight = experiment_.regime.late && !plant_.stateModels.empty() ? 1 / (1 - evenShare) : 1;
  for (int mode = 0; mode < std::ssize(modes_.all()); ++mode) {
    if (modes_[mode].cause == Cause::Lottery) weight /= 1 - bias_.share(mode);
  }
  return weight;
}

bool Starts::drawFailed(int index, Random& random) {
  const Item& item = plant_.items[index];
  if (experiment_.regime.late && isLostInTheEnd(item)) return true;
  if (item.failedAtStart == 0) return false;
  const int mode = modes_.ofItem(index).first;
  const double tilt = bias_.share(mode);
  const double chance = item.failedAtStart + (1 - item.failedAtStart) * tilt;
  const bool isFailed = random.uniform() < chance;
  start_.weight *= isFailed ? item.failedAtStart / chance : 1 / (1 - tilt);
  if (isFailed) start_.lotteries.push_back(mode);
  return isFailed;
}

int Starts::drawState(const StateChain& chain, Random& random) {
  if (!experiment_.regime.late || experiment_.atOutage == AtOutage::StartAnew) return StateChain::start;
  const std::vector<double>& shares = chain.lateShares();
  const double even = evenShare / static_cast<double>(plant_.stateModels.size());
  const auto lasting = static_cast<double>(std::ranges::count_if(shares, [](double share) { return share > 0; }));
  const auto chanceOf = [&](int state) { return (1 - even) * shares[state] + even / lasting; };
  int drawn = 0;
  double left = random.uniform();
  for (int state = 0; state < chain.size() && left >= 0; ++state) {
    if (shares[state] == 0) continue;
    drawn = state;
    left -= chanceOf(state);
  }
  start_.weight *= shares[drawn] / chanceOf(drawn);
  return drawn;
}

}  // namespace rbd::simulation
