#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "graph/checks.h"

namespace rbd::solver {

/// The 95th percentile of the standard normal law.
inline constexpr double normal95 = 1.6448536269514722;

/// A law as written, with an error factor above 1.
struct Datum {
  std::string label;
  LawOf law = LawOf::Life;
  double errorFactor = 1;
  /// The same for the life and the repair of one block or part.
  std::size_t owner = 0;
  /// As in TornadoRow.
  std::vector<NodeId> nodes;
  /// Picks its draws, and is the same in each design that has this datum.
  std::uint64_t stream = 0;
};

/// The uncertain laws of a diagram and of its sub-diagrams. A *shift* is the logarithm of the factor on a law's times.
class UncertainData {
 public:
  UncertainData(const Project& project, const DiagramId& diagram, std::uint64_t seed);

  const std::vector<Datum>& all() const { return data_; }
  /// In the diagram and its sub-diagrams, as drawn.
  std::size_t nodeCount() const { return nodeCount_; }

  double shiftOf(std::size_t datum, std::size_t draw) const;
  std::vector<double> shiftsOf(std::size_t draw) const;
  /// With one shift for each datum. It holds only what the diagram needs.
  Project projectWith(std::span<const double> shifts) const;

 private:
  Project typed_;
  std::vector<Datum> data_;
  /// For each law of `typed_` in turn, its datum if it has one.
  std::vector<std::optional<std::size_t>> datumOfLaw_;
  std::size_t nodeCount_ = 0;
};

}  // namespace rbd::solver
