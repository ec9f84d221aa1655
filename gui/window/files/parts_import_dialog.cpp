#include "gui/window/files/parts_import_dialog.h"

#include <wx/dialog.h>
#include <wx/textctrl.h>

#include <algorithm>

#include "fileformat/csv/parts_headings.h"
#include "fileformat/figure_text.h"
#include "fileformat/shown_text.h"
#include "fileformat/text.h"
#include "graph/words.h"
#include "gui/window/files/table_preview.h"
#include "gui/window/widgets/controls.h"

namespace rbd {
namespace {

std::string summaryOf(const PartsReview& review) {
  const ImportedParts& imported = review.imported;
  double rate = 0;
  for (const Node& node : imported.diagram.nodes)
    rate += node.as<Block>()->count * *constantRate(node.behaves<Ageing>()->life);
  std::string text = "✓ " + trCount("{} part in series.", "{} parts in series.", std::ssize(imported.diagram.nodes)) +
                     ' ' + tr("Failure rate {}, MTTF {}.", rateText(rate), hoursText(1 / rate));
  for (const std::string& warning : review.warnings) text += "\n⚠ " + warning;
  for (const std::string& notice : imported.notices) text += '\n' + notice;
  return text;
}

class PartsImportDialog : public wxDialog, TableReading {
 public:
  PartsImportDialog(wxWindow* parent, std::string bytes, PartsList list)
      : wxDialog(parent, wxID_ANY, toWx(tr("Import {}", list.table.fileName)), wxDefaultPosition, wxDefaultSize,
                 wxDEFAULT_DIALOG_STYLE | wxRESIZE_BORDER),
        bytes_(std::move(bytes)),
        list_(std::move(list)),
        preview_(this, list_.table, list_.rows, *this, {1020, 250}) {
    auto* all = new wxBoxSizer(wxVERTICAL);
    const auto padded = wxSizerFlags().Expand().DoubleBorder(wxLEFT | wxRIGHT | wxTOP);
    all->Add(makeLabel(this, tr("Check what each column holds, and untick the rows to leave out. A unit in a cell "
                                "overrides that of its column.")),
             padded);
    all->Add(preview_.sizer(), wxSizerFlags(padded).Proportion(1));
    all->Add(settings(), padded);
    verdict_ =
        new wxTextCtrl(this, wxID_ANY, "", wxDefaultPosition, FromDIP(wxSize(-1, 100)), wxTE_MULTILINE | wxTE_READONLY);
    all->Add(verdict_, padded);
    all->Add(makeOkAndCancel(*this), wxSizerFlags().Expand().DoubleBorder());
    FindWindow(wxID_OK)->SetLabel(toWx(tr("&Import")));
    preview_.offerReadings();
    showTable();
    SetSizerAndFit(all);
    CentreOnParent();
    CallAfter([this] { preview_.goToFirstFault(); });
  }

  /// The grid reads the list, which would otherwise go first.
  ~PartsImportDialog() override { DestroyChildren(); }

  std::optional<Diagram> take() { return std::move(series_); }

 private:
  wxSizer* settings() {
    auto* row = new wxBoxSizer(wxHORIZONTAL);
    row->Add(makeLabel(this, tr("&Decimal mark:")), wxSizerFlags().CentreVertical().Border(wxRIGHT));
    wxChoice* marks =
        makeChoice(this, {tr("As each number shows"), tr("Point: 8,760 is 8760"), tr("Comma: 8.760 is 8760")});
    marks->Bind(wxEVT_CHOICE, [this](wxCommandEvent& event) {
      list_.decimalMark = static_cast<DecimalMark>(event.GetSelection());
      judge();
      preview_.goToFirstFault();
    });
    row->Add(marks, wxSizerFlags().TripleBorder(wxRIGHT));
    preview_.addControls(row);
    return row;
  }

  std::vector<std::string> fieldLabels() const override {
    return {tr("Not used"),          tr("Name"),        tr("Type"),   tr("Failure rate"), tr("MTBF"),
            tr("Repair time"),       tr("Repair rate"), tr("Count"),  tr("Cost"),         tr("Source"),
            tr("of assembly|Level"), tr("Parent"),      tr("Fitted"), tr("Not fitted")};
  }

  ColumnMeaning meaningOf(std::size_t column) const override {
    const auto& [field, unit] = list_.columns[column];
    ColumnMeaning meaning{static_cast<int>(field), unit};
    if (isRate(field)) meaning.units = {tr("No unit: {}", unitText("/h")), "/h", "/d", "/y", "%/y", "FIT", "FPMH"};
    if (isTime(field)) meaning.units = {tr("No unit: {}", unitText("h")), "s", "min", "h", "d", "y"};
    // What a heading only implies stays apart, so that the user can confirm it.
    for (std::size_t index = 1; index < meaning.units.size() && unit != annualRateUnit; ++index) {
      if (isSameUnit(meaning.units[index], unit)) meaning.unit = meaning.units[index];
    }
    return meaning;
  }

  void setField(std::size_t column, int field) override {
    list_.columns[column] = columnAs(static_cast<PartField>(field), list_.table.header.cell(column));
  }

  void setUnit(std::size_t column, const std::string& unit) override { list_.columns[column].unit = unit; }

  void reread(const std::string& encoding) override try {
    PartsList fresh = parsePartsList(bytes_, list_.table.fileName, encoding);
    carryChoices(list_, fresh);
    fresh.decimalMark = list_.decimalMark;
    list_ = std::move(fresh);
    showTable();
  } catch (const Refusal& refusal) {
    refuse(refusal);
  }

  void readSheet(const std::string& sheet) override try {
    PartsList fresh = parsePartsList(bytes_, list_.table.fileName, {}, sheet);
    fresh.decimalMark = list_.decimalMark;
    list_ = std::move(fresh);
    showTable();
  } catch (const Refusal& refusal) {
    list_ = {.table = withoutCells(list_.table, sheet), .decimalMark = list_.decimalMark};
    preview_.showTable(0);
    refuse(refusal);
  }

  void showTable() {
    preview_.showTable(list_.columns.size());
    judge();
  }

  void judge() override try {
    PartsReview review = reviewOf(list_);
    preview_.mark(review);
    if (!review.faults.empty()) return showVerdict(faultsText(review.faults), std::nullopt);
    const std::string summary = summaryOf(review);
    showVerdict(summary, std::move(review.imported.diagram));
  } catch (const Refusal& refusal) {
    refuse(refusal);
  }

  void remark(const std::string& text) override { verdict_->ChangeValue(toWx(text + '\n') + verdict_->GetValue()); }

  void refuse(const Refusal& refusal) {
    preview_.mark({list_.rows.skipped});
    showVerdict("✗ " + withAdvice(refusal.what(), settingFor(refusal)), std::nullopt);
  }

  void showVerdict(const std::string& text, std::optional<Diagram> series) {
    series_ = std::move(series);
    verdict_->ChangeValue(toWx(text));
    FindWindow(wxID_OK)->Enable(series_.has_value());
  }

  std::string bytes_;
  PartsList list_;
  TablePreview preview_;
  std::optional<Diagram> series_;
  wxTextCtrl* verdict_ = nullptr;
};

}  // namespace

std::optional<Diagram> runPartsImportDialog(wxWindow* parent, std::string bytes, const std::string& fileName) {
  PartsList list = parsePartsList(bytes, printable(fileName));
  PartsImportDialog dialog(parent, std::move(bytes), std::move(list));
  return dialog.ShowModal() == wxID_OK ? dialog.take() : std::nullopt;
}

}  // namespace rbd
