#include "gui/window/files/parts_import_dialog.h"

#include <gtk/gtk.h>
#include <wx/dialog.h>
#include <wx/panel.h>
#include <wx/sizer.h>
#include <wx/textctrl.h>

#include <algorithm>
#include <array>

#include "fileformat/figure_text.h"
#include "fileformat/files.h"
#include "fileformat/parts_list.h"
#include "fileformat/quantity_text.h"
#include "fileformat/text.h"
#include "graph/errors.h"
#include "graph/words.h"
#include "gui/window/files/parts_grid.h"
#include "gui/window/widgets/controls.h"

namespace rbd {
namespace {

constexpr std::size_t columnsShown = 60;

// In the order of PartField, TimeUnit and RateUnit.
constexpr std::array fieldLabels{forTranslation("Not used"),     forTranslation("Name"),  forTranslation("Type"),
                                 forTranslation("Failure rate"), forTranslation("MTBF"),  forTranslation("Repair time"),
                                 forTranslation("Repair rate"),  forTranslation("Count"), forTranslation("Cost"),
                                 forTranslation("Source")};
using UnitNames = std::array<const char*, 6>;
constexpr UnitNames timeUnits{"", "s", "min", "h", "d", "y"};
constexpr UnitNames rateUnits{"", "/h", "/d", "/y", "FIT", "FPMH"};

constexpr std::array codePages{"windows-1250", "windows-1251", "windows-1252", "windows-1253", "windows-1254",
                               "windows-1257", "ISO-8859-2",   "IBM852",       "KOI8-R"};

std::string summaryOf(const ImportedParts& imported) {
  double rate = 0;
  for (const Node& node : imported.diagram.nodes)
    rate += node.as<Block>()->count * *constantRate(node.behaves<Ageing>()->life);
  std::string text = "✓ " + trCount("{} part in series.", "{} parts in series.", std::ssize(imported.diagram.nodes)) +
                     ' ' + tr("Failure rate {}, MTTF {}.", rateText(rate), hoursText(1 / rate));
  for (const std::string& notice : imported.notices) text += '\n' + notice;
  return text;
}

std::string faultText(const std::string& cause, Setting setting) {
  std::string text = "✗ " + cause;
  if (setting == Setting::DecimalMark) return text + ' ' + tr("Choose which in the Decimal mark box.");
  if (setting == Setting::Columns) return text + ' ' + tr("The box above each column says what it holds.");
  if (setting == Setting::Unit) return text + ' ' + tr("Or choose it above the column.");
  return text;
}

/// Rows that wait for a setting are parts, and mustn't be swept out with the headings.
bool mayLeaveOutAll(const std::vector<RowFault>& faults) {
  return !faults.empty() && std::ranges::count(faults, Setting::None, &RowFault::setting) == std::ssize(faults);
}

std::string faultsText(const std::vector<RowFault>& faults) {
  std::string text;
  if (mayLeaveOutAll(faults)) text = tr("Untick each row marked ✗ that is no part, or correct the file.");
  for (const RowFault& fault : faults) text += (text.empty() ? "" : "\n") + faultText(fault.text, fault.setting);
  return text;
}

/// A wxChoice sends no focus event, since the focus goes to a button inside it.
void onFocus(wxChoice& choice, std::function<void()> action) {
  using Action = std::function<void()>;
  const auto call = +[](GtkContainer*, GtkWidget* child, Action* held) {
    if (child) (*held)();
  };
  g_signal_connect_data(
      choice.GetHandle(), "set-focus-child", G_CALLBACK(call), new Action(std::move(action)),
      [](void* held, GClosure*) { delete static_cast<Action*>(held); }, GConnectFlags{});
}

class PartsImportDialog : public wxDialog {
 public:
  PartsImportDialog(wxWindow* parent, std::string bytes, PartsList list)
      : wxDialog(parent, wxID_ANY, toWx(tr("Import {}", list.table.fileName)), wxDefaultPosition, wxDefaultSize,
                 wxDEFAULT_DIALOG_STYLE | wxRESIZE_BORDER),
        bytes_(std::move(bytes)),
        list_(std::move(list)) {
    auto* all = new wxBoxSizer(wxVERTICAL);
    const auto padded = wxSizerFlags().Expand().DoubleBorder(wxLEFT | wxRIGHT | wxTOP);
    all->Add(makeLabel(this, tr("Check what each column holds, and untick the rows to leave out. A unit in a cell "
                                "overrides that of its column.")),
             padded);
    addPreview(all);
    all->Add(settings(), padded);
    verdict_ =
        new wxTextCtrl(this, wxID_ANY, "", wxDefaultPosition, FromDIP(wxSize(-1, 100)), wxTE_MULTILINE | wxTE_READONLY);
    all->Add(verdict_, padded);
    all->Add(CreateStdDialogButtonSizer(wxOK | wxCANCEL), wxSizerFlags().Expand().DoubleBorder());
    FindWindow(wxID_OK)->SetLabel(toWx(tr("&Import")));
    showTable();
    SetSizerAndFit(all);
    CentreOnParent();
    CallAfter([this] { goToFirstFault(); });
  }

