#include "gui/window/states/state_dialog.h"

#include <wx/dialog.h>
#include <wx/display.h>
#include <wx/sizer.h>

#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/editing/latest_job.h"
#include "gui/editing/states/state_figures.h"
#include "gui/window/states/state_form.h"
#include "gui/window/widgets/controls.h"
#include "gui/window/widgets/keys.h"
#include "gui/window/widgets/look.h"
#include "gui/window/widgets/system_clipboard.h"

namespace rbd {
namespace {

const StateModel* modelOf(const Diagram& diagram, const std::optional<NodeId>& id) {
  const Node* node = id ? findNode(diagram, *id) : nullptr;
  return node ? node->as<StateModel>() : nullptr;
}

std::string titleFor(const Diagram& diagram, const std::optional<NodeId>& id) {
  const Node* node = id ? findNode(diagram, *id) : nullptr;
  return tr("States of {}", node ? labelOf(*node) : labelOf(diagram));
}

class StateDialog : public wxDialog, public StateHost {
 public:
  StateDialog(wxWindow* parent, Workspace& workspace, const std::optional<NodeId>& node)
      : wxDialog(parent, wxID_ANY, toWx(titleFor(workspace.diagram(), node)), wxDefaultPosition, wxDefaultSize,
                 wxDEFAULT_DIALOG_STYLE | wxRESIZE_BORDER | wxMAXIMIZE_BOX),
        workspace_(workspace),
        diagram_(workspace.diagram().id),
        node_(node),
        canEdit_(modelOf(workspace.diagram(), node) != nullptr),
        editor_(canEdit_ ? *modelOf(workspace.diagram(), node) : StateModel{},
                [this](const std::string& name) { commit(name); }) {
    makeControls();
    const wxSize screen = wxDisplay(parent ? parent : this).GetClientArea().GetSize();
    const wxSize wish = FromDIP(wxSize(1180, 680));
    SetSize(std::min(wish.x, screen.x * 19 / 20), std::min(wish.y, screen.y * 9 / 10));
    CentreOnParent();
    Bind(wxEVT_CHAR_HOOK, [this](wxKeyEvent& event) { event.Skip(!handleKey(event)); });
    Bind(wxEVT_CLOSE_WINDOW, [this](wxCloseEvent&) { close(); });
    solve();
    showAll();
    canvas_->SetFocus();
  }

  StateEditor& editor() override { return editor_; }
  const StateFigures& figures() const override { return figures_; }
  bool canEdit() const override { return canEdit_; }
  void finishTyping() override { form_->finishTyping(); }
  void startTyping() override { form_->startTyping(); }
  void focusDrawing() override { canvas_->SetFocus(); }

  void attempt(const std::function<void()>& action) override {
    refusal_.clear();
    try {
      action();
    } catch (const Refusal& refusal) {
      refusal_ = refusal.what();
    }
    showAll();
  }

 private:
  wxButton* addButton(wxSizer* row, const std::string& label, std::function<void()> action) {
    wxButton* button = makeButton(this, label, [this, action = std::move(action)] {
      finishTyping();
      focusDrawing();
      attempt(action);
    });
    row->Add(button, wxSizerFlags().Border(wxRIGHT));
    return button;
  }

  wxSizer* makeButtons() {
    auto* row = new wxBoxSizer(wxHORIZONTAL);
    if (canEdit_) {
      addButton(row, tr("&Add state"), [this] {
        editor_.addState(std::nullopt);
        canvas_->fitAll();
        CallAfter([this] { startTyping(); });
      });
      delete_ = addButton(row, tr("&Delete"), [this] { editor_.remove(); });
      undo_ = addButton(row, tr("&Undo"), [this] { editor_.undo(); });
      redo_ = addButton(row, tr("R&edo"), [this] { editor_.redo(); });
    }
    addButton(row, tr("&Tidy"), [this] {
      editor_.tidy();
      canvas_->fitAll();
    });
    addButton(row, tr("&Fit"), [this] { canvas_->fitAll(); });
    addButton(row, tr("Copy &picture"), [this] { copy(); });
    return row;
  }

