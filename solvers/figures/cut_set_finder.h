#pragma once

#include <memory>
#include <vector>

#include "solvers/figures/item_network.h"

namespace rbd::solver {

/// Finds a site's minimal cut sets, with batteries charged and transfers complete. Folded, a set has the first units of
/// a count in place of any so many.
class CutSetFinder {
 public:
  CutSetFinder() = default;
  CutSetFinder(const CutSetFinder&) = delete;
  CutSetFinder& operator=(const CutSetFinder&) = delete;
  virtual ~CutSetFinder() = default;

  virtual const std::vector<Item>& items() const = 0;
  /// By the products of the items' chances.
  virtual std::vector<std::vector<Item>> likeliest(std::span<const Chance> chances, std::size_t most) = 0;
  /// After likeliest(): the number of all sets, unfolded, with the method.
  virtual Answer summary() = 0;
};

/// The site and the progress must outlive it. Throws TooLarge.
std::unique_ptr<CutSetFinder> cutSetFinderOf(const Site& site, Fold fold, const Progress& progress);

/// A charge is made to last, and any other timer to have run.
void settleTimer(Site& site, SignalIndex timer);

/// The ways to choose a folded set's units from their counts.
double choicesOf(const Site& site, const std::vector<Item>& set);

/// The sets that a folded one stands for, up to `most` of them.
std::vector<std::vector<Item>> unfolded(const Site& site, std::vector<Item> set, std::size_t most);

}  // namespace rbd::solver
