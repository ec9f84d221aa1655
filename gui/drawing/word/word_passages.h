#pragma once

#include <string>
#include <vector>

#include "fileformat/word_document.h"
#include "graph/progress.h"
#include "gui/drawing/pages/manuscript.h"

namespace rbd {

/// With spaces that don't break within its numbers.
word::Text wordText(const std::string& text, word::Emphasis emphasis = word::Emphasis::None);

/// Turns what a chapter says into blocks. Text stays text, and only what is drawn becomes a picture.
class WordPassages {
 public:
  /// The room is that of a column, in the pixels that pages are laid out in.
  WordPassages(std::vector<word::Block>& blocks, Extent room, const Progress& progress)
      : blocks_(blocks), room_(room), progress_(progress) {}

  void add(const Passage& passage);
  /// Whole if it can be read so, and otherwise as an overview and in parts. It leaves `below` free if it stays
  /// readable. Gives the height that it takes, which for parts is all the room.
  double add(const Chapter::Drawing& drawing, const std::string& title, double below);
  /// A guess, since the word processor sets the text.
  static double likelyHeight(const Passage& passage, Extent room);

 private:
  void addContent(const Content& content, const std::string& heading);
  void addLines(word::Style style, const std::string& text, word::Emphasis emphasis = word::Emphasis::None);
  void addParagraph(const Paragraph& paragraph);
  void addFigure(const LargeFigure& figure);
  void addTable(const Table& table);
  void addGrid(const Table& table);
  /// As few as hold them.
  void addPictures(word::Style style, const Strips& strips, double width, const std::string& description);
  void keepLastWithNext();

  std::vector<word::Block>& blocks_;
  Extent room_;
  const Progress& progress_;
};

}  // namespace rbd
