#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "graph/project.h"

// The blocks' data as a sheet to edit in a spreadsheet program, and its way back into the project.
namespace rbd {

struct BlockCell {
  /// A number is in the unit of its column's heading.
  std::variant<std::monostate, double, std::string> value;
  /// Not so for what names the row, or has no meaning for its kind of block.
  bool isForEditing = true;
};

struct BlockSheet {
  std::vector<std::string> headings;
  std::vector<std::vector<BlockCell>> rows;
};

/// A row for each node of these diagrams, and of the sub-diagrams that they use.
BlockSheet blockSheetOf(const Project& project, std::vector<DiagramId> diagrams);

/// As a user reads it.
struct BlockChange {
  std::string diagram;
  std::string block;
  std::string what;
  std::string before;
  std::string after;
};

struct BlockDataUpdate {
  Project project;
  std::vector<BlockChange> changes;
  /// What becomes of parts, and the columns that are not used.
  std::vector<std::string> notices;
};

/// What has no row or no column stays as it is. A bad cell throws a Refusal that names it.
BlockDataUpdate readBlockSheet(const Project& project, std::string_view bytes, const std::string& fileName);

}  // namespace rbd
