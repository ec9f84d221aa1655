#pragma once

#include <wx/button.h>
#include <wx/choice.h>
#include <wx/panel.h>
#include <wx/sizer.h>

#include <algorithm>
#include <optional>

#include "fileformat/csv/row_review.h"

// What the dialogs for a parts list and a failure log share.
namespace rbd {

class TableGrid;

struct ColumnMeaning {
  /// Its place among the labels. Absent while the user has yet to choose.
  std::optional<int> field;
  std::string unit;
  /// To choose from, where the first stands for none. Empty if the field takes no unit.
  std::vector<std::string> units;
};

/// What a dialog makes of its table.
class TableReading {
 public:
  virtual ~TableReading() = default;

  /// The first is for a column that is not used.
  virtual std::vector<std::string> fieldLabels() const = 0;
  virtual ColumnMeaning meaningOf(std::size_t column) const = 0;
  virtual void setField(std::size_t column, int field) = 0;
  virtual void setUnit(std::size_t column, const std::string& unit) = 0;
  virtual void reread(const std::string& encoding) = 0;
  virtual void readSheet(const std::string& sheet) = 0;
  /// Reads the table again after a choice, and calls TablePreview::mark().
  virtual void judge() = 0;
  virtual void remark(const std::string& text) = 0;
};

/// A table's rows with their tick boxes, under boxes that say what each column holds. Its controls belong to the
/// parent, and must be destroyed before the table.
class TablePreview {
 public:
  TablePreview(wxWindow* parent, const InputTable& table, RowChoice& rows, TableReading& reading, wxSize gridSize);
  TablePreview(const TablePreview&) = delete;
  TablePreview& operator=(const TablePreview&) = delete;

  wxSizer* sizer() const { return sizer_; }
  /// The box for the encoding or the sheet, and the buttons for the faulty rows. Call it before the functions below.
  void addControls(wxSizer* row);

  /// For a file that has just been opened, if it is a workbook or its encoding is a guess.
  void offerReadings();
  /// After the table has been replaced.
  void showTable(std::size_t columns);
  void mark(const RowReview& review);
  void goToFirstFault();

 private:
  struct ColumnControls {
    wxChoice* field;
    wxChoice* unit;
    /// In English, as the reader knows them.
    std::vector<std::string> units;
  };

  static constexpr int gap = 4;

  wxSizer* makeColumn(std::size_t column);
  void showColumn(std::size_t column);
  void toggle(std::size_t line);
  void settleFaults(std::set<std::size_t>& lines);

  wxWindow* parent_;
  const InputTable& table_;
  RowChoice& rows_;
  TableReading& reading_;
  wxSizer* sizer_;
  RowReview review_;
  wxPanel* strip_ = nullptr;
  TableGrid* grid_ = nullptr;
  wxWindow* readingsLabel_ = nullptr;
  wxChoice* readings_ = nullptr;
  wxButton* keep_ = nullptr;
  wxButton* leaveOut_ = nullptr;
  std::vector<ColumnControls> controls_;
};

/// With the control that lifts it.
std::string withAdvice(const std::string& cause, Setting setting);
std::string faultsText(const std::vector<RowFault>& faults);

/// In place of a sheet that can't be read, so that another can still be chosen.
inline InputTable withoutCells(const InputTable& table, const std::string& sheet) {
  return {.fileName = table.fileName, .sheets = table.sheets, .sheet = sheet};
}

/// To the same file in another encoding: the choice of rows, and of the columns whose headings are still the same.
template <class Table>
void carryChoices(const Table& old, Table& fresh) {
  for (std::size_t column = 0; column < std::min(fresh.columns.size(), old.columns.size()); ++column) {
    if (fresh.table.header.cell(column) == old.table.header.cell(column)) fresh.columns[column] = old.columns[column];
  }
  fresh.rows = old.rows;
}

}  // namespace rbd
