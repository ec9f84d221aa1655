#pragma once

#include <string>
#include <vector>

#include "gui/drawing/charts/strip.h"
#include "gui/drawing/pages/document.h"

// A page's body is laid out in the screen's pixels, so that one layout serves both, and shrinks onto the paper.
namespace rbd {

inline constexpr double pointsPerPixel = 0.7;

struct Page {
  /// What the title block says that this page shows.
  std::string subject;
  Strip body;
};

/// The room inside the border and above the title block.
Extent bodySizeOf(const PageSetup& setup);

/// As many pages as the strips take.
void addPages(std::vector<Page>& pages, const std::string& subject, const Strips& strips, Extent body);

/// Gives each page its border, title block and number.
Document framed(std::vector<Page> pages, Extent body, const Project& project, const std::string& fileName);

}  // namespace rbd
