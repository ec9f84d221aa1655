#include "gui/window/design/form_dialog.h"

#include <algorithm>

#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/window/widgets/look.h"

namespace rbd {

Remark::Remark(wxWindow* parent, int width, int lines)
    : wxStaticText(parent, wxID_ANY, {}, wxDefaultPosition, wxDefaultSize, wxST_NO_AUTORESIZE), width_(width) {
  SetMinSize({width, lines * GetCharHeight() + 2});
}

void Remark::say(const std::string& text, std::optional<Colour> colour) {
  SetForegroundColour(colour ? toWx(*colour) : wxNullColour);
  SetLabelText(toWx(text));
  SetToolTip(toWx(text));
  SetMinSize({width_, GetMinSize().y});
}

Form::Form(wxWindow* parent, Workspace& workspace, const std::string& title, int width)
    : wxDialog(parent, wxID_ANY, toWx(title)),
      workspace_(workspace),
      column_(new wxBoxSizer(wxVERTICAL)),
      width_(width) {
  auto* frame = new wxBoxSizer(wxVERTICAL);
  frame->Add(column_, 1, wxEXPAND | wxALL, 2 * formGap);
  SetSizer(frame);
}

void Form::finish(const std::string& action) {
  faultLine_ = new Remark(this, width_, 2);
  column_->Add(faultLine_, 0, wxEXPAND);
  wxSizer* buttons = addRow();
  buttons->AddStretchSpacer();
  buttons->Add(new wxButton(this, wxID_CANCEL, toWx(action.empty() ? tr("Close") : tr("Cancel"))));
  if (!action.empty()) {
    action_ = new wxButton(this, wxID_OK, toWx(action));
    action_->SetDefault();
    buttons->Add(action_, 0, wxLEFT, formGap);
  }
  recheck();
  GetSizer()->SetSizeHints(this);
  CentreOnParent();
}

void Form::recheck() {
  if (!faultLine_) return;
  fault_.clear();
  try {
    update();
  } catch (const Refusal& refusal) {
    if (fault_.empty()) fault_ = refusal.what();
  }
  faultLine_->say(hasFault() ? "⚠ " + fault_ : "", workspace_.theme().bad);
  if (action_) action_->Enable(mayAct_ && !hasFault());
}

void Form::mark(wxTextCtrl* field, const std::string& reason) {
  markAsWrong(field->GetHandle(), !reason.empty());
  field->SetToolTip(toWx(reason));
  if (fault_.empty()) fault_ = reason;
}

wxTextCtrl* Form::entry(wxWindow* parent, const std::string& text, int width) {
  auto* field = new wxTextCtrl(parent, wxID_ANY, toWx(text), wxDefaultPosition, {width, -1});
  field->Bind(wxEVT_TEXT, [this](wxCommandEvent&) { recheck(); });
  return field;
}

wxChoice* Form::choice(wxWindow* parent, const std::vector<std::string>& options, int chosen) {
  constexpr int widest = 300;
  auto* list = new wxChoice(parent, wxID_ANY);
  for (const std::string& option : options) list->Append(toWx(option));
  if (!options.empty()) list->SetSelection(chosen);
  list->SetMinSize({std::min(list->GetBestSize().x, widest), -1});
  list->Bind(wxEVT_CHOICE, [this](wxCommandEvent&) { recheck(); });
  return list;
}

wxSizer* Form::addRow() {
  auto* row = new wxBoxSizer(wxHORIZONTAL);
  column_->Add(row, 0, wxEXPAND | wxBOTTOM, formGap);
  return row;
}

std::vector<NodeId> targetBlocks(const Workspace& workspace, bool batteriesOnly) {
  const std::vector<NodeId> selected = workspace.selectedNodes();
  std::vector<std::pair<int, NodeId>> ranked;
  forEachNode(workspace.diagram(), [&](const Node& node) {
    const auto* block = node.as<Block>();
    if (!block || node.behaves<Mirror>() || (!batteriesOnly && node.behaves<SubDiagram>())) return;
    const bool isSelected = std::ranges::count(selected, node.id) > 0;
    const bool isBattery = batteriesOnly && (block->autonomy || node.type.find("battery") != std::string::npos);
    if (isSelected || isBattery || !batteriesOnly) ranked.emplace_back(2 * isBattery + isSelected, node.id);
  });
  std::ranges::stable_sort(ranked, std::greater(), [](const auto& entry) { return entry.first; });
  std::vector<NodeId> blocks;
  blocks.reserve(ranked.size());
  for (const auto& entry : ranked) blocks.push_back(entry.second);
  return blocks;
}

std::vector<std::string> labelsOf(const Diagram& diagram, const std::vector<NodeId>& nodes) {
  std::vector<std::string> labels;
  labels.reserve(nodes.size());
  for (const NodeId& node : nodes) labels.push_back(labelOf(*findNode(diagram, node)));
  return labels;
}

wxListCtrl* makeTable(wxWindow* parent, const std::vector<Column>& columns, int height) {
  auto* table = new wxListCtrl(parent, wxID_ANY, wxDefaultPosition, {-1, height}, wxLC_REPORT | wxLC_SINGLE_SEL);
  for (const Column& column : columns) table->AppendColumn(toWx(column.title), wxLIST_FORMAT_LEFT, column.width);
  return table;
}

void addTableRow(wxListCtrl& table, const std::vector<std::string>& cells) {
  const long row = table.InsertItem(table.GetItemCount(), toWx(cells.front()));
  for (int cell = 1; cell < std::ssize(cells); ++cell) table.SetItem(row, cell, toWx(cells[cell]));
}

}  // namespace rbd
