#include "gui/window/design/form_dialog.h"

#include <algorithm>
#include <utility>

#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/editing/fields/part_question.h"
#include "gui/platform/widget_style.h"
#include "gui/window/widgets/dialogs.h"
#include "gui/window/widgets/look.h"

namespace rbd {

FormDialog::FormDialog(wxWindow* parent, Workspace& workspace, const std::string& title, int width)
    : wxDialog(parent, wxID_ANY, toWx(title)),
      workspace_(workspace),
      column_(new wxBoxSizer(wxVERTICAL)),
      width_(width) {
  auto* frame = new wxBoxSizer(wxVERTICAL);
  frame->Add(column_, 1, wxEXPAND | wxALL, 2 * formGap);
  SetSizer(frame);
}

void FormDialog::finish(const std::string& action) {
  faultLine_ = new Remark(this, width_, 2);
  column_->Add(faultLine_, 0, wxEXPAND);
  wxSizer* buttons = addRow();
  buttons->AddStretchSpacer();
  buttons->Add(new wxButton(this, wxID_CANCEL, toWx(action.empty() ? tr("Close") : tr("Cancel"))));
  if (!action.empty()) {
    action_ = new wxButton(this, wxID_OK, toWx(action));
    action_->SetDefault();
    if (widgetHabits().putsActionFirst) {
      buttons->Insert(1, action_, 0, wxRIGHT, formGap);
      action_->MoveAfterInTabOrder(faultLine_);
    } else {
      buttons->Add(action_, 0, wxLEFT, formGap);
    }
  }
  recheck();
  GetSizer()->SetSizeHints(this);
  CentreOnParent();
}

bool FormDialog::commitBlockData(const std::string& name, Project edited) {
  PartQuestion question;
  question.follow(workspace_.project(), edited);
  if (const auto words = question.wordsFor(edited)) {
    const Reply reply = ask(GetParent(), name, words->question, words->forThese, words->forAll);
    if (reply == Reply::Cancel) return false;
    if (reply == Reply::No) edited = question.forAll(edited);
  }
  workspace_.commit(name, std::move(edited));
  return true;
}

void FormDialog::recheck() {
  if (!faultLine_) return;
  fault_.clear();
  try {
    update();
  } catch (const Refusal& refusal) {
    if (fault_.empty()) fault_ = refusal.what();
  }
  faultLine_->say(hasFault() ? "⚠ " + fault_ : "", currentTheme().bad);
  if (action_) action_->Enable(mayAct_ && !hasFault());
}

void FormDialog::mark(wxTextCtrl* field, const std::string& reason) {
  markAsWrong(*field, !reason.empty());
  field->SetToolTip(toWx(reason));
  if (fault_.empty()) fault_ = reason;
}

wxTextCtrl* FormDialog::entry(wxWindow* parent, const std::string& text, int width) {
  auto* field = new wxTextCtrl(parent, wxID_ANY, toWx(text), wxDefaultPosition, FromDIP(wxSize(width, -1)));
  field->Bind(wxEVT_TEXT, [this](wxCommandEvent&) { recheck(); });
  return field;
}

wxChoice* FormDialog::choice(wxWindow* parent, const std::vector<std::string>& options, int chosen) {
  constexpr int widest = 300;
  wxChoice* list = makeChoice(parent, options, chosen);
  list->SetMinSize({std::min(list->GetBestSize().x, FromDIP(widest)), -1});
  list->Bind(wxEVT_CHOICE, [this](wxCommandEvent&) { recheck(); });
  return list;
}

wxSizer* FormDialog::addRow() {
  auto* row = new wxBoxSizer(wxHORIZONTAL);
  column_->Add(row, 0, wxEXPAND | wxBOTTOM, formGap);
  return row;
}

std::vector<NodeId> targetBlocks(const Workspace& workspace, const std::function<bool(const Node&)>& isLikely) {
  const std::vector<NodeId> selected = workspace.selectedNodes();
  const auto isSelected = [&](const NodeId& id) { return std::ranges::count(selected, id) > 0; };
  std::vector<NodeId> likely;
  std::vector<NodeId> others;
  forEachNode(workspace.diagram(), [&](const Node& node) {
    if (!node.as<Block>() || node.behaves<Mirror>() || node.behaves<SubDiagram>()) return;
    if (isLikely(node)) {
      likely.push_back(node.id);
    } else if (isSelected(node.id)) {
      others.push_back(node.id);
    }
  });
  std::ranges::stable_partition(likely, isSelected);
  likely.insert(likely.end(), others.begin(), others.end());
  return likely;
}

std::vector<std::string> labelsOf(const Diagram& diagram, const std::vector<NodeId>& nodes) {
  std::vector<std::string> labels;
  labels.reserve(nodes.size());
  for (const NodeId& node : nodes) labels.push_back(labelOf(*findNode(diagram, node)));
  return labels;
}

}  // namespace rbd
