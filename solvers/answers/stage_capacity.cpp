#include "solvers/answers/stage_capacity.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <unordered_map>
#include <utility>

#include "solvers/answers/max_flow.h"

namespace rbd::solver {
namespace {

constexpr double rounding = 1e-9;

std::vector<int> sorted(std::vector<int> some) {
  std::ranges::sort(some);
  return some;
}

}  // namespace

StageCapacity::StageCapacity(const CapacityMap& map, std::span<const int> blocks, std::span<const int> loads)
    : map_(map),
      loads_(loads.begin(), loads.end()),
      region_(map.downstreamOf({blocks.begin(), blocks.end()})),
      blockCount_(blocks.size()) {
  for (const int load : loads) demand_ += map.vertices[load].demand();
  hasLimits_ = std::ranges::any_of(region_, [&](int vertex) { return map.vertices[vertex].limit.has_value(); });
  std::map<std::pair<std::vector<int>, std::vector<int>>, std::size_t> numbers;
  for (const int block : blocks) {
    const CapacityMap::Vertex& vertex = map.vertices[block];
    // Two cords into a load are two sides, unless they come from one bus.
    const bool feedsLoad = std::ranges::any_of(vertex.after, [&](int next) { return map.vertices[next].load(); });
    std::vector<int> from = feedsLoad ? sorted(vertex.before) : std::vector<int>();
    if (from == std::vector{CapacityMap::source} && blocks.size() == 2) from = {block};
    const std::size_t number = numbers.try_emplace({from, sorted(vertex.after)}, banks_.size()).first->second;
    banks_.resize(std::max(banks_.size(), number + 1));
    banks_[number].blocks.push_back(block);
  }
  for (Bank& bank : banks_) bank.left = leftOf(bank.blocks);
}

// The unit that takes a block below its need takes the rest of the block with it.
std::vector<double> StageCapacity::leftOf(std::span<const int> blocks) const {
  std::vector<double> steps;
  for (const int vertex : blocks) {
    const Block& block = *map_.vertices[vertex].rated();
    const int need = std::clamp(block.needed(), 1, std::max(block.count, 1));
    steps.insert(steps.end(), std::max(block.count - need, 0), block.rating->kilowatts());
    steps.push_back(need * block.rating->kilowatts());
  }
  if (blocks.size() > 1) std::ranges::sort(steps, std::greater());
  std::vector<double> left(steps.size() + 1);
  for (std::size_t lost = steps.size(); lost-- > 0;) left[lost] = left[lost + 1] + steps[lost];
  return left;
}

bool StageCapacity::carries(const Losses& losses) {
  double total = 0;
  for (std::size_t bank = 0; bank < banks_.size(); ++bank) total += banks_[bank].left[losses[bank]];
  if (total < demand_ * (1 - rounding)) return false;
  if (banks_.size() == 1 && !hasLimits_) return true;
  --flowsLeft_;
  // Each vertex has a way in, numbered 2i + 2, and a way out after it.
  std::unordered_map<int, int> entries;
  for (const int vertex : region_) entries.emplace(vertex, 2 * static_cast<int>(entries.size()) + 2);
  std::vector<FlowArc> arcs;
  for (std::size_t place = 0; place < region_.size(); ++place) {
    const CapacityMap::Vertex& vertex = map_.vertices[region_[place]];
    const int entry = entries[region_[place]];
    if (place >= blockCount_) arcs.push_back({entry, entry + 1, vertex.limit.value_or(demand_)});
    for (const int next : vertex.after) arcs.push_back({entry + 1, entries[next], demand_});
  }
  for (std::size_t bank = 0; bank < banks_.size(); ++bank) {
    arcs.push_back({0, entries[banks_[bank].blocks.front()] + 1, banks_[bank].left[losses[bank]]});
  }
  for (const int load : loads_) arcs.push_back({entries[load] + 1, 1, map_.vertices[load].demand()});
  return greatestFlow(arcs, 0, 1) >= demand_ * (1 - rounding);
}

// Once the work runs out it says no, so that a stage is never flattered.
bool StageCapacity::survivesAny(Losses& losses, std::size_t firstBank, int more) {
  if (more == 0) return flowsLeft_ > 0 && carries(losses);
  for (std::size_t bank = firstBank; bank < banks_.size(); ++bank) {
    const bool canLose = losses[bank] + 1 < banks_[bank].left.size();
    losses[bank] += canLose;
    const bool survives = survivesAny(losses, bank, more - 1);
    losses[bank] -= canLose;
    if (!survives) return false;
  }
  return true;
}

/// With the other banks lost. It is -1 for one that can't carry all.
int StageCapacity::sparesOf(std::size_t bank) {
  Losses losses;
  for (const Bank& each : banks_) losses.push_back(each.left.size() - 1);
  losses[bank] = 0;
  if (!carries(losses)) return -1;
  const auto isEnough = [&](double kilowatts) { return kilowatts >= demand_ * (1 - rounding); };
  return static_cast<int>(std::ranges::count_if(banks_[bank].left, isEnough)) - 1;
}

StageCapacity::Grade StageCapacity::grade() {
  constexpr int mostTolerated = 30;
  Grade grade{{.neededKilowatts = demand_}};
  Redundancy& whole = grade.redundancy;
  int leastSpares = -1;
  for (std::size_t bank = 0; bank < banks_.size(); ++bank) {
    whole.installedKilowatts += banks_[bank].left.front();
    const int spares = sparesOf(bank);
    if (spares < 0) continue;
    whole.sides += leastSpares >= 0;
    leastSpares = leastSpares < 0 ? spares : std::min(leastSpares, spares);
    grade.tolerated += spares + 1;
    for (const int block : banks_[bank].blocks) grade.ofBlocks[block] = {1, spares, banks_[bank].left.front(), demand_};
  }
  // A side holds until it has lost one more than its spares.
  grade.tolerated = std::max(grade.tolerated - 1, 0);
  if (whole.sides > 1 || (banks_.size() == 1 && leastSpares >= 0)) {
    whole.spareUnits = leastSpares;
    return grade;
  }
  grade.ofBlocks.clear();
  Losses losses(banks_.size());
  if (!carries(losses)) whole.sides = 0;
  while (!whole.isShort() && grade.tolerated < mostTolerated && survivesAny(losses, 0, grade.tolerated + 1)) {
    ++grade.tolerated;
  }
  whole.spareUnits = grade.tolerated;
  return grade;
}

}  // namespace rbd::solver
