#pragma once

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "fileformat/files.h"
#include "fileformat/project_file.h"
#include "gui/drawing/pages/document.h"
#include "gui/drawing/text_record.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/system_tools.h"

namespace rbd::pages {

inline std::vector<TextRecord::Line> linesOf(const std::function<void(cairo_t*)>& paint) {
  cairo_surface_t* surface = cairo_recording_surface_create(CAIRO_CONTENT_COLOR, nullptr);
  cairo_t* cairo = cairo_create(surface);
  std::vector<TextRecord::Line> lines;
  {
    TextRecord record(cairo);
    paint(cairo);
    lines = record.lines();
  }
  cairo_destroy(cairo);
  cairo_surface_destroy(surface);
  return lines;
}

inline void expectLegible(const Document& document) {
  for (const auto& page : document.pages) {
    for (const TextRecord::Line& line : linesOf(page)) ASSERT_GE(line.style.size, 6) << line.text;
  }
}

inline std::size_t countOf(const std::string& part, const std::string& text) {
  std::size_t count = 0;
  for (auto at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++count;
  return count;
}

inline Project shipped(const std::string& file) {
  return readProject(std::filesystem::path(POWERRBD_SOURCE_DIR) / file);
}

class Printing : public testing::Test {
 protected:
  /// What a command prints, in the scratch folder.
  std::string ask(const std::string& command) const {
    EXPECT_TRUE(succeedsIn(folder, command + " > answer")) << command;
    return readBytes(folder / "answer");
  }

  /// The text of each page, on one line.
  std::vector<std::string> pagesOf(const Document& document) const {
    writePdf(document, folder / "out.pdf");
    std::vector<std::string> pages(1);
    for (const char letter : ask("pdftotext -raw out.pdf -")) {
      if (letter == '\f') {
        pages.emplace_back();
      } else {
        pages.back() += letter == '\n' ? ' ' : letter;
      }
    }
    pages.pop_back();
    return pages;
  }

  std::vector<std::string> sheet(const Project& project, std::size_t diagram = 0) const {
    return pagesOf(sheetOf(project, project.diagrams[diagram].id, "room.rbd"));
  }

  static std::string joined(const std::vector<std::string>& pages) {
    std::string all;
    for (const std::string& page : pages) all += page;
    return all;
  }

  const ScratchFolder scratch;
  const std::filesystem::path folder = scratch.path();
};

}  // namespace rbd::pages
