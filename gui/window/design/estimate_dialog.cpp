
#include "fileformat/failure_log.h"
#include "fileformat/figure_text.h"
#include "fileformat/files.h"
#include "fileformat/quantity_text.h"
#include "fileformat/text.h"
#include "fileformat/unsettled.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/editing/fields/typed_values.h"
#include "gui/window/design/design_views.h"
#include "gui/window/design/form_dialog.h"
#include "gui/window/widgets/dialogs.h"
#include "gui/window/widgets/look.h"

namespace rbd {
namespace {

/// To the digits that a log can support, so that the block's fields stay readable.
ByMean lawOf(double meanHours) { return {{rounded(meanHours, 6), TimeUnit::Hour}}; }

std::string withAdvice(const Refusal& refusal) {
  const std::string text = refusal.what();
  return settingFor(refusal) == Setting::DateOrder ? text + ' ' + tr("Choose which in the Dates box.") : text;
}

class EstimateDialog : public FormDialog {
 public:
  EstimateDialog(wxWindow* parent, Workspace& workspace)
      : FormDialog(parent, workspace, tr("Estimate from a failure log"), 700),
        targets_(targetBlocks(workspace, [](const Node&) { return true; })) {
    wxSizer* row = addRow();
    wxButton* open = makeButton(this, tr("&Open a log…"), [this] { openLog(); });
    fileLine_ = new Remark(this, 100, 1);
    fileLine_->say(tr("A table of outages, with the columns unit, failed and restored."), currentTheme().softInk);
    row->Add(open, 0, wxRIGHT, formGap);
    row->Add(fileLine_, 1, wxALIGN_CENTER_VERTICAL);
    order_ = labelled(addRow(), tr("&Dates:"),
                      [&] { return choice(this, {tr("as the log shows"), tr("day first"), tr("month first")}); });
    order_->Bind(wxEVT_CHOICE, [this](wxCommandEvent&) { parseLog(); });
    row = addRow();
    from_ = labelled(row, tr("Watched &from:"), [&] { return entry(this, "", 150); });
    to_ = labelled(row, tr("&to:"), [&] { return entry(this, "", 150); });
    units_ = labelled(row, tr("&Units:"), [&] { return entry(this, "", 80); });
    table_ = makeTable(this, {{tr("Figure"), 190}, {tr("Estimate"), 170}, {tr("95 % confidence bounds"), 320}}, 150);
    notices_ = new Remark(this, width_, 4);
    column_->Add(table_, 0, wxEXPAND | wxBOTTOM, formGap);
    column_->Add(notices_, 0, wxEXPAND | wxBOTTOM, formGap);
    target_ = labelled(addRow(), tr("&Block:"), [&] { return choice(this, labelsOf(workspace.diagram(), targets_)); });
    target_->Enable(!targets_.empty());
    finish(tr("&Apply"));
  }

  void apply() {
    Project project = workspace_.project();
    Node& node = *findNode(*findDiagram(project, workspace_.diagram().id), targets_[target_->GetSelection()]);
    const Answer& up = estimate_.results.figures[Figure::MeanUp];
    const Answer& down = estimate_.results.figures[Figure::MeanDown];
    Ageing ageing = node.behaves<Ageing>() ? *node.behaves<Ageing>() : Ageing();
    ageing.life = lawOf(up.value ? *up.value : up.interval->low);
    if (down.value.value_or(0) > 0) ageing.repair = lawOf(*down.value);
    node.as<Block>()->behaviour = ageing;
    node.source = up.value
                      ? tr("Field data: {}, failures: {}, units: {}", fileName_, estimate_.failures, estimate_.units)
                      : tr("Field data: {}, no failures, the lower bound of Tm", fileName_);
    const std::string name = tr("Apply field data to {}", labelOf(node));
    workspace_.commit(name, std::move(project));
  }

 private:
  DateOrder dateOrder() const { return static_cast<DateOrder>(order_->GetSelection()); }

  void openLog() {
    const auto file = askFileToOpen(this, tr("Open a failure log"), {{tr("Failure logs"), {"csv", "tsv", "txt"}}});
    if (!file) return;
    path_ = *file;
    fileName_ = printable(path_.filename().string());
    fileLine_->say(fileName_);
    parseLog();
  }

  void parseLog() {
    if (path_.empty()) return;
    log_.reset();
    logFault_.clear();
    try {
      log_ = parseFailureLog(readBytes(path_), fileName_, dateOrder());
      guess_ = spanOf(*log_);
      if (guess_) from_->ChangeValue(toWx(toText(guess_->from)));
      if (guess_) to_->ChangeValue(toWx(toText(guess_->to)));
      units_->ChangeValue(toWx(std::to_string(std::max(1, log_->units))));
    } catch (const Refusal& refusal) {
      logFault_ = withAdvice(refusal);
    }
    recheck();
  }

  void update() override {
    table_->DeleteAllItems();
    notices_->say("");
    allowAction(false);
    for (wxTextCtrl* field : {from_, to_, units_}) field->Enable(log_.has_value());
    if (!logFault_.empty()) throw Refusal(logFault_);
    if (!log_) return;
    const auto parseDate = [&](const std::string& text) {
      try {
        return parseMoment(text, dateOrder()).moment;
      } catch (const Unsettled& refusal) {
        throw Refusal(withAdvice(refusal));
      }
    };
    const auto from = read(from_, parseDate);
    const auto to = read(to_, parseDate);
    const auto units = read(units_, parseCount);
    if (hasFault()) return;
    estimate_ = estimate(*log_, {*from, *to, units});
    show(guess_ && guess_->from == *from && guess_->to == *to);
    const Answer& up = estimate_.results.figures[Figure::MeanUp];
    allowAction(!targets_.empty() && (up.value ? *up.value > 0 : up.interval.has_value()));
  }

  void show(bool spanIsGuessed) {
    addTableRow(*table_, {tr("Failures"), std::to_string(estimate_.failures)});
    for (const Figure figure : {Figure::MeanUp, Figure::MeanDown, Figure::Kg}) {
      addTableRow(*table_, {tr(infoOf(figure).label), figureText(estimate_.results, figure),
                            intervalText(estimate_.results, figure)});
    }
    std::string text;
    if (spanIsGuessed)
      text = tr("The dates are those of the first and last outage: enter the true period, and all the units.") + " ";
    if (estimate_.failures == 0) text += tr("With no failures, the block gets the lower bound of Tm.") + " ";
    for (const std::string& notice : estimate_.notices) text += notice + " ";
    notices_->say(text, currentTheme().softInk);
  }

  std::vector<NodeId> targets_;
  Remark* fileLine_ = nullptr;
  wxChoice* order_ = nullptr;
  wxTextCtrl* from_ = nullptr;
  wxTextCtrl* to_ = nullptr;
  wxTextCtrl* units_ = nullptr;
  wxListCtrl* table_ = nullptr;
  Remark* notices_ = nullptr;
  wxChoice* target_ = nullptr;
  std::filesystem::path path_;
  std::string fileName_;
  std::string logFault_;
  std::optional<FailureLog> log_;
  std::optional<Observation> guess_;
  Estimate estimate_;
};

}  // namespace

void runEstimateDialog(wxWindow* parent, Workspace& workspace) {
  EstimateDialog dialog(parent, workspace);
  if (dialog.ShowModal() == wxID_OK) dialog.apply();
}

}  // namespace rbd
