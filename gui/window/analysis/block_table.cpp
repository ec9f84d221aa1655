#include "gui/window/analysis/block_table.h"

#include <wx/checkbox.h>
#include <wx/grid.h>
#include <wx/menu.h>
#include <wx/sizer.h>

#include <algorithm>
#include <set>
#include <utility>

#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/drawing/pages/passage.h"
#include "gui/editing/fields/block_rows.h"
#include "gui/editing/fields/typed_values.h"
#include "gui/platform/user_locale.h"
#include "gui/window/design/part_question_bar.h"
#include "gui/window/design/site_dialogs.h"
#include "gui/window/design/year_view.h"
#include "gui/window/widgets/controls.h"
#include "gui/window/widgets/keys.h"
#include "gui/window/widgets/look.h"
#include "gui/window/widgets/system_clipboard.h"

namespace rbd {
namespace {

int columnCount() { return static_cast<int>(tableColumns().size()); }

/// Reads each cell from the project when it is shown, so that ten thousand rows cost nothing.
class BlockCells : public wxGridTableBase {
 public:
  BlockCells(const Workspace& workspace, std::function<void(TableCell, std::string)> onTyped)
      : workspace_(workspace), onTyped_(std::move(onTyped)) {}

  int GetNumberRows() override { return rows.count(); }
  int GetNumberCols() override { return columnCount(); }
  wxString GetColLabelValue(int column) override { return toWx(labelOf(tableColumns().at(column))); }
  wxString GetRowLabelValue(int row) override {
    const Diagram* diagram =
        namesDiagrams && row < rows.count() ? findDiagram(workspace_.project(), rows[row].diagram) : nullptr;
    return toWx(std::to_string(row + 1) + (diagram ? "  " + labelOf(*diagram) : ""));
  }
  wxString GetValue(int row, int column) override { return toWx(rows.textOf(workspace_.project(), {row, column})); }
  void SetValue(int row, int column, const wxString& text) override { onTyped_({row, column}, fromWx(text)); }
  bool CanHaveAttributes() override { return true; }

  wxGridCellAttr* GetAttr(int row, int column, wxGridCellAttr::wxAttrKind) override {
    const Theme& theme = currentTheme();
    const bool applies = rows.applies(workspace_.project(), {row, column});
    const bool isBad = bad == TableCell{row, column};
    auto* look = new wxGridCellAttr;
    look->SetReadOnly(!applies);
    look->SetAlignment(holdsWords(tableColumns().at(column)) ? wxALIGN_LEFT : wxALIGN_RIGHT, wxALIGN_CENTRE);
    look->SetBackgroundColour(toWx(isBad ? theme.bad : applies ? theme.paper : theme.panel));
    look->SetTextColour(toWx(isBad ? theme.paper : theme.ink));
    return look;
  }

  BlockRows rows;
  bool namesDiagrams = false;
  std::optional<TableCell> bad;

