#pragma once

#include "gui/editing/fields/fields.h"
#include "gui/editing/session.h"

namespace rbd {

struct FormRow {
  /// Stays the same while the row means the same.
  std::string key;
  std::string label;
  std::string text;
  std::string help;
  std::string placeholder;
  /// If there are any, `text` is one's key.
  std::vector<Choice> choices;
  /// Folded away unless asked for.
  bool isRare = false;
  bool isLong = false;
  /// Throws a Refusal.
  std::function<void(Draft&, const std::string&)> apply;
};

/// The data of what is selected, or else of the diagram and the project.
struct DataForm {
  std::string title;
  std::vector<FormRow> rows;
  std::string footnote;
};

DataForm formOf(const Session& session);

/// As one undo step.
void submit(Session& session, const FormRow& row, const std::string& text);

void setMissionTime(Session& session, const std::string& text);

}  // namespace rbd
