#include <wx/checkbox.h>
#include <wx/scrolwin.h>

#include <algorithm>
#include <utility>

#include "fileformat/figure_text.h"
#include "fileformat/quantity_text.h"
#include "fileformat/shown_text.h"
#include "fileformat/text.h"
#include "fileformat/units.h"
#include "graph/edits/links.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/drawing/pages/model_text.h"
#include "gui/editing/commands/charging.h"
#include "gui/editing/fields/battery_form.h"
#include "gui/editing/fields/fields.h"
#include "gui/editing/fields/typed_values.h"
#include "gui/window/design/design_views.h"
#include "gui/window/design/form_dialog.h"
#include "gui/window/widgets/look.h"
#include "library/battery_sizing.h"

namespace rbd {
namespace {

double ampsOrNone(const std::string& text) {
  requireUnit(text, "mA", "A");
  return trimmed(text).empty() ? 0 : parseAmps(text);
}

Duration parseAlarmTime(const std::string& text) {
  requireUnit(text, "min", "h");
  return parseDurationOrZero(text);
}

double parseMargin(const std::string& text) {
  const double margin = parseNumber(asTyped(text));
  if (margin < 1) throw Refusal(tr("The margin is a factor of at least 1, such as 1.25."));
  return margin;
}

bool isBattery(const Node& node) {
  return (node.as<Block>()->hasAutonomy() && !standsByForNodes(node)) || node.type == "battery";
}

std::string sizeText(const BatterySize& size) {
  std::string text = tr("Autonomy: {} h.", shownText(size.autonomyHours));
  if (size.rechargeHours) text += "   " + tr("Recharge within {} h.", shownText(*size.rechargeHours));
  if (size.capacityAh <= 0) return text + "\n" + tr("Enter the loads to get the capacity and the charger current.");
  text += "\n" + tr("Capacity: {} Ah.", numberText(size.capacityAh, 4));
  if (size.chargerAmps) text += "   " + tr("Charger: {} A.", numberText(*size.chargerAmps));
  if (size.supplyAmps) text += "   " + tr("Supply, with the load: {} A.", numberText(*size.supplyAmps));
  return text;
}

class BatteryDialog : public FormDialog {
 public:
  BatteryDialog(wxWindow* parent, Workspace& workspace)
      : FormDialog(parent, workspace, tr("Battery sizing by EN 50131"), 680),
        targets_(targetBlocks(workspace, isBattery)) {
    addRules();
    addLoads();
    wxSizer* row = addRow();
    margin_ = labelled(row, tr("Mar&gin:"), [&] { return entry(this, "", 80); });
    alarmTime_ = labelled(row, tr("Alarm t&ime:"), [&] { return entry(this, "", 90); });
    row->AddStretchSpacer();
    row->Add(makeButton(this, tr("Add a &load"), [this] { addLoad({}).name->SetFocus(); }));
    result_ = new Remark(this, width_, 2);
    result_->SetFont(GetFont().Bold());
    rule_ = new Remark(this, width_, 2);
    column_->Add(result_, 0, wxEXPAND | wxTOP | wxBOTTOM, formGap / 2);
    column_->Add(rule_, 0, wxEXPAND | wxBOTTOM, formGap / 2);
    addTargets();
    showDuty(dutyToShow(battery()));
    allowAction(!targets_.empty());
    finish(tr("&Apply"));
  }

  bool apply() {
    Project project = workspace_.project();
    Node& node = *findNode(*findDiagram(project, workspace_.diagram().id), targets_[target_->GetSelection()]);
    const int charger = charger_->IsEnabled() ? charger_->GetSelection() : 0;
    applySizing(node, duty_, charger > 0 ? std::optional(chargers_[charger - 1]) : std::nullopt);
    const std::string name = tr("Size the battery {}", labelOf(node));
    return commitBlockData(name, std::move(project));
  }

 private:
  struct Load {
    wxTextCtrl* name;
    wxTextCtrl* count;
    wxTextCtrl* standby;
    wxTextCtrl* alarm;
  };

  wxCheckBox* addCheck(wxSizer* row, const std::string& label) {
    auto* box = new wxCheckBox(this, wxID_ANY, toWx(label));
    box->Bind(wxEVT_CHECKBOX, [this](wxCommandEvent&) { recheck(); });
    row->Add(box, 0, wxRIGHT, 2 * formGap);
    return box;
  }

  void addRules() {
    wxSizer* row = addRow();
    type_ = labelled(row, tr("Supply &type:"), [&] {
      return choice(this, {tr("A: mains, recharged battery"), tr("B: mains, reserve not recharged"),
                           tr("C: primary battery alone")});
    });
    grade_ = labelled(row, tr("G&rade:"), [&] { return choice(this, {"1", "2", "3", "4"}, 1); });
    row = addRow();
    monitored_ = addCheck(row, tr("&Monitored by a receiving centre"));
    secondSource_ = addCheck(row, tr("&Second source with changeover"));
  }

  void addLoads() {
    area_ = new wxScrolledWindow(this, wxID_ANY, wxDefaultPosition, FromDIP(wxSize(width_, 150)),
                                 wxVSCROLL | wxTAB_TRAVERSAL);
    area_->SetScrollRate(0, 10);
    auto* grid = new wxFlexGridSizer(4, formGap / 2, formGap);
    grid->AddGrowableCol(0);
    area_->SetSizer(grid);
    for (const std::string& title : {tr("Load"), tr("Units"), tr("Standby current"), tr("Alarm current")}) {
      grid->Add(makeLabel(area_, title));
    }
    column_->Add(area_, 1, wxEXPAND | wxBOTTOM, formGap);
  }

