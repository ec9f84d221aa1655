#pragma once

#include <functional>
#include <string>
#include <vector>

#include "gui/editing/fields/fields.h"
#include "gui/editing/fields/part_question.h"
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
  /// Then `text` is the keys of any number of the choices: see pickedText().
  bool picksSeveral = false;
  /// It holds a power, so that an entry in kVA calls for a power factor.
  bool takesPower = false;
  /// The edit may be meant for all the blocks of a part.
  bool isBlockData = false;
  /// If set, the row only tells of this planned work, and leads to its dialog.
  NodeId work;
  /// Throws a Refusal.
  std::function<void(Draft&, const std::string&)> apply;
};

/// The data of what is selected, or else of the diagram and the project.
struct DataForm {
  std::string title;
  std::vector<FormRow> rows;
  std::string footnote;
  /// What the rare rows are about.
  std::string fold;
};

std::string pickedText(const NodeIds& ids);
NodeIds pickedIn(const std::string& text);
/// The same, but it refuses what isn't among the choices.
NodeIds pickedAmong(const std::vector<Choice>& choices, const std::string& text);

DataForm formOf(const Session& session);

/// As one undo step.
void submit(Session& session, const FormRow& row, const std::string& text, PartQuestion& question);
/// The same, for the selected blocks alone.
void submit(Session& session, const FormRow& row, const std::string& text);

void setMissionTime(Session& session, const std::string& text);

}  // namespace rbd
