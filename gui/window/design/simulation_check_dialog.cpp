#include <wx/checkbox.h>
#include <wx/gauge.h>

#include <cmath>

#include "fileformat/figure_text.h"
#include "fileformat/quantity_text.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/drawing/figure_choice.h"
#include "gui/drawing/pages/result_tables.h"
#include "gui/editing/latest_job.h"
#include "gui/window/design/design_views.h"
#include "gui/window/design/form_dialog.h"

namespace rbd {
namespace {

constexpr int gaugeSteps = 1000;

std::string verdictOf(const Answer& exact, const Answer& simulated) {
  if (exact.method == Method::None) return tr("not calculated");
  if (simulated.method == Method::None) return tr("not simulated");
  if (!simulated.interval) return exact.value == simulated.value ? "✓ " + tr("agrees") : "✗ " + tr("differs");
  if (!exact.value) return simulated.value ? "✗ " + tr("differs") : "✓ " + tr("agrees");
  const auto [low, high] = *simulated.interval;
  const Interval bounds = exact.interval.value_or(Interval{*exact.value, *exact.value});
  const double outside = std::max(low - bounds.high, bounds.low - high) - 1e-12 * std::abs(*exact.value);
  if (!(outside > 0)) return "✓ " + (simulated.value ? tr("agrees") : tr("within the bound"));
  return outside <= (high - low) / 2 ? "≈ " + tr("just outside") : "✗ " + tr("differs");
}

class SimulationCheckDialog : public FormDialog {
 public:
  SimulationCheckDialog(wxWindow* parent, Workspace& workspace)
      : FormDialog(parent, workspace, tr("Check by simulation: {}", labelOf(workspace.diagram())), 1030) {
    table_ = makeTable(this,
                       {{tr("Figure"), 280},
                        {tr("Calculated"), 145},
                        {tr("Simulated"), 145},
                        {tr("95 % interval"), 280},
                        {tr("Check"), 160}},
                       380);
    column_->Add(table_, 1, wxEXPAND | wxBOTTOM, formGap);
    wxSizer* row = addRow();
    seedField_ = labelled(row, tr("S&eed:"), [&] { return entry(this, "1", 80); });
    everything_ = new wxCheckBox(this, wxID_ANY, toWx(tr("&All figures")));
    run_ = makeButton(this, tr("&Run again"), [this] { job_.isBusy() ? stop(tr("Stopped.")) : start(); });
    // It also reads Stop, and must not shrink to that.
    run_->SetMinSize(run_->GetBestSize());
    gauge_ = new wxGauge(this, wxID_ANY, gaugeSteps);
    row->Add(everything_, 0, wxALIGN_CENTER_VERTICAL | wxRIGHT, 2 * formGap);
    row->Add(run_, 0, wxRIGHT, 2 * formGap);
    row->Add(gauge_, 1, wxALIGN_CENTER_VERTICAL);
    status_ = new Remark(this, width_, 2);
    column_->Add(status_, 0, wxEXPAND);
    everything_->Bind(wxEVT_CHECKBOX, [this](wxCommandEvent&) { start(); });
    finish({});
    start();
  }

 private:
  void update() override { seed_ = read(seedField_, parseCount); }

  void start() {
    if (!seed_) return;
    const std::vector<Figure> figures = everything_->GetValue()
                                            ? singleFigures(workspace_.project(), workspace_.diagram().id)
                                            : std::vector(mainFigures().begin(), mainFigures().end());
    table_->DeleteAllItems();
    gauge_->SetValue(0);
    run_->SetLabel(toWx(tr("&Stop")));
    status_->say(tr("Simulating…"));
    job_.start(
        [this, figures, solved = workspace_.solved(), id = workspace_.diagram().id,
         seed = static_cast<std::uint64_t>(*seed_)](const Progress& progress) {
          Results exact =
              solved.solutionOf(id, {.simulate = Simulate::Never}).figures(figures, {}, stepOf(progress, 0, 2));
          Results simulated = solved.solutionOf(id, {.simulate = Simulate::Always, .seed = seed})
                                  .figures(figures, {}, stepOf(progress, 1, 2));
          return [this, exact = std::move(exact), simulated = std::move(simulated)] { show(exact, simulated); };
        },
        [this](const std::string& reason) { stop(reason); },
        [this](double share) { gauge_->SetValue(static_cast<int>(share * gaugeSteps)); });
  }

  void stop(const std::string& status) {
    job_.cancel();
    run_->SetLabel(toWx(tr("&Run again")));
    status_->say(status);
  }

  void show(const Results& exact, const Results& simulated) {
    std::string remark;
    for (const auto& [figure, answer] : simulated.figures) {
      const std::string label = tr(infoOf(figure).label);
      addTableRow(*table_, {label, (exact.figures.at(figure).interval ? "≈ " : "") + figureText(exact, figure),
                            figureText(simulated, figure), intervalText(simulated, figure),
                            verdictOf(exact.figures.at(figure), answer)});
      if (remark.empty() && !answer.remark.empty()) remark = " " + label + ": " + answer.remark;
    }
    gauge_->SetValue(gaugeSteps);
    stop(tr("By chance alone, about one calculated figure in twenty falls just outside its interval.") + remark);
  }

  wxListCtrl* table_ = nullptr;
  wxTextCtrl* seedField_ = nullptr;
  wxCheckBox* everything_ = nullptr;
  wxButton* run_ = nullptr;
  wxGauge* gauge_ = nullptr;
  Remark* status_ = nullptr;
  std::optional<int> seed_;
  LatestJob job_{onMainThread};
};

}  // namespace

void runSimulationCheckDialog(wxWindow* parent, Workspace& workspace) {
  SimulationCheckDialog(parent, workspace).ShowModal();
}

}  // namespace rbd
