#include <wx/choicdlg.h>
#include <wx/textctrl.h>

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "fileformat/number_and_unit.h"
#include "fileformat/quantity_text.h"
#include "fileformat/shown_text.h"
#include "fileformat/text.h"
#include "graph/words.h"
#include "gui/drawing/charts/sweep_chart.h"
#include "gui/drawing/figure_choice.h"
#include "gui/editing/advice.h"
#include "gui/window/analysis/analysis_pane.h"
#include "gui/window/analysis/analysis_views.h"
#include "gui/window/widgets/controls.h"

namespace rbd {
namespace {

/// A drop-down list much longer than this takes GTK seconds to fill.
constexpr std::size_t mostListed = 120;

double parsedAs(ParameterUnit unit, const std::string& typed) {
  const std::string text = asTyped(typed);
  switch (unit) {
    case ParameterUnit::Hours:
      return parseTypedDuration(text).hours();
    case ParameterUnit::PerHour:
      return parseRate(text).perHour();
    case ParameterUnit::Probability:
      return parseTypedProbability(text).value;
    case ParameterUnit::Count:
      return parseCount(text);
    case ParameterUnit::Kilowatts:
      return parseNumberAndUnit(text).unit.empty() ? parseNumber(text) : parsePower(text).kilowatts();
    case ParameterUnit::Number:
      break;
  }
  return parseNumber(text);
}

class SweepPane : public AnalysisPane {
 public:
  SweepPane(wxWindow* parent, Workspace& workspace)
      : AnalysisPane(parent, workspace),
        figure_(addChoice("", tr("The figure to plot"), {})),
        parameter_(addChoice(tr("against"), tr("The number to vary. The project is not changed."), {})),
        from_(addField(tr("from"), tr("The lowest value, with its unit. Leave it empty to have one chosen."), 78)),
        to_(addField(tr("to"), tr("The highest value, with its unit. Leave it empty to have one chosen."), 78)),
        view_(addView()) {
    figure_->SetMinSize(FromDIP(wxSize(170, -1)));
    parameter_->SetMinSize(FromDIP(wxSize(230, -1)));
    figure_->Bind(wxEVT_CHOICE, [this](wxCommandEvent& event) {
      chosenFigure_ = figures_.at(event.GetSelection());
      event.Skip();
    });
    parameter_->Bind(wxEVT_CHOICE, [this](wxCommandEvent& event) { choose(event.GetSelection()); });
  }

 private:
  void choose(std::size_t index) {
    if (index < listed_.size()) {
      chosen_ = listed_[index];
    } else {
      const std::vector<Parameter> all = parametersOf(workspace_.project(), workspace_.diagram().id);
      wxArrayString labels;
      for (const Parameter& parameter : all) labels.Add(toWx(parameter.label));
      const int picked = wxGetSingleChoiceIndex(toWx(tr("The number to vary")), toWx(tr("Sweep")), labels, this);
      if (picked >= 0) chosen_ = all.at(picked).id;
    }
    refresh();
  }

  /// Until one is chosen: a battery's autonomy, or else the first number of a block.
  const Parameter& currentOf(const std::vector<Parameter>& all) const {
    auto found = chosen_ ? std::ranges::find(all, *chosen_, &Parameter::id) : all.end();
    if (found == all.end()) {
      found = std::ranges::find(all, Attribute::Autonomy, [](const Parameter& each) { return each.id.attribute; });
    }
    if (found == all.end())
      found = std::ranges::find_if(all, [](const Parameter& each) { return !each.id.node.empty(); });
    return found == all.end() ? all.at(0) : *found;
  }

  /// Those that apply, of which Kg comes first.
  Figure listFigures() {
    figures_ = singleFigures(workspace_.project(), workspace_.diagram().id);
    std::vector<std::string> labels;
    labels.reserve(figures_.size());
    for (const Figure figure : figures_) labels.push_back(tr(infoOf(figure).label));
    setItems(*figure_, labels);
    const auto found = std::ranges::find(figures_, chosenFigure_);
    figure_->SetSelection(found == figures_.end() ? 0 : static_cast<int>(found - figures_.begin()));
    return figures_.at(figure_->GetSelection());
  }

  void list(const std::vector<Parameter>& all, const Parameter& current) {
    listed_.clear();
    std::vector<std::string> labels;
    for (const Parameter& parameter : all) {
      if (listed_.size() >= mostListed && parameter.id != current.id) continue;
      listed_.push_back(parameter.id);
      labels.push_back(parameter.label);
    }
    if (listed_.size() < all.size()) labels.push_back(tr("More…"));
    setItems(*parameter_, labels);
    parameter_->SetSelection(static_cast<int>(std::ranges::find(listed_, current.id) - listed_.begin()));
  }

  double endIn(wxTextCtrl& field, const Parameter& parameter, double usual) const {
    const auto textOf = [&](double value) { return parameterText(workspace_.project(), parameter, value); };
    if (parameter.id != plotted_) field.ChangeValue("");
    field.SetHint(toWx(textOf(usual)));
    return read(field, [&](const std::string& text) {
      if (trimmed(text).empty()) return usual;
      const double value = parsedAs(parameter.unit, text);
      if (value < parameter.limits.low)
        throw Refusal(tr("“{}” is below {}, the least that this can be.", text, textOf(parameter.limits.low)));
      if (value > parameter.limits.high)
        throw Refusal(tr("“{}” is above {}, the most that this can be.", text, textOf(parameter.limits.high)));
      return value;
    });
  }

  void update() override {
    const std::vector<Parameter> all = parametersOf(workspace_.project(), workspace_.diagram().id);
    const Parameter& parameter = currentOf(all);
    const Figure figure = listFigures();
    list(all, parameter);
    const Interval range{endIn(*from_, parameter, parameter.range.low), endIn(*to_, parameter, parameter.range.high)};
    plotted_ = parameter.id;
    if (!(range.low < range.high)) throw Refusal(tr("The range must go from a lower value to a higher one."));
    work([this, project = workspace_.project(), diagram = workspace_.diagram(), parameter, range, figure,
          load = workspace_.load(), scoped = scoper()](const Progress& progress) {
      const Chart chart = sweepChart(project, diagram, parameter, range, figure, progress, load);
      return [this, exhibit = chartExhibit(scoped(inTypedUnit(chart, project, parameter)))] { view_->show({exhibit}); };
    });
  }

  wxChoice* figure_;
  wxChoice* parameter_;
  wxTextCtrl* from_;
  wxTextCtrl* to_;
  ExhibitView* view_;
  std::vector<Figure> figures_;
  Figure chosenFigure_ = Figure::Kg;
  std::optional<ParameterId> chosen_;
  /// The one that the typed range is for.
  std::optional<ParameterId> plotted_;
  std::vector<ParameterId> listed_;
};

}  // namespace

Pane* makeSweepPane(wxWindow* parent, Workspace& workspace) { return new SweepPane(parent, workspace); }

}  // namespace rbd