 private:
  const Workspace& workspace_;
  std::function<void(TableCell, std::string)> onTyped_;
};

class BlockTable : public Pane {
 public:
  BlockTable(wxWindow* parent, Workspace& workspace)
      : Pane(parent),
        workspace_(workspace),
        grid_(new wxGrid(this, wxID_ANY)),
        cells_(new BlockCells(workspace, [this](TableCell cell, const std::string& text) { typed(cell, text); })),
        year_(new YearView(this, [this](const YearRow& row) { workspace_.show(workspace_.diagram().id, row.blocks); })),
        questionBar_(new PartQuestionBar(this, workspace, question_, [this] { afterAnswer(); })),
        message_(new Remark(this, 100, 1)),
        switch_(new wxButton(this, wxID_ANY, {}, wxDefaultPosition, wxDefaultSize, wxBU_EXACTFIT)),
        allDiagrams_(new wxCheckBox(this, wxID_ANY, plainLabel(tr("All diagrams")))) {
    setUpGrid();
    auto* foot = new wxBoxSizer(wxHORIZONTAL);
    foot->Add(message_, wxSizerFlags(1).CentreVertical().Border(wxLEFT | wxRIGHT));
    foot->Add(allDiagrams_, wxSizerFlags().CentreVertical().Border(wxRIGHT));
    foot->Add(switch_, wxSizerFlags().CentreVertical().Border(wxRIGHT));
    auto* all = new wxBoxSizer(wxVERTICAL);
    all->Add(grid_, wxSizerFlags(1).Expand());
    all->Add(year_, wxSizerFlags(1).Expand());
    all->Add(questionBar_, wxSizerFlags().Expand());
    all->Add(foot, wxSizerFlags().Expand());
    SetSizer(all);
    switch_->SetName("year");
    switch_->Bind(wxEVT_BUTTON, [this](wxCommandEvent&) {
      wantsYear_ = !wantsYear_;
      refresh();
    });
    allDiagrams_->Bind(wxEVT_CHECKBOX, [this](wxCommandEvent&) { refresh(); });
    grid_->Bind(wxEVT_CHAR_HOOK, [this](wxKeyEvent& event) { event.Skip(!handleKey(event)); });
    grid_->Bind(wxEVT_GRID_CELL_RIGHT_CLICK,
                [this](wxGridEvent& event) { showMenu({event.GetRow(), event.GetCol()}); });
    grid_->Bind(wxEVT_GRID_SELECT_CELL, [this](wxGridEvent& event) { point({event.GetRow(), event.GetCol()}); });
  }

  void refresh() override {
    const bool showsAll = allDiagrams_->GetValue();
    setRows(BlockRows(workspace_.project(), showsAll ? std::nullopt : std::optional(workspace_.diagram().id)));
    cells_->namesDiagrams = showsAll;
    cells_->bad.reset();
    grid_->SetRowLabelSize(FromDIP(showsAll ? 190 : 48));
    grid_->SetRowLabelAlignment(showsAll ? wxALIGN_LEFT : wxALIGN_CENTRE, wxALIGN_CENTRE);
    const Theme& theme = currentTheme();
    grid_->SetDefaultCellBackgroundColour(toWx(theme.paper));
    grid_->SetGridLineColour(toWx(theme.rule));
    grid_->SetLabelBackgroundColour(toWx(theme.panel));
    grid_->SetLabelTextColour(toWx(theme.softInk));
    grid_->SetCellHighlightColour(toWx(theme.accent));
    grid_->ForceRefresh();
    questionBar_->refresh();
    showTableOrYear();
  }

 private:
  void showTableOrYear() {
    WorkYear year = workYearOf(workspace_.project(), workspace_.diagram().id);
    const bool showsYear = wantsYear_ && !year.rows.empty();
    switch_->Show(!year.rows.empty());
    switch_->SetLabelText(toWx(showsYear ? tr("Table of blocks") : tr("Year of work and tests")));
    year_->show(std::move(year));
    year_->Show(showsYear);
    grid_->Show(!showsYear);
    allDiagrams_->Show(!showsYear);
    message_->say(showsYear ? tr("Click a row to select its blocks. Work that overlaps other work is red.")
                  : cells_->rows.count() == 0
                      ? tr("This diagram has no blocks yet.")
                      : tr("Select several cells and type to set them all, or paste from a spreadsheet."),
                  currentTheme().softInk);
    Layout();
  }

  void afterAnswer() {
    refresh();
    grid_->SetFocus();
  }

  void setUpGrid() {
    grid_->AssignTable(cells_);
    grid_->SetMinSize(FromDIP(wxSize(200, 60)));
    grid_->DisableDragRowSize();
    grid_->SetDefaultCellFitMode(wxGridFitMode::Ellipsize());
    grid_->SetTabBehaviour(wxGrid::Tab_Leave);
    grid_->SetLabelFont(GetFont());
    grid_->SetColLabelSize(GetCharHeight() + FromDIP(8));
    grid_->SetDefaultRowSize(GetCharHeight() + FromDIP(7));
    for (int column = 0; column < columnCount(); ++column) {
      const Field field = tableColumns().at(column);
      const bool isShort =
          field.info() && field.info()->section == AttributeInfo::Section::Main && !field.info()->holds<Power>();
      const int least = field == Attribute::Source ? 320 : holdsWords(field) ? 170 : isShort ? 60 : 100;
      grid_->SetColSize(column, std::max(FromDIP(least), GetTextExtent(toWx(labelOf(field))).x + FromDIP(16)));
    }
  }