  const Node* battery() const {
    return target_ ? findNode(workspace_.diagram(), targets_[target_->GetSelection()]) : nullptr;
  }

  void showDuty(const BatteryDuty& duty) {
    type_->SetSelection(static_cast<int>(duty.type));
    grade_->SetSelection(duty.grade - 1);
    monitored_->SetValue(duty.monitored);
    secondSource_->SetValue(duty.secondSource);
    margin_->ChangeValue(toWx(shownText(duty.margin)));
    alarmTime_->ChangeValue(toWx(typedText(duty.alarmTime)));
    for (const Load& load : std::exchange(loads_, {})) {
      for (wxTextCtrl* field : {load.name, load.count, load.standby, load.alarm}) field->Destroy();
    }
    for (const BatteryLoad& load : duty.loads) addLoad(load);
  }

  Load addLoad(const BatteryLoad& shown) {
    const Load load{entry(area_, shown.name, 200), entry(area_, std::to_string(shown.count), 70),
                    entry(area_, ampsText(shown.standbyAmps), 130), entry(area_, ampsText(shown.alarmAmps), 130)};
    for (wxTextCtrl* field : {load.standby, load.alarm}) field->SetHint(toWx(tr("A or mA, each")));
    for (wxTextCtrl* field : {load.name, load.count, load.standby, load.alarm})
      area_->GetSizer()->Add(field, 0, wxEXPAND);
    area_->FitInside();
    area_->Layout();
    area_->Refresh();
    return loads_.emplace_back(load);
  }

  void addTargets() {
    const Diagram& diagram = workspace_.diagram();
    if (targets_.empty()) {
      addRow()->Add(makeLabel(this, tr("To apply the result, add a battery to the diagram or select a block.")));
      return;
    }
    forEachNode(diagram, [&](const Node& node) { chargers_.push_back(node.id); });
    std::vector<std::string> labels = labelsOf(diagram, chargers_);
    labels.insert(labels.begin(), tr("nothing"));
    chargers_.insert(chargers_.end(), {inId, outId});
    labels.insert(labels.end(), {nameAt(workspace_.diagram(), inId), tr("the load's bus")});
    wxSizer* row = addRow();
    target_ = labelled(row, tr("&Battery:"), [&] { return choice(this, labelsOf(diagram, targets_)); });
    charger_ = labelled(row, tr("&Charged from:"), [&] { return choice(this, labels); });
    target_->Bind(wxEVT_CHOICE, [this](wxCommandEvent& event) {
      showCharger();
      // What has been typed stays for a battery that isn't sized yet.
      if (battery()->as<Block>()->sizedFor) showDuty(dutyToShow(battery()));
      event.Skip();
    });
    showCharger();
  }

  /// The battery's own, or else the likeliest.
  void showCharger() {
    const Diagram& diagram = workspace_.diagram();
    const NodeId& battery = targets_[target_->GetSelection()];
    const auto& own = findNode(diagram, battery)->as<Block>()->chargedFrom;
    const auto found = std::ranges::find(chargers_, own ? *own : chargerBeside(diagram, battery).value_or(NodeId()));
    charger_->SetSelection(found == chargers_.end() ? 0 : static_cast<int>(found - chargers_.begin()) + 1);
  }

  void update() override {
    result_->say("");
    rule_->say("");
    BatteryDuty duty{static_cast<SupplyType>(type_->GetSelection()), grade_->GetSelection() + 1, monitored_->GetValue(),
                     secondSource_->GetValue()};
    for (const Load& load : loads_) {
      duty.loads.push_back({fromWx(load.name->GetValue()), read(load.standby, ampsOrNone).value_or(0),
                            read(load.alarm, ampsOrNone).value_or(0), read(load.count, parseCount).value_or(1)});
    }
    duty.margin = read(margin_, parseMargin).value_or(1);
    duty.alarmTime = read(alarmTime_, parseAlarmTime).value_or(Duration());
    if (hasFault()) return;
    duty_ = duty;
    const BatterySize size = sizeBattery(duty);
    result_->say(sizeText(size));
    rule_->say(size.rule + ' ' + yearRemark(size), currentTheme().softInk);
    if (!charger_) return;
    charger_->Enable(duty.type != SupplyType::C);
    const int charger = charger_->IsEnabled() ? charger_->GetSelection() : 0;
    if (charger > 0 && chargers_[charger - 1] == targets_[target_->GetSelection()]) {
      throw Refusal(tr("A battery can't be charged from itself."));
    }
  }

  std::vector<NodeId> targets_;
  std::vector<NodeId> chargers_;
  wxChoice* type_ = nullptr;
  wxChoice* grade_ = nullptr;
  wxCheckBox* monitored_ = nullptr;
  wxCheckBox* secondSource_ = nullptr;
  wxScrolledWindow* area_ = nullptr;
  std::vector<Load> loads_;
  wxTextCtrl* margin_ = nullptr;
  wxTextCtrl* alarmTime_ = nullptr;
  Remark* result_ = nullptr;
  Remark* rule_ = nullptr;
  wxChoice* target_ = nullptr;
  wxChoice* charger_ = nullptr;
  BatteryDuty duty_;
};

}  // namespace

void runBatteryDialog(wxWindow* parent, Workspace& workspace) {
  BatteryDialog dialog(parent, workspace);
  while (dialog.ShowModal() == wxID_OK) {
    if (dialog.apply()) return;
  }
}

}  // namespace rbd
