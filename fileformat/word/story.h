#pragma once

#include <cstddef>
#include <pugixml.hpp>
#include <string>
#include <utility>
#include <vector>

#include "fileformat/word_document.h"
#include "fileformat/zip_archive.h"

namespace rbd::word {

/// The list of the parts that one part refers to.
class Relations {
 public:
  Relations();

  /// Gives its id. The type is what follows the standard's address.
  std::string add(const std::string& type, const std::string& target);
  std::string bytes() const;

 private:
  pugi::xml_document document_;
  std::size_t count_ = 0;
};

/// Writes the blocks of the body or of the footer. Their pictures go among the files.
class Story {
 public:
  Story(pugi::xml_node root, ZippedFiles& files, Relations& relations)
      : root_(root), files_(files), relations_(relations) {}

  /// Those of the whole body, which the contents list.
  void expectHeadings(std::vector<const TextBlock*> headings) { headings_ = std::move(headings); }

  void add(const TextBlock& block);
  void add(const Grid& grid);
  void add(const Contents& contents);
  /// Adds a paragraph if a table comes last, and tells whether it did.
  bool closeTable();
  /// The properties of the paragraph that holds the section's layout.
  pugi::xml_node endOfSection();

 private:
  pugi::xml_node addBlock(pugi::xml_node parent, const TextBlock& block);
  void addRow(pugi::xml_node table, const Grid& grid, const std::vector<GridCell>& row);
  void addRuns(pugi::xml_node paragraph, const std::vector<Run>& runs);
  void addPicture(pugi::xml_node run, const Picture& picture);
  std::string addMedia(const std::string& name, const std::string& bytes);

  pugi::xml_node root_;
  ZippedFiles& files_;
  Relations& relations_;
  std::vector<const TextBlock*> headings_;
};

}  // namespace rbd::word
