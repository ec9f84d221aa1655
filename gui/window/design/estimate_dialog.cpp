#include <map>

#include "fileformat/files.h"
#include "fileformat/log_table.h"
#include "fileformat/quantity_text.h"
#include "fileformat/text.h"
#include "fileformat/unsettled.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/editing/fields/estimate_form.h"
#include "gui/platform/paths.h"
#include "gui/window/design/design_views.h"
#include "gui/window/design/form_dialog.h"
#include "gui/window/files/table_preview.h"
#include "gui/window/widgets/dialogs.h"
#include "gui/window/widgets/look.h"

namespace rbd {
namespace {

class EstimateDialog : public FormDialog, TableReading {
 public:
  EstimateDialog(wxWindow* parent, Workspace& workspace)
      : FormDialog(parent, workspace, tr("Estimate from a failure log"), 1060),
        targets_(targetBlocks(workspace, [](const Node&) { return true; })) {
    wxSizer* row = addRow();
    wxButton* open = makeButton(this, tr("&Open a log…"), [this] { openLog(); });
    fileLine_ = new Remark(this, 100, 1);
    fileLine_->say(tr("A table of outages, with the columns unit, failed and restored."), currentTheme().softInk);
    row->Add(open, 0, wxRIGHT, formGap);
    row->Add(fileLine_, 1, wxALIGN_CENTER_VERTICAL);
    preview_.emplace(this, table_.table, table_.rows, static_cast<TableReading&>(*this), wxSize(width_, 150));
    column_->Add(preview_->sizer(), 1, wxEXPAND | wxBOTTOM, formGap);
    row = addRow();
    order_ = labelled(row, tr("&Dates:"),
                      [&] { return choice(this, {tr("as the log shows"), tr("day first"), tr("month first")}); });
    order_->Bind(wxEVT_CHOICE, [this](wxCommandEvent&) { judge(); });
    preview_->addControls(row);
    row = addRow();
    from_ = labelled(row, tr("Watched &from:"), [&] { return entry(this, "", 150); });
    to_ = labelled(row, tr("up &to, but not including:"), [&] { return entry(this, "", 150); });
    units_ = labelled(row, tr("&Units:"), [&] { return entry(this, "", 80); });
    target_ = labelled(row, tr("&Block:"), [&] { return choice(this, labelsOf(workspace.diagram(), targets_)); });
    target_->Enable(!targets_.empty());
    row = addRow();
    figures_ = makeTable(this, {{tr("Figure"), 215}, {tr("Estimate"), 130}, {tr("95 % confidence bounds"), 250}}, 135);
    figures_->SetMinSize(FromDIP(wxSize(600, 135)));
    notices_ = new wxTextCtrl(this, wxID_ANY, "", wxDefaultPosition, wxDefaultSize, wxTE_MULTILINE | wxTE_READONLY);
    row->Add(figures_, 0, wxRIGHT, formGap);
    row->Add(notices_, 1, wxEXPAND);
    showTable();
    preview_->offerReadings();
    finish(tr("&Apply"));
    open->SetFocus();
  }

  /// The grid reads the table, which would otherwise go first.
  ~EstimateDialog() override { DestroyChildren(); }

  bool apply() {
    Project project = workspace_.project();
    Node& node = *findNode(*findDiagram(project, workspace_.diagram().id), targets_[target_->GetSelection()]);
    applyEstimate(node, estimate_, fileName_);
    const std::string name = tr("Apply field data to {}", labelOf(node));
    return commitBlockData(name, std::move(project));
  }

 private:
  DateOrder dateOrder() const { return static_cast<DateOrder>(order_->GetSelection()); }

  void openLog() {
    const auto file = askFileToOpen(this, tr("Open a failure log"),
                                    {{tr("Failure logs"), {"csv", "xlsx", "xlsm", "xls", "tsv", "txt"}}});
    if (!file) return;
    fileName_ = printable(pathText(file->filename()));
    fileLine_->say(tr("{}: check what each column holds, and untick the rows to leave out.", fileName_));
    try {
      bytes_ = readBytes(*file);
      table_ = parseLogTable(bytes_, fileName_);
      fileFault_.clear();
    } catch (const Refusal& refusal) {
      table_ = {};
      fileFault_ = refusal.what();
    }
    offered_.clear();
    preview_->offerReadings();
    showTable();
    preview_->goToFirstFault();
  }

  void showTable() {
    preview_->showTable(table_.columns.size());
    judge();
  }

  std::vector<std::string> fieldLabels() const override {
    return {tr("Not used"),     tr("equipment|Unit"), tr("when|Failed"), tr("Restored"),
            tr("Date of both"), tr("Duration"),       tr("Planned?"),    tr("Forced?")};
  }

  ColumnMeaning meaningOf(std::size_t column) const override {
    const auto& [field, unit, question] = table_.columns[column];
    if (!question.empty()) return {};
    if (field != LogField::Length) return {static_cast<int>(field)};
    return {static_cast<int>(field), unit, {tr("No unit"), "s", "min", "h", "d"}};
  }

