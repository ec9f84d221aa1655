#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "graph/progress.h"
#include "gui/drawing/pen.h"
#include "gui/drawing/solved_project.h"

namespace rbd {

/// Pages ready to draw, with all solving done. They own what they show.
struct Document {
  struct Bookmark {
    std::string title;
    /// From 0.
    std::size_t page = 0;
  };

  std::string title;
  /// In points, the unit that a page draws in.
  Extent pageSize;
  std::vector<std::function<void(cairo_t*)>> pages;
  std::vector<Bookmark> bookmarks;
};

/// One diagram's sheet, tiled where one page would be unreadable. The title of an untitled project is `fileName`.
Document sheetOf(const SolvedProject& solved, const DiagramId& diagram, const std::string& fileName,
                 const Progress& progress = {});

/// The same on a single page, made as large as the drawing needs.
Document pictureOf(const SolvedProject& solved, const DiagramId& diagram, const std::string& fileName,
                   const Progress& progress = {});

/// These diagrams side by side, and their charts. The first is the baseline.
Document comparisonOf(const SolvedProject& solved, const std::vector<DiagramId>& diagrams, const std::string& fileName,
                      const Progress& progress = {});

/// The study, with the sections that the project has chosen.
Document reportOf(const SolvedProject& solved, const std::string& fileName, const Progress& progress = {});

/// Writes every page as a PDF, whatever the extension. Throws Refusal.
void writePdf(const Document& document, const std::filesystem::path& out, const Progress& progress = {});

/// Writes .pdf, .docx, .svg or .png, by the extension. Without a diagram, a document is the report and a picture is
/// the first top diagram's sheet. Throws Refusal.
void exportDrawing(const SolvedProject& solved, const std::optional<DiagramId>& diagram, const std::string& fileName,
                   const std::filesystem::path& out, const Progress& progress = {});

}  // namespace rbd
