#pragma once

#include <functional>
#include <span>
#include <vector>

namespace rbd::solver {

/// Kinds by their numbers, rising, each as often as it is taken.
using Selection = std::vector<int>;

struct MinimalSets {
  /// The smallest first.
  std::vector<Selection> sets;
  /// All that are no larger are among them.
  std::size_t size = 0;
  bool isComplete = false;
};

/// The selections that have a property which no part of them has. The property need not be monotone, so every selection
/// is tried that holds none already found: size by size, while that takes no more than `mostTries`.
MinimalSets minimalSetsOf(std::span<const int> counts, const std::function<bool(const Selection&)>& has,
                          double mostTries);

}  // namespace rbd::solver
