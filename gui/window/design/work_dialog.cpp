#include <wx/checkbox.h>

#include <algorithm>
#include <utility>

#include "fileformat/text.h"
#include "fileformat/units.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/drawing/pages/model_text.h"
#include "gui/editing/fields/node_names.h"
#include "gui/editing/fields/planned_work.h"
#include "gui/editing/fields/typed_values.h"
#include "gui/window/design/form_dialog.h"
#include "gui/window/design/site_dialogs.h"
#include "gui/window/design/year_view.h"
#include "gui/window/widgets/check_list.h"
#include "gui/window/widgets/look.h"

namespace rbd {
namespace {

/// What is left as it was shown stays as the file has it.
Duration parseOver(const std::string& text, const std::optional<Duration>& old, Duration (*parse)(std::string_view)) {
  if (old && text == typedText(*old)) return *old;
  requireUnit(text, "h", "d");
  return parse(text);
}

/// Works on a copy of the project, so that Cancel takes back all that was done.
class WorkDialog : public FormDialog {
 public:
  WorkDialog(wxWindow* parent, Workspace& workspace, const NodeId& work)
      : FormDialog(parent, workspace, tr("Planned work"), 860),
        project_(workspace.project()),
        diagram_(*findDiagram(project_, workspace.diagram().id)),
        candidates_(nodeChoices(diagram_, mayBeWorkedOn)),
        current_(work.empty() ? workFor(diagram_, workspace.selectedNodes()) : placeOf(work)) {
    wxSizer* row = addRow();
    works_ = labelled(row, tr("&Work:"), [&] { return makeChoice(this, {}); });
    works_->SetMinSize(FromDIP(wxSize(320, -1)));
    works_->Bind(wxEVT_CHOICE, [this](wxCommandEvent& event) { turnTo(event.GetSelection()); });
    add_ = makeButton(this, tr("&Add another"), [this] { add(); });
    delete_ = makeButton(this, tr("&Delete this one"), [this] { remove(); });
    row->Add(add_, 0, wxRIGHT, formGap);
    row->Add(delete_);
    addFields();
    year_ = new YearView(this, [this](const YearRow& clicked) { point(clicked); });
    year_->SetMinSize(FromDIP(wxSize(width_, 220)));
    column_->Add(year_, 1, wxEXPAND | wxBOTTOM, formGap / 2);
    showWork();
    finish(tr("OK"));
    name_->SetFocus();
    name_->SelectAll();
  }

  void apply() { workspace_.commit(tr("Plan work"), project_); }

 private:
  std::vector<PlannedWork>& all() { return diagram_.plannedWork; }
  PlannedWork* work() { return current_ < all().size() ? &all()[current_] : nullptr; }
  std::size_t placeOf(const NodeId& id) {
    return static_cast<std::size_t>(std::ranges::find(all(), id, &PlannedWork::id) - all().begin());
  }

  void addFields() {
    auto* grid = new wxFlexGridSizer(2, formGap / 2, formGap);
    grid->AddGrowableCol(1);
    const auto addEntry = [&](const std::string& label, const std::string& hint) {
      grid->Add(makeLabel(this, label), 0, wxALIGN_CENTER_VERTICAL);
      wxTextCtrl* field = entry(this, "", 260);
      field->SetHint(toWx(hint));
      grid->Add(field, 0, wxEXPAND);
      return field;
    };
    name_ = addEntry(tr("&Name:"), "");
    every_ = addEntry(tr("&Every:"), tr("such as 6 months"));
    duration_ = addEntry(tr("Each &unit is out for:"), tr("such as 8 h"));
    first_ = addEntry(tr("&First after:"), tr("one period"));
    auto* left = new wxBoxSizer(wxVERTICAL);
    left->Add(grid, 0, wxEXPAND | wxBOTTOM, formGap);
    const auto addCheck = [&](const std::string& label, const std::string& tip) {
      auto* box = new wxCheckBox(this, wxID_ANY, toWx(label));
      box->SetToolTip(toWx(tip));
      box->Bind(wxEVT_CHECKBOX, [this](wxCommandEvent&) { recheck(); });
      left->Add(box, 0, wxBOTTOM, formGap / 2);
      return box;
    };
    renews_ = addCheck(tr("&Renews: the unit comes back as new"),
                       tr("That ends any repair or hidden failure. Otherwise the work reveals nothing."));
    cautious_ = addCheck(tr("Cau&tious: called off if it would drop a load"),
                         tr("Otherwise the work goes ahead, whatever else is down."));
    auto* right = new wxBoxSizer(wxVERTICAL);
    right->Add(makeLabel(this, tr("&Blocks that go out together; like units take turns:")), 0, wxBOTTOM, formGap / 2);
    members_ = new CheckList(this, {380, 175});
    members_->onTick = [this] { recheck(); };
    right->Add(members_, 1, wxEXPAND);
    wxSizer* row = addRow();
    row->Add(left, 1, wxRIGHT, 3 * formGap);
    row->Add(right, 1, wxEXPAND);
  }

