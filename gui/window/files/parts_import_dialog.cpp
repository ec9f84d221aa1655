#include "gui/window/files/parts_import_dialog.h"

#include <wx/dialog.h>
#include <wx/scrolwin.h>
#include <wx/settings.h>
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
#include "gui/window/widgets/controls.h"

namespace rbd {
namespace {

constexpr std::size_t rowsShown = 12;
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

class PartsImportDialog : public wxDialog {
 public:
  PartsImportDialog(wxWindow* parent, std::string bytes, PartsList list)
      : wxDialog(parent, wxID_ANY, toWx(tr("Import {}", list.table.fileName)), wxDefaultPosition, wxDefaultSize,
                 wxDEFAULT_DIALOG_STYLE | wxRESIZE_BORDER),
        bytes_(std::move(bytes)),
        list_(std::move(list)) {
    auto* all = new wxBoxSizer(wxVERTICAL);
    const auto padded = wxSizerFlags().Expand().DoubleBorder(wxLEFT | wxRIGHT | wxTOP);
    all->Add(makeLabel(this, tr("Check what each column holds. A unit in a cell overrides that of its column.")),
             padded);
    preview_ = new wxScrolledWindow(this, wxID_ANY, wxDefaultPosition, FromDIP(wxSize(1000, 300)),
                                    wxBORDER_THEME | wxTAB_TRAVERSAL | wxHSCROLL | wxVSCROLL);
    preview_->SetBackgroundColour(wxSystemSettings::GetColour(wxSYS_COLOUR_LISTBOX));
    preview_->SetScrollRate(10, 10);
    all->Add(preview_, wxSizerFlags(padded).Proportion(1));
    all->Add(settings(), padded);
    verdict_ =
        new wxTextCtrl(this, wxID_ANY, "", wxDefaultPosition, FromDIP(wxSize(-1, 84)), wxTE_MULTILINE | wxTE_READONLY);
    all->Add(verdict_, padded);
    all->Add(CreateStdDialogButtonSizer(wxOK | wxCANCEL), wxSizerFlags().Expand().DoubleBorder());
    FindWindow(wxID_OK)->SetLabel(toWx(tr("&Import")));
    showTable();
    SetSizerAndFit(all);
    CentreOnParent();
  }

  std::optional<Diagram> take() { return std::move(series_); }

 private:
  struct ColumnControls {
    wxChoice* field;
    wxChoice* unit;
    std::vector<wxStaticText*> cells;
  };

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
    });
    if (!list_.table.guessedEncoding) return row;
    std::vector names{folded(*list_.table.guessedEncoding)};
    for (const char* name : codePages) {
      if (folded(name) != names.front()) names.emplace_back(name);
    }
    addSetting(row, tr("Encoding"), names)->Bind(wxEVT_CHOICE, [this](wxCommandEvent& event) {
      reread(fromWx(event.GetString()));
    });
    return row;
  }

  void reread(const std::string& encoding) try {
    PartsList fresh = parsePartsList(bytes_, list_.table.fileName, encoding);
    for (std::size_t column = 0; column < std::min(fresh.columns.size(), list_.columns.size()); ++column) {
      if (fresh.table.header.cell(column) == list_.table.header.cell(column))
        fresh.columns[column] = list_.columns[column];
    }
    fresh.decimalMark = list_.decimalMark;
    list_ = std::move(fresh);
    showTable();
  } catch (const Refusal& refusal) {
    refuse(refusal);
  }

  void showTable() {
    preview_->DestroyChildren();
    controls_.clear();
    auto* columns = new wxBoxSizer(wxHORIZONTAL);
    for (std::size_t column = 0; column < std::min(list_.columns.size(), columnsShown); ++column) {
      columns->Add(makeColumn(column), wxSizerFlags().Border());
    }
    preview_->SetSizer(columns);
    showColumns();
    preview_->FitInside();
  }

  wxSizer* makeColumn(std::size_t column) {
    auto* stack = new wxBoxSizer(wxVERTICAL);
    const auto flags = wxSizerFlags().Expand().Border(wxBOTTOM, FromDIP(4));
    ColumnControls controls{new wxChoice(preview_, wxID_ANY), new wxChoice(preview_, wxID_ANY)};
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
    const auto addCell = [&](const TableRow& row) {
      wxString text = plainLabel(row.cell(column));
      text.Replace("\n", " ");
      auto* cell =
          new wxStaticText(preview_, wxID_ANY, text, wxDefaultPosition, wxSize(FromDIP(150), -1), wxST_ELLIPSIZE_END);
      stack->Add(controls.cells.emplace_back(cell), flags);
    };
    addCell(list_.table.header);
    controls.cells[0]->SetFont(GetFont().Bold());
    std::ranges::for_each(std::span(list_.table.rows).first(std::min(list_.table.rows.size(), rowsShown)), addCell);
    controls_.push_back(std::move(controls));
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
      for (wxStaticText* cell : controls_[column].cells) cell->Enable(meaning.field != PartField::Ignored);
    }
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
    ImportedParts imported = seriesOf(list_);
    verdict_->ChangeValue(toWx(summaryOf(imported)));
    series_ = std::move(imported.diagram);
    FindWindow(wxID_OK)->Enable();
  } catch (const Refusal& refusal) {
    refuse(refusal);
  }

  void refuse(const Refusal& refusal) {
    verdict_->ChangeValue(toWx(std::string("✗ ") + refusal.what()));
    series_.reset();
    FindWindow(wxID_OK)->Disable();
  }

  std::string bytes_;
  PartsList list_;
  std::optional<Diagram> series_;
  wxScrolledWindow* preview_ = nullptr;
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
