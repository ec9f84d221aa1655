#pragma once

#include <functional>
#include <string>
#include <variant>
#include <vector>

#include "gui/drawing/charts/chart.h"

// What a view or a page says, apart from how it is laid out.
namespace rbd {

/// `Soft` makes it a remark in small print.
struct Paragraph {
  std::string text;
  Tone tone = Tone::Plain;
};

struct Bullets {
  std::vector<std::string> lines;
};

/// A figure in large type.
struct LargeFigure {
  std::string label;
  std::string value;
  std::string remark;
  bool isForemost = false;
};

struct BarList {
  std::vector<Bar> bars;
  Scale scale = Scale::Linear;
};

struct Illustration {
  /// No strip is taller than the room.
  std::function<Strips(Extent room, const Theme&)> layOut;
  /// What it needs to be shown whole.
  double leastWidth = 0;
  /// The numbers in it, for copying.
  Table values;
  /// Whether layOut gives just that table in this room. It never does if this is empty.
  std::function<bool(Extent room)> givesWayToValues;
};

using Content = std::variant<Paragraph, Bullets, LargeFigure, Table, BarList, Chart, Illustration>;

struct Passage {
  /// On paper: a column of text, half of a wide page, or all of it.
  enum class Breadth { Column, Half, Page };

  std::string heading;
  std::vector<Content> contents;
  Breadth breadth = Breadth::Column;
  /// It only says what to add to get an answer, and so is not printed.
  bool isHint = false;
  /// The study has it elsewhere too, so it may give way to a drawing.
  bool isRepeated = false;
};

/// With its heading. The strips of a table's rows and of bars have their `row`.
Strips passageStrips(const Passage& passage, Extent room, const Theme& theme, double textSize = bodyTextSize);
/// What there is to copy of it. Text is a row for each line.
Table valuesOf(const Content& content);
/// For pasting into a spreadsheet or a letter.
std::string passageText(const Passage& passage, char decimalMark = '.');

}  // namespace rbd