  void setRows(BlockRows rows) {
    if (rows == cells_->rows) return;
    // What is half typed belongs to a row that may now be another block's.
    isChangingRows_ = true;
    grid_->DisableCellEditControl();
    grid_->ClearSelection();
    const int before = cells_->rows.count();
    const int after = rows.count();
    cells_->rows = std::move(rows);
    wxGridTableMessage added(cells_, wxGRIDTABLE_NOTIFY_ROWS_APPENDED, after - before);
    wxGridTableMessage removed(cells_, wxGRIDTABLE_NOTIFY_ROWS_DELETED, after, before - after);
    if (after != before) grid_->ProcessTableMessage(after > before ? added : removed);
    for (int column = 0; column < columnCount(); ++column)
      cells_->rows.shows(column) ? grid_->ShowCol(column) : grid_->HideCol(column);
    isChangingRows_ = false;
  }

  std::vector<TableCell> selection() const {
    std::set<TableCell> chosen;
    for (const wxGridBlockCoords& block : grid_->GetSelectedBlocks()) {
      for (int row = block.GetTopRow(); row <= block.GetBottomRow(); ++row) {
        for (int column = block.GetLeftCol(); column <= block.GetRightCol(); ++column) chosen.insert({row, column});
      }
    }
    const TableCell cursor{grid_->GetGridCursorRow(), grid_->GetGridCursorCol()};
    if (chosen.empty() && cursor.row >= 0 && cursor.row < cells_->rows.count()) chosen.insert(cursor);
    return {chosen.begin(), chosen.end()};
  }

  void typed(TableCell cell, const std::string& text) {
    if (isChangingRows_) return;
    std::vector<TableCell> cells = selection();
    std::erase_if(cells, [&](TableCell other) { return other.column != cell.column; });
    if (std::ranges::count(cells, cell) == 0) cells = {cell};
    // The grid is still closing its editor, and must not be changed under it.
    CallAfter([this, cells, cell, text, rows = cells_->rows] {
      enter(tr("Edit table"), rows, [&] { return rows.typed(workspace_.project(), cells, cell, text); });
    });
  }

  /// One factor serves for all that are in kVA. Without one they are refused.
  std::vector<CellEntry> withPowerFactors(std::vector<CellEntry> entries) {
    std::optional<std::string> factor;
    for (CellEntry& entry : entries) {
      const AttributeInfo* info = tableColumns().at(entry.cell.column).info();
      if (!info || !info->holds<Power>() || !lacksPowerFactor(entry.text)) continue;
      if (!factor) factor = askPowerFactor(this, workspace_, entry.text);
      if (!factor) break;
      entry.text = withPowerFactor(entry.text, *factor);
    }
    return entries;
  }

  void enter(const std::string& name, const BlockRows& rows, const std::function<std::vector<CellEntry>()>& entries) {
    try {
      std::vector<CellEntry> complete = withPowerFactors(entries());
      Project changed = rows.with(workspace_.project(), std::move(complete));
      question_.follow(workspace_.project(), changed);
      if (changed != workspace_.project()) workspace_.commit(name, std::move(changed));
      refresh();
    } catch (const Refusal& refusal) {
      const auto* bad = dynamic_cast<const BadCell*>(&refusal);
      if (bad && rows == cells_->rows) {
        grid_->ClearSelection();
        grid_->GoToCell(bad->cell.row, bad->cell.column);
        cells_->bad = bad->cell;
        grid_->ForceRefresh();
      }
      message_->say("⚠ " + std::string(refusal.what()), currentTheme().bad);
      workspace_.say(tr("Nothing was changed. {}", refusal.what()));
    }
  }

