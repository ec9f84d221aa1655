#pragma once

#include <span>

#include "graph/attributes.h"
#include "graph/project.h"

// The one table of a node's attributes. It feeds the file, the inspector, the block table, the printed data, the
// differences, the sweeps and the walk over references.
namespace rbd {

/// The kinds of value. Each user of the table visits them all by name, so a new one won't compile until all know it.
using AttributeValue =
    std::variant<std::string, bool, int, double, Probability, Duration, Rate, Power, NodeId, std::vector<NodeId>>;

/// Reaches the members that hold an attribute.
struct AttributeStorage {
  /// A bit for Node itself, and then one for each kind of body.
  unsigned owners;
  /// Any value of the attribute's kind.
  AttributeValue (*kind)();
  bool (*isStated)(const Node&);
  /// Nothing for an optional member that is unset, or for a node that has no such member.
  std::optional<AttributeValue> (*get)(const Node&);
  /// Nothing puts the default back.
  void (*set)(Node&, const std::optional<AttributeValue>&);

  bool isIn(const Node& node) const { return (owners & (1U | 2U << node.body.index())) != 0; }
};

struct AttributeInfo {
  /// The inspector shows them in this order, and folds away the empty ones from `Further` on.
  enum class Section { Identity, Main, Further, Remarks };
  enum class Zero { Allowed, Refused, SameAsNone };

  Attribute attribute;
  const char* key;
  AttributeStorage storage;
  /// Where the editor offers it. A file may state it on any node that has the member.
  bool (*appliesTo)(const Node&);
  Section section = Section::Further;
  bool bearsOnModel = true;
  Zero zero = Zero::Allowed;

  // All to be passed to tr().
  const char* label;
  const char* help;
  /// What an empty field stands for.
  const char* placeholder = "";
  /// Among a block's particulars on paper, with {} for the value. Null if it is printed in a way of its own.
  const char* printed = nullptr;
  /// As a number to sweep, with {} for the block. Null if it isn't one.
  const char* swept = nullptr;

  template <class Value>
  bool holds() const {
    return std::holds_alternative<Value>(storage.kind());
  }
  bool namesNodes() const { return holds<NodeId>() || holds<std::vector<NodeId>>(); }
};

std::span<const AttributeInfo> allAttributes();
const AttributeInfo& infoOf(Attribute attribute);

/// Nothing unless the node states it.
std::optional<AttributeValue> statedValue(const Node& node, Attribute attribute);
/// Nothing, too, if leaving it out would mean the same.
std::optional<AttributeValue> effectiveValue(const Node& node, Attribute attribute);

/// In hours, per hour or kW. Nothing for a value that isn't a number.
std::optional<double> numberIn(const AttributeValue& value);

/// For an attribute that names one node, or a list of them.
std::vector<NodeId> nodesNamedBy(const Node& node, Attribute attribute);
void setNodesNamedBy(Node& node, Attribute attribute, std::vector<NodeId> ids);

}  // namespace rbd
