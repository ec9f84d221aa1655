#pragma once

#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "graph/errors.h"
#include "gui/editing/fields/fields.h"

namespace rbd {

struct Table;

const std::vector<Field>& tableColumns();
bool holdsWords(Field field);

struct TableCell {
  int row = 0;
  int column = 0;
  auto operator<=>(const TableCell&) const = default;
};

struct CellEntry {
  TableCell cell;
  std::string text;
};

class BadCell : public Refusal {
 public:
  BadCell(TableCell where, const std::string& reason) : Refusal(reason), cell(where) {}
  TableCell cell;
};

/// A row for each block that has data of its own, in standby groups too, and for each load that has any.
class BlockRows {
 public:
  struct Row {
    DiagramId diagram;
    NodeId node;
    std::size_t index = 0;
    /// The branch and the place in it, for a block of a standby group.
    std::optional<std::pair<std::size_t, std::size_t>> inGroup;
    bool operator==(const Row&) const = default;
  };

  BlockRows() = default;
  /// Of one diagram, or of all.
  BlockRows(const Project& project, const std::optional<DiagramId>& only);

  int count() const { return static_cast<int>(rows_.size()); }
  const Row& operator[](int row) const { return rows_[row]; }
  /// The columns of a whole site are left out until a row has a use for them. Pasting and copying skip them.
  bool shows(int column) const { return !hidden_.contains(column); }
  bool operator==(const BlockRows&) const = default;

  /// Nothing if the project has changed so that the block is no longer there.
  const Node* nodeOf(const Project& project, int row) const;
  bool applies(const Project& project, TableCell cell) const;
  std::string textOf(const Project& project, TableCell cell) const;

  /// The project with all the entries made. Throws a BadCell for the first that can't be.
  Project with(const Project& project, std::vector<CellEntry> entries) const;

  /// The same text for each of these cells that it applies to.
  std::vector<CellEntry> filled(const Project& project, const std::vector<TableCell>& cells,
                                const std::string& text) const;
  /// The same for a text that was typed in one of them, over what that one showed.
  std::vector<CellEntry> typed(const Project& project, const std::vector<TableCell>& cells, TableCell cell,
                               const std::string& text) const;
  /// One value goes in every selected cell, and more go from the first of them on. An empty value changes nothing.
  std::vector<CellEntry> pasted(const Project& project, const std::vector<TableCell>& selection,
                                std::string_view text) const;
  /// The rows and columns that the selection touches, as a spreadsheet reads them.
  std::string copied(const Project& project, const std::vector<TableCell>& selection, char decimalMark = '.') const;
  /// The same as they are shown, with their titles. It is empty for a single row or column, which is no table.
  Table shownTable(const Project& project, const std::vector<TableCell>& selection) const;

 private:
  /// The rows and the shown columns.
  std::pair<std::set<int>, std::set<int>> touchedBy(const std::vector<TableCell>& selection) const;
  void addRowsOf(const Diagram& diagram);
  void hideIdleColumns(const Project& project);

  std::vector<Row> rows_;
  std::set<int> hidden_;
};

}  // namespace rbd
