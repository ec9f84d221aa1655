#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "graph/attribute_table.h"

// A node's data as text to show and to type.
namespace rbd {

/// What is typed of a block's behaviour.
enum class LawField {
  LifeLaw,
  FailureRate,
  Mttf,
  LifeShape,
  LifeScale,
  LifeSd,
  FailedChance,
  RepairTime,
  RepairLaw,
  RepairShape,
  RepairScale,
  RepairSd,
  LifeErrorFactor,
  RepairErrorFactor,
};

/// One of those, or an attribute.
class Field {
 public:
  constexpr Field(LawField term) : which_(term) {}
  constexpr Field(Attribute attribute) : which_(attribute) {}

  /// Null for a LawField.
  const AttributeInfo* info() const {
    const auto* attribute = std::get_if<Attribute>(&which_);
    return attribute ? &infoOf(*attribute) : nullptr;
  }
  LawField lawField() const { return std::get<LawField>(which_); }
  bool namesNodes() const { return info() && info()->namesNodes(); }
  bool operator==(const Field&) const = default;

 private:
  std::variant<LawField, Attribute> which_;
};

struct Choice {
  std::string key;
  std::string label;
  bool operator==(const Choice&) const = default;
};

/// In a standby group, or for other nodes.
bool isOnStandby(const Diagram& diagram, const Node& node);
bool standsByForNodes(const Node& node);

void addFields(std::vector<Field>& fields, AttributeInfo::Section section);
/// Those that apply to the node as it is now, in the order to show them.
std::vector<Field> fieldsOf(const Node& node);
bool applies(const Node& node, Field field);
/// It applies, and in this diagram it could have an effect or is stated already.
bool isOffered(const Diagram& diagram, const Node& node, Field field);
/// Throws a Refusal unless it applies.
void requireApplies(const Node& node, Field field);

// Given the node, these speak of it: a standby block's autonomy is its fuel.
std::string labelOf(Field field, const Node* node = nullptr);
/// What it means and what can be typed.
std::string helpOf(Field field, const Node* node = nullptr);
/// What an empty field stands for.
std::string placeholderOf(Field field, const Node* node = nullptr);
/// Empty for a field that is typed. Otherwise its text is one of these keys.
std::vector<Choice> choicesOf(Field field);

/// Empty where the field has no value or doesn't apply. A value that follows from another is rounded.
std::string textOf(const Node& node, Field field);
/// What is meant by a text that is typed over `shown`: a time or a rate keeps its unit, and money may name its
/// currency.
std::string asMeant(const Project& project, Field field, std::string_view typed, std::string_view shown);
/// Throws a Refusal with the reason, and then changes nothing. The text that textOf() gives changes nothing either.
/// A field that names nodes needs its diagram: see node_names.h.
void setField(Node& node, Field field, std::string_view text);
/// Sets it, and drops what it takes the place of: a block has an autonomy, or one for each string.
void restate(Node& node, Attribute attribute, const AttributeValue& value);

}  // namespace rbd
