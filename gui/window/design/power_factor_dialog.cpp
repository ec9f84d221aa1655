#include "fileformat/shown_text.h"
#include "fileformat/text.h"
#include "graph/words.h"
#include "gui/editing/fields/typed_values.h"
#include "gui/window/design/form_dialog.h"
#include "gui/window/design/site_dialogs.h"

namespace rbd {
namespace {

class PowerFactorDialog : public FormDialog {
 public:
  PowerFactorDialog(wxWindow* parent, Workspace& workspace, const std::string& apparent)
      : FormDialog(parent, workspace, tr("Power factor"), 380), apparent_(trimmed(apparent)) {
    factor_ = labelled(addRow(), tr("&Power factor:"), [&] { return entry(this, shownText(0.8), 80); });
    result_ = new Remark(this, width_, 1);
    column_->Add(result_, 0, wxEXPAND);
    finish(tr("OK"));
    factor_->SetFocus();
    factor_->SelectAll();
  }

  std::string factor() const { return fromWx(factor_->GetValue()); }

 private:
  void update() override {
    const auto power =
        read(factor_, [&](const std::string& text) { return parseTypedPower(withPowerFactor(apparent_, text)); });
    result_->say(power ? tr("{} is kept as {}.", apparent_, shownText(*power)) : "");
  }

  std::string apparent_;
  wxTextCtrl* factor_ = nullptr;
  Remark* result_ = nullptr;
};

}  // namespace

std::optional<std::string> askPowerFactor(wxWindow* parent, Workspace& workspace, const std::string& apparent) {
  PowerFactorDialog dialog(wxGetTopLevelParent(parent), workspace, apparent);
  if (dialog.ShowModal() != wxID_OK) return std::nullopt;
  return dialog.factor();
}

}  // namespace rbd
