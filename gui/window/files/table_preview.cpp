#include "gui/window/files/table_preview.h"

#include <algorithm>

#include "fileformat/encoding.h"
#include "fileformat/shown_text.h"
#include "fileformat/text.h"
#include "graph/words.h"
#include "gui/platform/desktop.h"
#include "gui/window/files/table_grid.h"
#include "gui/window/widgets/controls.h"

namespace rbd {
namespace {

constexpr std::size_t columnsShown = 60;

bool allWaitFor(const std::vector<RowFault>& faults, std::initializer_list<Setting> settings) {
  return !faults.empty() && std::ranges::all_of(faults, [&](const RowFault& fault) {
    return std::ranges::count(settings, fault.setting) > 0;
  });
}

/// Rows that wait for a setting of the whole table are data, and mustn't be swept out with the headings.
bool mayLeaveOutAll(const std::vector<RowFault>& faults) {
  return allWaitFor(faults, {Setting::None, Setting::DoubtfulRow});
}

void onFocus(wxChoice& choice, const std::function<void()>& action) {
  onFocusWithin({choice.GetHandle()}, action);
  choice.Bind(wxEVT_SET_FOCUS, [action](wxFocusEvent& event) {
    action();
    event.Skip();
  });
}

}  // namespace

std::string withAdvice(const std::string& cause, Setting setting) {
  if (setting == Setting::DecimalMark) return cause + ' ' + tr("Choose which in the Decimal mark box.");
  if (setting == Setting::DateOrder) return cause + ' ' + tr("Choose which in the Dates box.");
  if (setting == Setting::Columns) return cause + ' ' + tr("The box above each column says what it holds.");
  if (setting == Setting::Unit) return cause + ' ' + tr("The unit can be chosen above the column.");
  return cause;
}

std::string faultsText(const std::vector<RowFault>& faults) {
  std::string text;
  if (std::ranges::count(faults, Setting::DoubtfulRow, &RowFault::setting) > 0) {
    text = tr("Untick each row marked ✗ that is not to count, and keep the others.");
  } else if (mayLeaveOutAll(faults)) {
    text = tr("Untick each row marked ✗ that is not to count, or correct the file.");
  }
  for (const RowFault& fault : faults) text += (text.empty() ? "✗ " : "\n✗ ") + withAdvice(fault.text, fault.setting);
  return text;
}

TablePreview::TablePreview(wxWindow* parent, const InputTable& table, RowChoice& rows, TableReading& reading,
                           wxSize gridSize)
    : parent_(parent), table_(table), rows_(rows), reading_(reading), sizer_(new wxBoxSizer(wxVERTICAL)) {
  // The columns' boxes lie on a strip that slides behind a frame, to follow the grid's scrolling.
  auto* frame = new wxPanel(parent);
  strip_ = new wxPanel(frame);
  frame->SetMinSize({1, 2 * (makeChoice(strip_, {})->GetBestSize().y + parent->FromDIP(gap))});
  strip_->DestroyChildren();
  grid_ = new TableGrid(
      parent, table, [this](std::size_t line) { toggle(line); },
      [this](int offset) { strip_->Move(-offset, 0, wxSIZE_ALLOW_MINUS_ONE); });
  grid_->SetMinSize(parent->FromDIP(gridSize));
  auto* row = new wxBoxSizer(wxHORIZONTAL);
  row->AddSpacer(grid_->GetRowLabelSize());
  row->Add(frame, wxSizerFlags(1));
  sizer_->Add(row, wxSizerFlags().Expand());
  sizer_->Add(grid_, wxSizerFlags(1).Expand());
  // A panel would stretch its only child to its own size.
  frame->Bind(wxEVT_SIZE, [](wxSizeEvent&) {});
}

void TablePreview::addControls(wxSizer* row) {
  readingsLabel_ = makeLabel(parent_, tr("&Encoding:"));
  readings_ = makeChoice(parent_, {usualCodePages.begin(), usualCodePages.end()});
  readings_->Bind(wxEVT_CHOICE, [this](wxCommandEvent& event) {
    if (table_.sheets.empty()) return reading_.reread(fromWx(event.GetString()));
    // A copy, since the table is about to be replaced.
    reading_.readSheet(std::string(table_.sheets[event.GetSelection()]));
  });
  row->Add(readingsLabel_, wxSizerFlags().CentreVertical().Border(wxRIGHT).ReserveSpaceEvenIfHidden());
  row->Add(readings_, wxSizerFlags().ReserveSpaceEvenIfHidden());
  row->AddStretchSpacer();
  keep_ = makeButton(parent_, tr("&Keep the rows marked ✗"), [this] { settleFaults(rows_.kept); });
  leaveOut_ = makeButton(parent_, tr("&Leave them out"), [this] { settleFaults(rows_.skipped); });
  row->Add(keep_, wxSizerFlags().Border(wxLEFT | wxRIGHT));
  row->Add(leaveOut_);
}

void TablePreview::offerReadings() {
  const bool isWorkbook = !table_.sheets.empty();
  const std::optional<std::string> current = isWorkbook ? table_.sheet : table_.guessedEncoding;
  readingsLabel_->Show(current.has_value());
  readings_->Show(current.has_value());
  if (!current) return;
  readingsLabel_->SetLabel(toWx(isWorkbook ? tr("&Sheet:") : tr("&Encoding:")));
  setItems(*readings_,
           isWorkbook ? table_.sheets : std::vector<std::string>(usualCodePages.begin(), usualCodePages.end()));
  if (!readings_->SetStringSelection(toWx(*current))) readings_->SetSelection(readings_->Append(toWx(*current)));
  parent_->Layout();
}

void TablePreview::showTable(std::size_t columns) {
  strip_->DestroyChildren();
  controls_.clear();
  const std::size_t shown = std::min(columns, columnsShown);
  grid_->showTable(static_cast<int>(shown));
  auto* row = new wxBoxSizer(wxHORIZONTAL);
  for (std::size_t column = 0; column < shown; ++column) row->Add(makeColumn(column));
  strip_->SetSizer(row);
  for (std::size_t column = 0; column < shown; ++column) showColumn(column);
  strip_->SetSize(row->GetMinSize());
  strip_->Layout();
}

wxSizer* TablePreview::makeColumn(std::size_t column) {
  auto* stack = new wxBoxSizer(wxVERTICAL);
  const int border = parent_->FromDIP(gap);
  const auto flags = wxSizerFlags().Border(wxBOTTOM | wxRIGHT, border);
  const ColumnControls controls{makeChoice(strip_, reading_.fieldLabels()), makeChoice(strip_, {})};
  if (const int width = controls.field->GetBestSize().x + border; width > grid_->GetDefaultColSize())
    grid_->SetDefaultColSize(width, true);
  for (wxChoice* choice : {controls.field, controls.unit}) {
    choice->SetMinSize({grid_->GetDefaultColSize() - border, -1});
    onFocus(*choice, [this, column] { grid_->revealColumn(static_cast<int>(column)); });
  }
  controls.field->Bind(wxEVT_CHOICE, [this, column](wxCommandEvent& event) {
    reading_.setField(column, event.GetSelection());
    showColumn(column);
    strip_->Layout();
    reading_.judge();
  });
  controls.unit->Bind(wxEVT_CHOICE, [this, column](wxCommandEvent& event) {
    reading_.setUnit(column, event.GetSelection() == 0 ? "" : controls_[column].units.at(event.GetSelection()));
    reading_.judge();
  });
  stack->Add(controls.field, flags);
  stack->Add(controls.unit, wxSizerFlags(flags).ReserveSpaceEvenIfHidden());
  controls_.push_back(controls);
  return stack;
}

void TablePreview::showColumn(std::size_t column) {
  ColumnMeaning meaning = reading_.meaningOf(column);
  controls_[column].field->SetSelection(meaning.field.value_or(wxNOT_FOUND));
  wxChoice& choice = *controls_[column].unit;
  choice.Show(!meaning.units.empty());
  if (meaning.units.empty()) return;
  auto own = meaning.unit.empty() ? meaning.units.begin() : std::ranges::find(meaning.units, meaning.unit);
  if (own == meaning.units.end()) own = meaning.units.insert(own, meaning.unit);
  std::vector<std::string> labels = controls_[column].units = meaning.units;
  std::ranges::transform(labels, labels.begin(), unitText);
  setItems(choice, labels);
  choice.SetSelection(static_cast<int>(own - meaning.units.begin()));
}

void TablePreview::mark(const RowReview& review) {
  review_ = review;
  std::vector<bool> isUsed;
  isUsed.reserve(controls_.size());
  for (std::size_t column = 0; column < controls_.size(); ++column)
    isUsed.push_back(reading_.meaningOf(column).field != 0);
  grid_->mark(review_, std::move(isUsed));
  keep_->Enable(allWaitFor(review_.faults, {Setting::DoubtfulRow}));
  leaveOut_->Enable(mayLeaveOutAll(review_.faults));
}

void TablePreview::goToFirstFault() {
  if (!review_.faults.empty()) grid_->goToLine(review_.faults[0].line);
}

void TablePreview::toggle(std::size_t line) {
  const auto isLeftOut = [&] { return review_.leftOutLines.contains(line); };
  if (!isLeftOut()) {
    rows_.kept.erase(line);
    rows_.skipped.insert(line);
    return reading_.judge();
  }
  if (rows_.skipped.erase(line) > 0) reading_.judge();
  if (!isLeftOut()) return;
  rows_.kept.insert(line);
  reading_.judge();
  if (!isLeftOut()) return;
  rows_.kept.erase(line);
  reading_.judge();
  reading_.remark(tr("Line {} can't be ticked: as it is written, it holds nothing to count.", line));
}

void TablePreview::settleFaults(std::set<std::size_t>& lines) {
  for (const RowFault& fault : review_.faults) {
    rows_.kept.erase(fault.line);
    lines.insert(fault.line);
  }
  // The button is about to be disabled, and can't keep the focus.
  grid_->SetFocus();
  reading_.judge();
}

}  // namespace rbd
