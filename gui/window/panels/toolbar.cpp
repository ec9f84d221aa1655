#include "gui/window/panels/toolbar.h"

#include <wx/sizer.h>
#include <wx/stattext.h>
#include <wx/textctrl.h>

#include "fileformat/shown_text.h"
#include "graph/words.h"
#include "gui/drawing/symbols.h"
#include "gui/editing/fields/form.h"
#include "gui/window/widgets/look.h"
#include "gui/window/widgets/wx_bridge.h"

namespace rbd {
namespace {

struct Tool {
  const char* action;
  /// Beside the icon, where there is room.
  const char* label = "";
};

const std::vector<std::vector<Tool>> toolGroups{{{"new"}, {"open"}, {"save"}, {"print"}},
                                                {{"undo"}, {"redo"}, {"delete"}},
                                                {{"series", forTranslation("Series")},
                                                 {"parallel", forTranslation("Parallel")},
                                                 {"standby", forTranslation("Standby")},
                                                 {"k-of-n", forTranslation("k of n")}},
                                                {{"tidy", forTranslation("Tidy")}, {"fit", forTranslation("Fit")}},
                                                {{"what-if", forTranslation("What if")},
                                                 {"variant", forTranslation("Variant")},
                                                 {"compare", forTranslation("Compare")}}};

constexpr double groupGap = 13;

double widthOf(const std::string& label) {
  return 32 + (label.empty() ? 0 : std::round(measureText(label, {}).width) + 6);
}

double widthWithLabels() {
  double width = 0;
  for (const std::vector<Tool>& group : toolGroups) {
    width += groupGap;
    for (const Tool& tool : group) width += widthOf(tr(tool.label)) + 1;
  }
  return width;
}

class Buttons : public HotspotView {
 public:
  Buttons(wxWindow* parent, Shell& shell, const Actions& actions)
      : HotspotView(parent), shell_(shell), actions_(actions) {
    SetMinSize(FromDIP(wxSize(100, 38)));
  }

 private:
  double paintContent(cairo_t* cairo, const Rect& area) override {
    const bool hasRoom = area.width >= widthWithLabels();
    double x = 8;
    for (const std::vector<Tool>& group : toolGroups) {
      if (&group != &toolGroups.front()) {
        strokeLine(cairo, {x + groupGap / 2, 10}, {x + groupGap / 2, area.height - 10}, currentTheme().rule);
        x += groupGap;
      }
      for (const Tool& tool : group)
        x += paintButton(cairo, actions_.named(tool.action), x, hasRoom ? tr(tool.label) : "");
    }
    return area.height;
  }

  double paintButton(cairo_t* cairo, const Action& action, double x, const std::string& label) {
    const Theme& theme = currentTheme();
    const bool isEnabled = !action.isEnabled || action.isEnabled();
    const bool isOn = action.isChecked && action.isChecked();
    const TextStyle style{.colour = isOn ? theme.accent : theme.ink.faded(isEnabled ? 0.85 : 0.3)};
    const Rect box{x, 4, widthOf(label), 30};
    const std::string tip = action.plainLabel() + (action.shortcut.empty() ? "" : "  (" + action.shortcut + ")");
    const bool isPointed = addHotspot({action.name, box, tip, [this, &action] { shell_.run(action.name); }});
    if (isOn || (isPointed && isEnabled))
      fillBox(cairo, box, isOn ? theme.accent.faded(0.14) : theme.ink.faded(0.08), 5);
    if (isOn) strokeBox(cairo, box.grown(-0.5), theme.accent, 1, 5);
    paintActionIcon(cairo, action.iconName(), {x + 6, 9, 20, 20}, style.colour);
    drawText(cairo, label, {x + 31, 10}, style);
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
      missionTime_(new wxTextCtrl(this, wxID_ANY, {}, wxDefaultPosition, FromDIP(wxSize(84, -1)), wxTE_PROCESS_ENTER)) {
  auto* row = new wxBoxSizer(wxHORIZONTAL);
  row->Add(buttons_, wxSizerFlags(1).Expand());
  row->Add(new wxStaticText(this, wxID_ANY, toWx(tr("Mission time"))),
           wxSizerFlags().CentreVertical().Border(wxRIGHT, FromDIP(8)));
  row->Add(missionTime_, wxSizerFlags().CentreVertical().Border(wxRIGHT, FromDIP(16)));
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
  const wxString text = toWx(shownText(shell_.session().project().missionTime));
  if (missionTime_->IsModified() || missionTime_->GetValue() == text) return;
  missionTime_->ChangeValue(text);
  markAsWrong(*missionTime_, false);
}

void Toolbar::focusMissionTime() {
  missionTime_->SetFocus();
  missionTime_->SelectAll();
}

void Toolbar::takeTyping() {
  if (!missionTime_->IsModified()) return;
  missionTime_->DiscardEdits();
  markAsWrong(*missionTime_, true);
  setMissionTime(shell_.session(), fromWx(missionTime_->GetValue()));
  markAsWrong(*missionTime_, false);
}

}  // namespace rbd
