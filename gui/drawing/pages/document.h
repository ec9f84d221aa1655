#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "graph/progress.h"
#include "graph/project.h"
#include "gui/drawing/pen.h"

namespace rbd {

/// Pages ready to draw, with all solving done. They own what they show.
struct Document {
  std::string title;
  /// In points, the unit that a page draws in.
  Extent pageSize;
  std::vector<std::function<void(cairo_t*)>> pages;
};

/// One diagram's sheet, tiled where one page would be unreadable. The title of an untitled project is `fileName`.
Document sheetOf(const Project& project, const DiagramId& diagram, const std::string& fileName,
                 const Progress& progress = {});

/// The comparison, a sheet for each diagram, charts, weak spots and block data.
Document reportOf(const Project& project, const std::string& fileName, const Progress& progress = {});

/// Writes .pdf, .svg or .png, by the extension. Without a diagram, a PDF is the report and a picture is the first
/// top diagram's sheet. Throws Refusal.
void exportDrawing(const Project& project, const std::optional<DiagramId>& diagram, const std::string& fileName,
                   const std::filesystem::path& out, const Progress& progress = {});

}  // namespace rbd