  void makeControls() {
    auto* all = new wxBoxSizer(wxVERTICAL);
    all->Add(makeButtons(), wxSizerFlags().DoubleBorder(wxLEFT | wxTOP | wxRIGHT));
    canvas_ = new StateCanvas(this, *this);
    canvas_->SetMinSize(FromDIP(wxSize(400, 360)));
    form_ = new StateForm(this, *this);
    auto* middle = new wxBoxSizer(wxHORIZONTAL);
    middle->Add(canvas_, wxSizerFlags(1).Expand().DoubleBorder(wxRIGHT));
    middle->Add(form_, wxSizerFlags().Expand());
    all->Add(middle, wxSizerFlags(1).Expand().DoubleBorder());

    auto* lines = new wxBoxSizer(wxVERTICAL);
    status_ = new Remark(this, 100, 1);
    auto* hint = new Remark(this, 100, 1);
    hint->say(canEdit_ ? tr("Double-click the paper to add a state. Drag from a state's edge to add a transition.")
                       : tr("These states follow from the blocks' data. Change that to change them."),
              currentTheme().softInk);
    lines->Add(status_, wxSizerFlags().Expand());
    lines->Add(hint, wxSizerFlags().Expand());
    auto* foot = new wxBoxSizer(wxHORIZONTAL);
    foot->Add(lines, wxSizerFlags(1).CentreVertical().DoubleBorder(wxRIGHT));
    foot->Add(makeButton(this, tr("&Close"), [this] { close(); }), wxSizerFlags().CentreVertical());
    all->Add(foot, wxSizerFlags().Expand().DoubleBorder(wxLEFT | wxRIGHT | wxBOTTOM));
    SetSizerAndFit(all);
  }

  bool handleKey(const wxKeyEvent& event) {
    const int key = shortcutKeyOf(event);
    if (key == WXK_ESCAPE) {
      if (!canvas_->cancelDrag() && !form_->cancelTyping()) close();
      return true;
    }
    if (!event.ControlDown() || event.AltDown() || (key != 'Z' && key != 'Y') || !canEdit_) return false;
    if (canvas_->cancelDrag() || form_->cancelTyping()) return true;
    attempt([&] { key == 'Z' && !event.ShiftDown() ? editor_.undo() : editor_.redo(); });
    return true;
  }

  void close() {
    finishTyping();
    canvas_->cancelDrag();
    EndModal(wxID_CLOSE);
  }

  void copy() {
    if (editor_.model().states.empty()) throw Refusal(tr("There is nothing to copy yet."));
    copyPicture(editor_.scene().bounds.grown(10),
                [&](cairo_t* cairo) { paintStates(cairo, editor_.scene(), figures_, lightTheme()); });
  }

  void commit(const std::string& name) {
    Project changed = workspace_.project();
    Diagram* diagram = findDiagram(changed, diagram_);
    Node* node = diagram ? findNode(*diagram, *node_) : nullptr;
    if (!node) throw Refusal(tr("The block is no longer there."));
    node->body = editor_.model();
    workspace_.commit(name, std::move(changed));
    solve();
  }

  void solve() {
    figures_.stale = true;
    if (figures_.values.size() != editor_.model().states.size()) figures_.values.clear();
    job_.start(
        [this, project = workspace_.project(), diagram = diagram_, node = node_](const Progress& progress) {
          return [this, states = solvedStates(project, diagram, node, progress)] {
            if (!canEdit_) editor_ = StateEditor(states.model);
            showFigures(states.figures);
            if (!canEdit_) showAll();
          };
        },
        [this](const std::string& reason) { showFigures({.remark = reason}); });
  }

  void showFigures(StateFigures figures) {
    figures_ = std::move(figures);
    showStatus();
    canvas_->Refresh();
  }

  void showStatus() {
    const bool hasFailed = !refusal_.empty() || (!figures_.stale && figures_.values.empty());
    const std::string text = !refusal_.empty() ? refusal_ : figures_.stale ? tr("Solving…") : figures_.remark;
    hasFailed ? status_->say("⚠ " + text, currentTheme().bad) : status_->say(text);
  }

  void showAll() {
    form_->showModel();
    canvas_->revealSelection();
    showStatus();
    if (!canEdit_) return;
    delete_->Enable(editor_.selection().has_value());
    undo_->Enable(editor_.canUndo());
    redo_->Enable(editor_.canRedo());
  }

  Workspace& workspace_;
  DiagramId diagram_;
  std::optional<NodeId> node_;
  bool canEdit_;
  StateEditor editor_;
  StateFigures figures_;
  std::string refusal_;
  StateCanvas* canvas_ = nullptr;
  StateForm* form_ = nullptr;
  Remark* status_ = nullptr;
  wxButton* delete_ = nullptr;
  wxButton* undo_ = nullptr;
  wxButton* redo_ = nullptr;
  LatestJob job_{onMainThread};
};

}  // namespace

void runStateDialog(wxWindow* parent, Workspace& workspace, const std::optional<NodeId>& node) {
  const Node* chosen = node ? findNode(workspace.diagram(), *node) : nullptr;
  const auto* mirror = chosen ? chosen->behaves<Mirror>() : nullptr;
  StateDialog(parent, workspace, mirror ? std::optional(mirror->original) : node).ShowModal();
}

}  // namespace rbd
