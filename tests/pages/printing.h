#pragma once

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <cstdlib>
#include <string>
#include <vector>

#include "fileformat/files.h"
#include "gui/drawing/pages/document.h"
#include "tests/support/scratch_folder.h"

namespace rbd::pages {

class Printing : public testing::Test {
 protected:
  /// What a command prints, in the scratch folder.
  std::string ask(const std::string& command) const {
    EXPECT_EQ(std::system(fmt::format("cd '{}' && {} > answer", folder.string(), command).c_str()), 0) << command;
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
