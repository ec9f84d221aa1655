#include <wx/scrolwin.h>

#include <algorithm>
#include <list>

#include "fileformat/shown_text.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/editing/fields/typed_values.h"
#include "gui/window/design/design_views.h"
#include "gui/window/design/form_dialog.h"
#include "gui/window/widgets/look.h"
#include "library/requirement_presets.h"

namespace rbd {
namespace {

std::string targetText(const Requirement& requirement) {
  return shownText(Duration{requirement.amount, requirement.unit});
}

/// For the figures whose target has no unit of its own.
std::string unitOf(Figure figure, const Project& project) {
  const Measure measure = infoOf(figure).measure;
  return measure == Measure::Energy ? unitText("kWh") : measure == Measure::Money ? project.currency : "";
}

class RequirementsDialog : public FormDialog {
 public:
  RequirementsDialog(wxWindow* parent, Workspace& workspace) : FormDialog(parent, workspace, tr("Requirements"), 980) {
    for (const FigureInfo& info : allFigures()) {
      if (info.measure == Measure::Table) continue;
      figures_.push_back(info.figure);
      figureLabels_.push_back(tr(info.label));
    }
    addPresets();
    area_ = new wxScrolledWindow(this, wxID_ANY, wxDefaultPosition, FromDIP(wxSize(width_, 220)),
                                 wxVSCROLL | wxTAB_TRAVERSAL);
    area_->SetScrollRate(0, 10);
    area_->SetSizer(new wxBoxSizer(wxVERTICAL));
    emptyLine_ = makeLabel(area_, tr("There are no targets yet. Use a preset, or add one."));
    area_->GetSizer()->Add(emptyLine_);
    column_->Add(area_, 1, wxEXPAND | wxBOTTOM, formGap);
    addRow()->Add(makeButton(this, tr("&Add a target"), [this] {
      wxTextCtrl* target = addLine(ninesRequirement(4), Scope::Project).target;
      target->SetFocus();
      target->SelectAll();
    }));
    for (const Requirement& requirement : workspace.project().requirements) addLine(requirement, Scope::Project);
    for (const Requirement& requirement : workspace.diagram().requirements) addLine(requirement, Scope::Diagram);
    finish(tr("OK"));
  }

  void apply() {
    Project project = workspace_.project();
    project.requirements = ofProject_;
    findDiagram(project, workspace_.diagram().id)->requirements = ofDiagram_;
    if (project != workspace_.project()) workspace_.commit(tr("Change the requirements"), std::move(project));
  }

 private:
  enum class Scope { Project, Diagram };

  struct Line {
    wxChoice* figure;
    wxChoice* bound;
    wxTextCtrl* target;
    Remark* unit;
    wxChoice* scope;
    wxSizer* sizer;

    bool isForProject() const { return Scope(scope->GetSelection()) == Scope::Project; }
  };

  void addPresets() {
    std::vector<std::string> names;
    names.reserve(presets_.size());
    for (const RequirementPreset& preset : presets_) names.push_back(preset.name);
    wxSizer* row = addRow();
    preset_ = labelled(row, tr("&Preset:"), [&] { return choice(this, names); });
    row->Add(makeButton(this, tr("&Use the preset"), [this] {
      for (const Requirement& requirement : presets_[preset_->GetSelection()].requirements) usePreset(requirement);
    }));
    presetLine_ = new Remark(this, width_, 2);
    column_->Add(presetLine_, 0, wxEXPAND | wxBOTTOM, formGap);
  }

  /// It takes the place of the project's target of the same kind.
  void usePreset(const Requirement& requirement) {
    const auto same = std::ranges::find_if(lines_, [&](const Line& line) {
      return figures_[line.figure->GetSelection()] == requirement.figure && line.isForProject() &&
             line.bound->GetSelection() == (requirement.bound == Bound::AtMost);
    });
    (same != lines_.end() ? *same : addLine(requirement, Scope::Project))
        .target->SetValue(toWx(targetText(requirement)));
  }

  Line& addLine(const Requirement& requirement, Scope scope) {
    const auto figure = static_cast<int>(std::ranges::find(figures_, requirement.figure) - figures_.begin());
    Line& line = lines_.emplace_back(
        Line{choice(area_, figureLabels_, figure),
             choice(area_, {tr("at least"), tr("at most")}, requirement.bound == Bound::AtMost),
             entry(area_, targetText(requirement), 110), new Remark(area_, 36, 1),
             choice(area_, {tr("for every diagram"), tr("for this diagram")}, static_cast<int>(scope)),
             new wxBoxSizer(wxHORIZONTAL)});
    auto* remove = new wxButton(area_, wxID_ANY, toWx(tr("Remove")));
    for (wxWindow* control :
         std::initializer_list<wxWindow*>{line.figure, line.bound, line.target, line.unit, line.scope, remove}) {
      line.sizer->Add(control, control == line.target, wxRIGHT | wxALIGN_CENTER_VERTICAL, formGap);
    }
    area_->GetSizer()->Add(line.sizer, 0, wxEXPAND | wxBOTTOM, formGap / 2);
    line.figure->Bind(wxEVT_CHOICE, [this, &line](wxCommandEvent& event) {
      line.bound->SetSelection(infoOf(figures_[event.GetSelection()]).better == Better::Lower);
      event.Skip();
    });
    remove->Bind(wxEVT_BUTTON,
                 [this, sizer = line.sizer](wxCommandEvent&) { CallAfter([this, sizer] { removeLine(sizer); }); });
    followLines();
    return line;
  }

  void removeLine(wxSizer* sizer) {
    if (std::erase_if(lines_, [&](const Line& line) { return line.sizer == sizer; }) == 0) return;
    preset_->SetFocus();
    sizer->Clear(true);
    area_->GetSizer()->Remove(sizer);
    followLines();
  }

  void followLines() {
    emptyLine_->Show(lines_.empty());
    area_->FitInside();
    area_->Layout();
    area_->Refresh();
    recheck();
  }

  void update() override {
    presetLine_->say(presets_[preset_->GetSelection()].description, currentTheme().softInk);
    const Project& project = workspace_.project();
    ofProject_.clear();
    ofDiagram_.clear();
    for (const Line& line : lines_) {
      const Figure figure = figures_[line.figure->GetSelection()];
      line.figure->SetToolTip(toWx(tr(infoOf(figure).definition)));
      line.unit->say(unitOf(figure, project));
      const auto target =
          read(line.target, [&](const std::string& text) { return parseTypedTarget(figure, text, project.currency); });
      if (!target) continue;
      const Bound bound = line.bound->GetSelection() == 0 ? Bound::AtLeast : Bound::AtMost;
      (line.isForProject() ? ofProject_ : ofDiagram_).push_back({figure, bound, target->amount, target->unit});
    }
  }

  const std::vector<RequirementPreset> presets_ = requirementPresets();
  std::vector<Figure> figures_;
  std::vector<std::string> figureLabels_;
  wxChoice* preset_ = nullptr;
  Remark* presetLine_ = nullptr;
  wxScrolledWindow* area_ = nullptr;
  wxStaticText* emptyLine_ = nullptr;
  std::list<Line> lines_;
  std::vector<Requirement> ofProject_;
  std::vector<Requirement> ofDiagram_;
};

}  // namespace

void runRequirementsDialog(wxWindow* parent, Workspace& workspace) {
  RequirementsDialog dialog(parent, workspace);
  if (dialog.ShowModal() == wxID_OK) dialog.apply();
}

}  // namespace rbd
