#pragma once

#include <string>
#include <vector>

#include "gui/drawing/charts/strip.h"
#include "gui/drawing/pages/document.h"

// A page's body is laid out in the screen's pixels, so that one layout serves both, and shrinks onto the paper.
namespace rbd {

inline constexpr double pointsPerPixel = 0.7;
/// Just over 6 points.
inline constexpr double smallestPrint = 8.6;

struct Page {
  /// What the title block says that this page shows.
  std::vector<std::string> subjects;
  Strip body;
};

/// In points, as it is turned.
Extent paperSizeOf(const PageSetup& setup);
/// As typed, or else today's.
std::string printedDate(const TitleBlock& block);

/// The room inside the border and above the title block.
Extent bodySizeOf(const PageSetup& setup);

TextStyle chapterTitleStyle(double width);
/// With the gist beside it, or below it where that is too long.
Strip titleStrip(const std::string& title, const std::string& gist, double width);

/// Gives each page its border, title block and number.
Document framed(std::vector<Page> pages, Extent body, const Project& project, const std::string& fileName);

}  // namespace rbd
