#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "solvers/answers/capacity_map.h"
#include "solvers/model/power_network.h"
#include "solvers/redundancy.h"

namespace rbd::solver {

/// What some rated blocks can carry to some loads, with no other block's rating in the way but a tie's.
class StageCapacity {
 public:
  struct Grade {
    Redundancy redundancy;
    /// How many units it can lose in all, which for 2N is 1 or more.
    int tolerated = 0;
    /// By vertex: that of its side, where the side carries all on its own.
    std::map<int, Redundancy> ofBlocks;
  };

  StageCapacity(const CapacityMap& map, std::span<const int> blocks, std::span<const int> loads);

  Grade grade();

 private:
  /// Blocks side by side, which are interchangeable but for their ratings.
  struct Bank {
    std::vector<int> blocks;
    /// The kW that are left once that many units are lost, the largest first. The last is 0.
    std::vector<double> left;
  };
  /// Units, for each bank.
  using Losses = std::vector<std::size_t>;

  std::vector<double> leftOf(std::span<const int> blocks) const;
  Amount amountOf(double kilowatts) const;
  void wire();
  bool carries(const Losses& losses);
  bool survivesAny(Losses& losses, std::size_t firstBank, int more);
  int sparesOf(std::size_t bank);

  const CapacityMap& map_;
  std::vector<Bank> banks_;
  std::vector<int> loads_;
  double demand_ = 0;
  /// The banks' blocks, and then all that they feed.
  std::vector<int> region_;
  std::size_t blockCount_ = 0;
  bool hasLimits_ = false;
  int flowsLeft_ = 500;
  /// Made when first needed. The banks are its first variables.
  std::optional<Wiring> wiring_;
  std::optional<PowerNetwork> network_;
  std::vector<Amount> capacities_;
};

}  // namespace rbd::solver
