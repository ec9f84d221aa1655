#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "graph/project.h"

// A node's data as text to show and to type.
namespace rbd {

enum class Field {
  Name,
  LifeLaw,
  FailureRate,
  Mttf,
  LifeShape,
  LifeScale,
  LifeSd,
  FailedChance,
  RepairTime,
  Count,
  Need,
  Cost,
  RepairLaw,
  RepairShape,
  RepairScale,
  RepairSd,
  DormantRate,
  StartFailure,
  TestInterval,
  Autonomy,
  Source,
  Note,
};

struct Choice {
  std::string key;
  std::string label;
  bool operator==(const Choice&) const = default;
};

/// Those that apply to the node as it is now, in the order to show them.
std::vector<Field> fieldsOf(const Node& node);

std::string labelOf(Field field);
/// What it means and what can be typed.
std::string helpOf(Field field);
/// What an empty field stands for.
std::string placeholderOf(Field field);
/// Empty for a field that is typed. Otherwise its text is one of these keys.
std::vector<Choice> choicesOf(Field field);

/// Empty where the field has no value or doesn't apply. A value that follows from another is rounded.
std::string textOf(const Node& node, Field field);
/// Throws a Refusal with the reason, and then changes nothing. The text that textOf() gives changes nothing either.
void setField(Node& node, Field field, std::string_view text);

}  // namespace rbd