  /// The grid reads the list, which would otherwise go first.
  ~PartsImportDialog() override { DestroyChildren(); }

  std::optional<Diagram> take() { return std::move(series_); }

 private:
  struct ColumnControls {
    wxChoice* field;
    wxChoice* unit;
  };

  /// The columns' boxes lie on a strip that slides behind a frame, to follow the grid's scrolling.
  void addPreview(wxSizer* all) {
    auto* frame = new wxPanel(this);
    strip_ = new wxPanel(frame);
    grid_ = new PartsGrid(
        this, list_, [this](std::size_t line) { toggle(line); },
        [this](int offset) { strip_->Move(-offset, 0, wxSIZE_ALLOW_MINUS_ONE); });
    grid_->SetMinSize(FromDIP(wxSize(1020, 250)));
    auto* row = new wxBoxSizer(wxHORIZONTAL);
    row->AddSpacer(grid_->GetRowLabelSize());
    row->Add(frame, wxSizerFlags(1));
    all->Add(row, wxSizerFlags().Expand().DoubleBorder(wxLEFT | wxRIGHT | wxTOP));
    all->Add(grid_, wxSizerFlags(1).Expand().DoubleBorder(wxLEFT | wxRIGHT));
    // A panel would stretch its only child to its own size.
    frame->Bind(wxEVT_SIZE, [](wxSizeEvent&) {});
  }

  wxChoice* addSetting(wxSizer* row, const std::string& name, const std::vector<std::string>& choices) {
    row->Add(makeLabel(this, name), wxSizerFlags().CentreVertical().Border(wxRIGHT));
    wxChoice* choice = makeChoice(this, choices);
    row->Add(choice, wxSizerFlags().TripleBorder(wxRIGHT));
    return choice;
  }

  wxSizer* settings() {
    auto* row = new wxBoxSizer(wxHORIZONTAL);
    const std::vector marks{tr("As each number shows"), tr("Point: 8,760 is 8760"), tr("Comma: 8.760 is 8760")};
    addSetting(row, tr("Decimal mark"), marks)->Bind(wxEVT_CHOICE, [this](wxCommandEvent& event) {
      list_.decimalMark = static_cast<DecimalMark>(event.GetSelection());
      judge();
      goToFirstFault();
    });
    if (list_.table.guessedEncoding) addEncodings(row);
    row->AddStretchSpacer();
    leaveOut_ = makeButton(this, tr("&Leave out the rows marked ✗"), [this] { leaveOutFaults(); });
    row->Add(leaveOut_);
    return row;
  }

  void addEncodings(wxSizer* row) {
    std::vector names{folded(*list_.table.guessedEncoding)};
    for (const char* name : codePages) {
      if (folded(name) != names.front()) names.emplace_back(name);
    }
    addSetting(row, tr("Encoding"), names)->Bind(wxEVT_CHOICE, [this](wxCommandEvent& event) {
      reread(fromWx(event.GetString()));
    });
  }

  void toggle(std::size_t line) {
    if (list_.skippedLines.erase(line) == 0) {
      if (leftOutLines_.contains(line)) return showWhyLeftOut(line);
      list_.skippedLines.insert(line);
    }
    judge();
  }

  void showWhyLeftOut(std::size_t line) {
    judge();
    verdict_->ChangeValue(toWx(tr("Line {} can't be ticked: as it is written, it is no part.", line) + '\n') +
                          verdict_->GetValue());
  }

  void leaveOutFaults() {
    for (const RowFault& fault : faults_) list_.skippedLines.insert(fault.line);
    // The button is about to be disabled, and can't keep the focus.
    grid_->SetFocus();
    judge();
  }

  void goToFirstFault() {
    if (!faults_.empty()) grid_->goToLine(faults_[0].line);
  }

  void reread(const std::string& encoding) try {
    PartsList fresh = parsePartsList(bytes_, list_.table.fileName, encoding);
    for (std::size_t column = 0; column < std::min(fresh.columns.size(), list_.columns.size()); ++column) {
      if (fresh.table.header.cell(column) == list_.table.header.cell(column))
        fresh.columns[column] = list_.columns[column];
    }
    fresh.decimalMark = list_.decimalMark;
    fresh.skippedLines = list_.skippedLines;
    list_ = std::move(fresh);
    showTable();
  } catch (const Refusal& refusal) {
    refuse(refusal);
  }

