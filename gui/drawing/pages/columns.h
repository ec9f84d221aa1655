#pragma once

#include <span>
#include <vector>

#include "gui/drawing/pages/passage.h"

// Passages set in columns on paper.
namespace rbd {

inline constexpr double betweenPassages = 12;
inline constexpr double printedTextSize = 11;

inline double usualHeightOf(const Chart& chart) { return chart.series.size() > 1 ? 200 : 160; }

/// Where one of the strips opens a column, `again` stands above it, and above the titles of its table.
void repeatHeading(Strips& strips, const Strip& again);

/// The passages, in runs that share their columns.
std::vector<std::span<const Passage>> runsOf(std::span<const Passage> passages, double width);

/// Bands of balanced columns, none taller than the page. The first keeps to `firstRoom` unless too little would fit.
/// Charts shrink to keep to it, and grow into what they would leave if that is less than `nextNeeds`.
Strips bandsOf(std::span<const Passage> run, Extent page, double firstRoom, double textSize = printedTextSize,
               double nextNeeds = 0);
/// One below the other, in a single column.
Strips columnOf(std::span<const Passage> run, Extent column, double textSize = printedTextSize);

}  // namespace rbd