  void copy() {
    workspace_.attempt([this] {
      const BlockRows& rows = cells_->rows;
      const std::string text = rows.copied(workspace_.project(), selection(), systemDecimalMark());
      const Table table = rows.shownTable(workspace_.project(), selection());
      table.titles.empty() ? copyText(text) : copyTable(text, {.contents = {table}});
      workspace_.say(tr("The cells were copied."));
    });
  }
  void paste() {
    const std::string text = clipboardText();
    enter(tr("Paste into table"), cells_->rows,
          [&] { return cells_->rows.pasted(workspace_.project(), selection(), text); });
  }
  void clear() {
    enter(tr("Clear cells"), cells_->rows, [&] { return cells_->rows.filled(workspace_.project(), selection(), ""); });
  }

  /// The grid reports no edit that leaves its own cell as it was, though the other selected cells may differ.
  void spreadUnchangedText() {
    const TableCell cell{grid_->GetGridCursorRow(), grid_->GetGridCursorCol()};
    const wxString text = wxGridCellEditorPtr(grid_->GetCellEditor(cell.row, cell.column))->GetValue();
    if (text == cells_->GetValue(cell.row, cell.column)) typed(cell, fromWx(text));
  }

  /// Takes the keys that would otherwise reach the menus and act on the drawing.
  bool handleKey(const wxKeyEvent& event) {
    const int key = shortcutKeyOf(event);
    if (grid_->IsCellEditControlShown()) {
      if (key == WXK_RETURN || key == WXK_NUMPAD_ENTER) spreadUnchangedText();
      return false;
    }
    const bool withControl = event.GetModifiers() == wxMOD_CONTROL;
    if (withControl && (key == 'C' || key == 'X' || key == WXK_INSERT)) {
      copy();
    } else if ((withControl && key == 'V') || (event.GetModifiers() == wxMOD_SHIFT && key == WXK_INSERT)) {
      paste();
    } else if (withControl && key == 'A') {
      grid_->SelectAll();
    } else if (key == WXK_DELETE) {
      clear();
    } else if (key == WXK_F2) {
      if (cells_->rows.count() > 0 && grid_->CanEnableCellControl()) grid_->EnableCellEditControl();
    } else {
      return false;
    }
    return true;
  }

  void showMenu(TableCell cell) {
    if (!grid_->IsInSelection(cell.row, cell.column)) {
      grid_->ClearSelection();
      grid_->SetGridCursor(cell.row, cell.column);
    }
    const BlockRows::Row row = cells_->rows[cell.row];
    wxMenu menu;
    addMenuItem(menu, tr("Copy"), [this] { copy(); });
    addMenuItem(menu, tr("Paste"), [this] { paste(); });
    addMenuItem(menu, tr("Clear"), [this] { clear(); });
    addMenuItem(menu, tr("Show on the diagram"), [&] { workspace_.show(row.diagram, {row.node}); });
    PopupMenu(&menu);
  }

  void point(TableCell cell) {
    if (isChangingRows_ || cell.row < 0 || cell.row >= cells_->rows.count() || !grid_->IsDescendant(FindFocus()))
      return;
    const BlockRows::Row& row = cells_->rows[cell.row];
    if (row.diagram == workspace_.diagram().id) workspace_.highlight({row.node});
    workspace_.say(helpOf(tableColumns().at(cell.column), cells_->rows.nodeOf(workspace_.project(), cell.row)));
  }

  Workspace& workspace_;
  wxGrid* grid_;
  BlockCells* cells_;
  PartQuestion question_;
  YearView* year_;
  PartQuestionBar* questionBar_;
  Remark* message_;
  wxButton* switch_;
  wxCheckBox* allDiagrams_;
  bool isChangingRows_ = false;
  bool wantsYear_ = false;
};

}  // namespace

Pane* makeBlockTablePane(wxWindow* parent, Workspace& workspace) { return new BlockTable(parent, workspace); }

}  // namespace rbd
