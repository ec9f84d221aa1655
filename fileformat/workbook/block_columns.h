#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "graph/attribute_table.h"
#include "graph/checks.h"

// A node's data laid flat, with a column for each attribute and for each number of a law.
namespace rbd::workbook {

using CellValue = std::optional<AttributeValue>;

enum class LawTerm { Name, Rate, Mean, Shape, Scale, Deviation, Reliability, Over, Failed, ErrorFactor };

struct BlockColumn {
  /// To be passed to tr().
  const char* label;
  /// Any value of its kind.
  AttributeValue kind;
  /// Null for a term of a law.
  const AttributeInfo* attribute = nullptr;
  LawOf law = LawOf::Life;
  LawTerm term = LawTerm::Name;

  CellValue valueIn(const Node& node) const;
  bool canBeIn(const Node& node) const;
  bool isTermOf(LawOf which) const { return attribute == nullptr && law == which; }
};

std::span<const BlockColumn> blockColumns();

/// Takes the terms of that law from `values`, which has one for each column. Throws a Refusal if they make no law.
void setLaw(Node& block, LawOf law, std::span<const CellValue> values);

}  // namespace rbd::workbook