  void showWork() {
    const PlannedWork shown = work() ? *work() : PlannedWork();
    name_->ChangeValue(toWx(shown.name));
    every_->ChangeValue(toWx(work() ? typedText(shown.every) : ""));
    duration_->ChangeValue(toWx(work() ? typedText(shown.duration) : ""));
    first_->ChangeValue(toWx(shown.first ? typedText(*shown.first) : ""));
    renews_->SetValue(shown.renews);
    cautious_->SetValue(shown.cautious);
    std::ranges::stable_partition(candidates_,
                                  [&](const Choice& each) { return contains(shown.members, NodeId(each.key)); });
    std::vector<CheckList::Line> lines;
    lines.reserve(candidates_.size());
    for (const Choice& each : candidates_) lines.push_back({each.label, contains(shown.members, NodeId(each.key))});
    members_->setLines(std::move(lines));
    for (wxWindow* control :
         std::initializer_list<wxWindow*>{name_, every_, duration_, first_, renews_, cautious_, members_, delete_})
      control->Enable(work() != nullptr);
  }

  void turnTo(std::size_t place) {
    current_ = place;
    showWork();
    recheck();
  }

  void add() {
    all().push_back(proposedWork(diagram_, {}));
    turnTo(all().size() - 1);
    members_->SetFocus();
  }

  void remove() {
    all().erase(all().begin() + static_cast<std::ptrdiff_t>(current_));
    turnTo(current_ > 0 ? current_ - 1 : 0);
    if (!work()) add_->SetFocus();
  }

  void point(const YearRow& row) {
    workspace_.show(diagram_.id, row.blocks);
    if (!row.work.empty() && !hasFault()) turnTo(placeOf(row.work));
  }

  void readMembers(NodeIds& members) const {
    for (std::size_t index = 0; index < candidates_.size(); ++index) {
      const NodeId id(candidates_[index].key);
      if (members_->lines()[index].isTicked) {
        addOnce(members, id);
      } else {
        std::erase(members, id);
      }
    }
  }

  void readWork(PlannedWork& edited) {
    edited.name = trimmed(fromWx(name_->GetValue()));
    edited.renews = renews_->GetValue();
    edited.cautious = cautious_->GetValue();
    readMembers(edited.members);
    read(every_,
         [&](const std::string& text) { return edited.every = parseOver(text, edited.every, parsePositiveDuration); });
    read(first_, [&](const std::string& text) {
      if (trimmed(text).empty()) return edited.first = std::nullopt;
      return edited.first = parseOver(text, edited.first, parseDurationOrZero);
    });
    read(duration_, [&](const std::string& text) {
      edited.duration = parseOver(text, edited.duration, parsePositiveDuration);
      if (!hasFault() && !edited.members.empty()) requireSoundWork(project_, diagram_.id, edited.id);
      return true;
    });
  }

  void update() override {
    if (work()) {
      readWork(*work());
    } else {
      for (wxTextCtrl* field : {every_, duration_, first_}) read(field, [](const std::string&) { return true; });
    }
    std::vector<std::string> names;
    names.reserve(all().size());
    for (const PlannedWork& each : all()) names.push_back(labelOf(each));
    setItems(*works_, names);
    if (work()) works_->SetSelection(static_cast<int>(current_));
    const bool lacksMembers = work() && work()->members.empty();
    // Only sound work is left for another.
    works_->Enable(work() && !hasFault() && !lacksMembers);
    add_->Enable(!hasFault() && !lacksMembers);
    if (!hasFault()) year_->show(workYearOf(project_, diagram_.id), work() ? work()->id : NodeId());
    if (lacksMembers) throw Refusal(tr("Tick the blocks that this work takes out."));
  }

  Project project_;
  Diagram& diagram_;
  /// In the order of the list, which has the members first.
  std::vector<Choice> candidates_;
  std::size_t current_;
  wxChoice* works_ = nullptr;
  wxButton* add_ = nullptr;
  wxButton* delete_ = nullptr;
  wxTextCtrl* name_ = nullptr;
  wxTextCtrl* every_ = nullptr;
  wxTextCtrl* duration_ = nullptr;
  wxTextCtrl* first_ = nullptr;
  wxCheckBox* renews_ = nullptr;
  wxCheckBox* cautious_ = nullptr;
  CheckList* members_ = nullptr;
  YearView* year_ = nullptr;
};

}  // namespace

void runWorkDialog(wxWindow* parent, Workspace& workspace, const NodeId& work) {
  if (nodeChoices(workspace.diagram(), mayBeWorkedOn).empty()) throw Refusal(tr("There are no blocks to work on yet."));
  WorkDialog dialog(wxGetTopLevelParent(parent), workspace, work);
  if (dialog.ShowModal() == wxID_OK) dialog.apply();
}

}  // namespace rbd
