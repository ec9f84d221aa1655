#pragma once

#include <optional>
#include <vector>

#include "fileformat/csv/part_cells.h"

// A list whose rows hold other rows: what fails must count once, and as often as its assemblies are there.
namespace rbd {

struct Nesting {
  enum class Role {
    Part,
    /// The rows within it count in its place.
    Assembly,
    /// Its rate is not the sum of theirs, and so could count beside them or not.
    Doubtful,
    /// It has no rate, and its assembly has one for all.
    Covered,
    /// Its assembly, which has the sum of such rows, was kept by hand.
    Replaced,
    /// Its assembly is not fitted.
    Absent
  };

  Role role = Role::Part;
  std::optional<std::size_t> parent;
  /// How many of its assembly there are in all.
  double copies = 1;
  /// Of the rows within one of it, per hour.
  double rateWithin = 0;
};

/// What its own cells say of a row.
enum class RowKind { Item, NotFitted, Other };

/// One for each row of the table.
std::vector<Nesting> nestingOf(PartCells& cells, const std::vector<RowKind>& kinds);

}  // namespace rbd
