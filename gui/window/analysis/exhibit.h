#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "gui/drawing/pages/passage.h"

namespace rbd {

/// A chart, a table or a drawing: what is copied as one.
struct Exhibit {
  struct Text {
    /// Of the menu item that copies it.
    std::string label;
    /// A passage is copied both as plain text and as formatted tables.
    std::function<std::variant<std::string, Passage>()> make;
  };

  /// At the end of each row. Enter presses that of the chosen one.
  struct Button {
    std::string label;
    std::function<void(std::size_t row)> onPress;
  };

  /// Of the menu item that copies it as a picture; empty for a mere message.
  std::string pictureLabel;
  std::function<Strips(Extent room, const Theme&)> layOut;
  std::vector<Text> texts;
  /// What a mere message says.
  std::string message;

  /// A name for each row that can be chosen. By it a row stays chosen while the figures sharpen.
  std::vector<std::string> rowNames;
  /// It gets none when the choice is dropped.
  std::function<void(std::optional<std::size_t> row)> onChoose;
  std::optional<Button> button;
};

Exhibit messageExhibit(const std::string& message);
Exhibit remarkExhibit(const std::string& remark);
/// Says what to add to get an answer, with a button that does it.
Exhibit hintExhibit(const std::string& hint, const std::string& buttonLabel, const std::function<void()>& deed);
/// Of a lone series without values, only the reason is shown.
Exhibit chartExhibit(Chart chart);
Exhibit tableExhibit(Table table, const std::string& pictureLabel, const std::string& textLabel);
/// `subject` names it in the menu of copies, unless it has a heading.
Exhibit passageExhibit(Passage passage, const std::string& subject = {});

}  // namespace rbd