  void setField(std::size_t column, int field) override {
    table_.columns[column] = columnAs(static_cast<LogField>(field), table_.table.header.cell(column));
  }

  void setUnit(std::size_t column, const std::string& unit) override { table_.columns[column].unit = unit; }

  void reread(const std::string& encoding) override {
    try {
      LogTable fresh = parseLogTable(bytes_, fileName_, encoding);
      carryChoices(table_, fresh);
      table_ = std::move(fresh);
      fileFault_.clear();
    } catch (const Refusal& refusal) {
      fileFault_ = refusal.what();
    }
    showTable();
  }

  void readSheet(const std::string& sheet) override {
    try {
      table_ = parseLogTable(bytes_, fileName_, {}, sheet);
      fileFault_.clear();
    } catch (const Refusal& refusal) {
      table_ = {withoutCells(table_.table, sheet)};
      fileFault_ = refusal.what();
    }
    offered_.clear();
    showTable();
  }

  void remark(const std::string& text) override { notices_->ChangeValue(toWx(text + '\n') + notices_->GetValue()); }

  void judge() override {
    log_.reset();
    logFault_ = fileFault_;
    rowFaults_.clear();
    LogReview review{{table_.rows.skipped}};
    table_.order = dateOrder();
    if (logFault_.empty() && !table_.columns.empty()) {
      try {
        review = reviewOf(table_);
        rowFaults_ = faultsText(review.faults);
        if (review.faults.empty()) take(std::move(review.log));
      } catch (const Refusal& refusal) {
        logFault_ = withAdvice(refusal.what(), settingFor(refusal));
      }
    }
    preview_->mark(review);
    recheck();
  }

  void take(FailureLog log) {
    log_ = std::move(log);
    guess_ = spanOf(*log_);
    if (guess_) offer(from_, toText(guess_->from));
    if (guess_) offer(to_, toText(guess_->to));
    offer(units_, std::to_string(std::max(1, log_->units)));
  }

  /// What the user has typed for this log stays.
  void offer(wxTextCtrl* field, const std::string& text) {
    const auto [last, isFirst] = offered_.try_emplace(field);
    if (isFirst || fromWx(field->GetValue()) == last->second) field->ChangeValue(toWx(text));
    last->second = text;
  }

  void update() override {
    figures_->DeleteAllItems();
    notices_->ChangeValue(toWx(rowFaults_));
    allowAction(false);
    for (wxTextCtrl* field : {from_, to_, units_}) field->Enable(log_.has_value());
    if (!logFault_.empty()) throw Refusal(logFault_);
    if (!rowFaults_.empty()) throw Refusal(tr("There is no estimate until the rows marked ✗ are settled."));
    if (!log_) return;
    const auto parseDate = [&](const std::string& text) {
      try {
        return parseMoment(text, dateOrder()).moment;
      } catch (const Unsettled& refusal) {
        throw Refusal(withAdvice(refusal.what(), refusal.setting()));
      }
    };
    const auto from = read(from_, parseDate);
    const auto to = read(to_, parseDate);
    const auto units = read(units_, parseCount);
    if (hasFault()) return;
    estimate_ = estimate(*log_, {*from, *to, units});
    show(guess_ && guess_->from == *from && guess_->to == *to);
    const Answer& up = estimate_.results.figures[Figure::MeanUp];
    allowAction(!targets_.empty() && (up.value ? *up.value > 0 : up.interval.has_value()));
  }

  void show(bool spanIsGuessed) {
    for (const std::vector<std::string>& row : estimateRows(estimate_)) addTableRow(*figures_, row);
    std::string text;
    if (spanIsGuessed)
      text = tr("The dates just enclose the outages: enter the true period, and all the units.") + '\n';
    if (estimate_.failures == 0) text += tr("With no failures, the block gets the lower bound of Tm.") + '\n';
    for (const std::string& notice : estimate_.notices) text += notice + '\n';
    notices_->ChangeValue(toWx(trimmed(text)));
  }

  std::vector<NodeId> targets_;
  Remark* fileLine_ = nullptr;
  wxChoice* order_ = nullptr;
  wxTextCtrl* from_ = nullptr;
  wxTextCtrl* to_ = nullptr;
  wxTextCtrl* units_ = nullptr;
  wxListCtrl* figures_ = nullptr;
  wxTextCtrl* notices_ = nullptr;
  wxChoice* target_ = nullptr;
  std::string bytes_;
  std::string fileName_;
  LogTable table_;
  std::optional<TablePreview> preview_;
  /// What stops the estimate: the file is no table, its columns are no log, or some rows are faulty.
  std::string fileFault_;
  std::string logFault_;
  std::string rowFaults_;
  /// What was last put in each field from the log.
  std::map<wxTextCtrl*, std::string> offered_;
  std::optional<FailureLog> log_;
  std::optional<Observation> guess_;
  Estimate estimate_;
};

}  // namespace

void runEstimateDialog(wxWindow* parent, Workspace& workspace) {
  EstimateDialog dialog(parent, workspace);
  while (dialog.ShowModal() == wxID_OK) {
    if (dialog.apply()) return;
  }
}

}  // namespace rbd