  void showTable() {
    strip_->DestroyChildren();
    controls_.clear();
    const std::size_t shown = std::min(list_.columns.size(), columnsShown);
    grid_->showTable(static_cast<int>(shown));
    auto* columns = new wxBoxSizer(wxHORIZONTAL);
    for (std::size_t column = 0; column < shown; ++column) columns->Add(makeColumn(column));
    strip_->SetSizer(columns);
    showColumns();
    strip_->SetSize(columns->GetMinSize());
    strip_->Layout();
    strip_->GetParent()->SetMinSize({1, strip_->GetSize().y});
  }

  wxSizer* makeColumn(std::size_t column) {
    auto* stack = new wxBoxSizer(wxVERTICAL);
    const int gap = FromDIP(4);
    const auto flags = wxSizerFlags().Border(wxBOTTOM | wxRIGHT, gap);
    const ColumnControls controls{makeChoice(strip_, {}), makeChoice(strip_, {})};
    for (wxChoice* choice : {controls.field, controls.unit}) {
      choice->SetMinSize({grid_->GetDefaultColSize() - gap, -1});
      onFocus(*choice, [this, column] { grid_->revealColumn(static_cast<int>(column)); });
    }
    for (const char* name : fieldLabels) controls.field->Append(toWx(tr(name)));
    controls.field->Bind(wxEVT_CHOICE, [this, column](wxCommandEvent& event) {
      choose(column, static_cast<PartField>(event.GetSelection()));
    });
    controls.unit->Bind(wxEVT_CHOICE, [this, column](wxCommandEvent& event) {
      PartColumn& chosen = list_.columns[column];
      chosen.unit = (isRate(chosen.field) ? rateUnits : timeUnits).at(event.GetSelection());
      judge();
    });
    stack->Add(controls.field, flags);
    stack->Add(controls.unit, wxSizerFlags(flags).ReserveSpaceEvenIfHidden());
    controls_.push_back(controls);
    return stack;
  }

  void choose(std::size_t column, PartField field) {
    list_.columns[column] = columnAs(field, list_.table.header.cell(column));
    showColumns();
  }

  void showColumns() {
    for (std::size_t column = 0; column < controls_.size(); ++column) {
      const PartColumn& meaning = list_.columns[column];
      controls_[column].field->SetSelection(static_cast<int>(meaning.field));
      showUnit(*controls_[column].unit, meaning);
    }
    strip_->Layout();
    judge();
  }

  static void showUnit(wxChoice& choice, const PartColumn& meaning) {
    const bool ofRate = isRate(meaning.field);
    choice.Show(ofRate || isTime(meaning.field));
    choice.Clear();
    for (const char* unit : ofRate ? rateUnits : timeUnits) {
      choice.Append(toWx(*unit != '\0' ? unit : tr("No unit: {}", ofRate ? "/h" : "h")));
    }
    const auto place = [&](auto unit) {
      return unit ? static_cast<int>(*unit) : meaning.unit.empty() ? 0 : wxNOT_FOUND;
    };
    choice.SetSelection(ofRate ? place(rateUnitOf(meaning.unit)) : place(timeUnitNamed(meaning.unit)));
  }

  void judge() try {
    PartsReview review = reviewOf(list_);
    leftOutLines_ = std::move(review.leftOutLines);
    faults_ = std::move(review.faults);
    if (!faults_.empty()) return showVerdict(faultsText(faults_), std::nullopt);
    const std::string summary = summaryOf(review.imported);
    showVerdict(summary, std::move(review.imported.diagram));
  } catch (const Refusal& refusal) {
    refuse(refusal);
  }

  void refuse(const Refusal& refusal) {
    leftOutLines_ = list_.skippedLines;
    faults_.clear();
    showVerdict(faultText(refusal.what(), settingFor(refusal)), std::nullopt);
  }

  void showVerdict(const std::string& text, std::optional<Diagram> series) {
    series_ = std::move(series);
    verdict_->ChangeValue(toWx(text));
    grid_->mark(leftOutLines_, faults_);
    leaveOut_->Enable(mayLeaveOutAll(faults_));
    FindWindow(wxID_OK)->Enable(series_.has_value());
  }

  std::string bytes_;
  PartsList list_;
  std::optional<Diagram> series_;
  std::set<std::size_t> leftOutLines_;
  std::vector<RowFault> faults_;
  wxPanel* strip_ = nullptr;
  PartsGrid* grid_ = nullptr;
  wxButton* leaveOut_ = nullptr;
  wxTextCtrl* verdict_ = nullptr;
  std::vector<ColumnControls> controls_;
};

}  // namespace

std::optional<Diagram> runPartsImportDialog(wxWindow* parent, const std::filesystem::path& file) {
  std::string bytes = readBytes(file);
  PartsList list = parsePartsList(bytes, file.filename().string());
  PartsImportDialog dialog(parent, std::move(bytes), std::move(list));
  return dialog.ShowModal() == wxID_OK ? dialog.take() : std::nullopt;
}

}  // namespace rbd
