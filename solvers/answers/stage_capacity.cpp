#include "solvers/answers/stage_capacity.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <unordered_map>
#include <utility>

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
  if (!network_) wire();
  for (std::size_t bank = 0; bank < banks_.size(); ++bank)
    capacities_[bank] = amountOf(banks_[bank].left[losses[bank]]);
  network_->setCapacities(capacities_);
  return network_->greatestFlow(std::vector<char>(loads_.size(), 1)) >= amountOf(demand_ * (1 - rounding));
}

Amount StageCapacity::amountOf(double kilowatts) const {
  return std::llround(std::min(kilowatts / demand_, 2.0) * 1e12);
}

// A bank is one vertex that the source feeds, and that nothing else leads into.
void StageCapacity::wire() {
  Network network{.vertices = {{}, {}}};
  std::unordered_map<int, VertexIndex> numbers;
  const auto add = [&](int vertex, std::optional<double> kilowatts) {
    numbers[vertex] = static_cast<VertexIndex>(network.vertices.size());
    network.vertices.push_back({kilowatts ? network.variableCount++ : alwaysWorks});
    if (kilowatts) capacities_.push_back(amountOf(*kilowatts));
  };
  for (const Bank& bank : banks_) add(bank.blocks.front(), 0);
  const auto beyond = std::span(region_).subspan(blockCount_);
  for (const int vertex : beyond) add(vertex, map_.vertices[vertex].limit);
  const auto isBank = [&](VertexIndex number) { return number < 2 + std::ssize(banks_); };
  for (const auto& [vertex, number] : numbers) {
    if (isBank(number)) network.arcs.push_back({network.source, number});
    for (const int next : map_.vertices[vertex].after) {
      if (numbers.contains(next) && !isBank(numbers.at(next))) network.arcs.push_back({number, numbers.at(next)});
    }
  }
  std::vector<PowerNetwork::Sink> sinks;
  sinks.reserve(loads_.size());
  for (const int load : loads_) sinks.push_back({numbers.at(load), amountOf(map_.vertices[load].demand())});
  network_.emplace(wiring_.emplace(std::move(network)), std::move(sinks));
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
