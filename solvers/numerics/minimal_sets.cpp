#include "solvers/numerics/minimal_sets.h"

#include <algorithm>
#include <optional>

namespace rbd::solver {
namespace {

/// Those that are one larger than some that lack the property, and whose every part lacks it. Both lists are sorted.
std::optional<std::vector<Selection>> largerThan(const std::vector<Selection>& lacking, std::span<const int> counts,
                                                 double most) {
  std::vector<Selection> larger;
  Selection part;
  for (auto first = lacking.begin(); first != lacking.end(); ++first) {
    for (auto second = first; second != lacking.end(); ++second) {
      if (!std::equal(first->begin(), first->end() - 1, second->begin())) break;
      Selection both = *first;
      both.push_back(second->back());
      bool isOpen = std::ranges::count(both, both.back()) <= counts[both.back()];
      for (std::size_t left = 0; isOpen && left + 2 < both.size(); ++left) {
        part = both;
        part.erase(part.begin() + static_cast<std::ptrdiff_t>(left));
        isOpen = std::ranges::binary_search(lacking, part);
      }
      if (isOpen) larger.push_back(std::move(both));
      if (static_cast<double>(larger.size()) > most) return std::nullopt;
    }
  }
  return larger;
}

}  // namespace

MinimalSets minimalSetsOf(std::span<const int> counts, const std::function<bool(const Selection&)>& has,
                          double mostTries) {
  if (has({})) return {{Selection()}, 0, true};
  MinimalSets found;
  std::optional<std::vector<Selection>> open(std::in_place);
  for (int kind = 0; kind < std::ssize(counts); ++kind) open->push_back({kind});
  for (; open && !open->empty(); ++found.size) {
    mostTries -= static_cast<double>(open->size());
    std::vector<Selection> lacking;
    for (Selection& selection : *open) (has(selection) ? found.sets : lacking).push_back(std::move(selection));
    open = largerThan(lacking, counts, mostTries);
  }
  found.isComplete = open.has_value();
  return found;
}

}  // namespace rbd::solver
