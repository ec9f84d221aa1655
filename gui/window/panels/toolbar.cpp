#include "gui/window/panels/toolbar.h"

#include <wx/sizer.h>
#include <wx/stattext.h>
#include <wx/textctrl.h>

#include "fileformat/quantity_text.h"
#include "graph/words.h"
#include "gui/drawing/symbols.h"
#include "gui/editing/fields/form.h"
#include "gui/window/widgets/look.h"
#include "gui/window/widgets/wx_bridge.h"

namespace rbd {
namespace {

struct Tool {
  const char* action;
  bool isLabelled = false;
  bool startsGroup = false;
};

constexpr Tool tools[] = {{"new"},
                          {"open"},
                          {"save"},
                          {"print"},
                          {"undo", false, true},
                          {"redo"},
                          {"delete"},
                          {"series", true, true},
                          {"parallel", true},
                          {"standby", true},
                          {"k-of-n", true},
                          {"tidy", true, true},
                          {"fit", true},
                          {"what-if", true, true},
                          {"variant", true},
                          {"compare", true}};

class Buttons : public HotspotView {
 public:
  Buttons(wxWindow* parent, Shell& shell, const Actions& actions)
      : HotspotView(parent), shell_(shell), actions_(actions) {
    SetMinSize({100, 38});
  }

 private:
  double paintContent(cairo_t* cairo, const Rect& area) override {
    const Theme& theme = currentTheme();
    const bool hasRoom = area.width > 1040;
    double x = 8;
    for (const Tool& tool : tools) {
      if (tool.startsGroup) {
        strokeLine(cairo, {x + 6.5, 10}, {x + 6.5, area.height - 10}, theme.rule);
        x += 13;
      }
      x += paintButton(cairo, actions_.named(tool.action), std::round(x), tool.isLabelled && hasRoom);
      x = std::round(x);
    }
    return area.height;
  }

  double paintButton(cairo_t* cairo, const Action& action, double x, bool isLabelled) {
    const Theme& theme = currentTheme();
    const bool isEnabled = !action.isEnabled || action.isEnabled();
    const bool isOn = action.isChecked && action.isChecked();
    const TextStyle style{.colour = isOn ? theme.accent : theme.ink.faded(isEnabled ? 0.85 : 0.3)};
    const std::string label = action.name == "variant" ? tr("Variant") : action.plainLabel();
    const Rect box{x, 4, 32 + (isLabelled ? measureText(label, style).width + 6 : 0), 30};
    const std::string tip = action.plainLabel() + (action.shortcut.empty() ? "" : "  (" + action.shortcut + ")");
    const bool isPointed = addHotspot({action.name, box, tip, [this, &action] { shell_.run(action.name); }});
    if (isOn || (isPointed && isEnabled))
      fillBox(cairo, box, isOn ? theme.accent.faded(0.14) : theme.ink.faded(0.08), 5);
    if (isOn) strokeBox(cairo, box.grown(-0.5), theme.accent, 1, 5);
    paintActionIcon(cairo, action.iconName(), {x + 6, 9, 20, 20}, style.colour);
    if (isLabelled) drawText(cairo, label, {x + 31, 10}, style);
    return box.width + 1;
  }

  Shell& shell_;
  const Actions& actions_;
};

}  // namespace

Toolbar::Toolbar(wxWindow* parent, Shell& shell, const Actions& actions)
    : wxPanel(parent),
      shell_(shell),
      buttons_(new Buttons(this, shell, actions)),
      missionTime_(new wxTextCtrl(this, wxID_ANY, {}, wxDefaultPosition, {84, -1}, wxTE_PROCESS_ENTER)) {
  auto* row = new wxBoxSizer(wxHORIZONTAL);
  row->Add(buttons_, wxSizerFlags(1).Expand());
  row->Add(new wxStaticText(this, wxID_ANY, toWx(tr("Mission time"))),
           wxSizerFlags().CentreVertical().Border(wxRIGHT, 8));
  row->Add(missionTime_, wxSizerFlags().CentreVertical().Border(wxRIGHT, 16));
  SetSizer(row);

  missionTime_->SetToolTip(toWx(tr("The time over which reliability is figured, such as 5 y or 720 h.")));
  missionTime_->Bind(wxEVT_TEXT_ENTER, [this](wxCommandEvent&) { shell_.attempt([this] { takeTyping(); }); });
  missionTime_->Bind(wxEVT_KILL_FOCUS, [this](wxFocusEvent& event) {
    if (missionTime_->IsModified()) CallAfter([this] { shell_.attempt([this] { takeTyping(); }); });
    event.Skip();
  });
}

void Toolbar::refresh() {
  buttons_->Refresh();
  const wxString text = toWx(toText(shell_.session().project().missionTime));
  if (missionTime_->IsModified() || missionTime_->GetValue() == text) return;
  missionTime_->ChangeValue(text);
  markAsWrong(missionTime_->GetHandle(), false);
}

void Toolbar::focusMissionTime() {
  missionTime_->SetFocus();
  missionTime_->SelectAll();
}

void Toolbar::takeTyping() {
  if (!missionTime_->IsModified()) return;
  missionTime_->DiscardEdits();
  markAsWrong(missionTime_->GetHandle(), true);
  setMissionTime(shell_.session(), fromWx(missionTime_->GetValue()));
  markAsWrong(missionTime_->GetHandle(), false);
}

}  // namespace rbd
