#include "gui/window/files/title_block_dialog.h"

#include <wx/gbsizer.h>

#include <string>
#include <utility>
#include <vector>

#include "fileformat/files.h"
#include "fileformat/logo.h"
#include "fileformat/text.h"
#include "graph/words.h"
#include "gui/drawing/pages/logo_picture.h"
#include "gui/platform/paths.h"
#include "gui/window/design/form_dialog.h"
#include "gui/window/widgets/cairo_view.h"
#include "gui/window/widgets/dialogs.h"

namespace rbd {
namespace {

/// On white, as it will be printed.
class LogoView : public CairoView {
 public:
  explicit LogoView(wxWindow* parent) : CairoView(parent) { SetMinSize(FromDIP(wxSize(120, 54))); }

  void show(const std::string& png) {
    logo_ = LogoPicture(png);
    Refresh();
  }
  bool AcceptsFocus() const override { return false; }

 private:
  void paint(cairo_t* cairo, const Rect& area) override {
    fillBox(cairo, area, lightTheme().paper);
    strokeBox(cairo, clientArea().grown(-0.5), lightTheme().rule);
    logo_.paint(cairo, clientArea().grown(-4));
  }

  LogoPicture logo_{std::string_view()};
};

class TitleBlockDialog : public FormDialog {
 public:
  TitleBlockDialog(wxWindow* parent, Workspace& workspace)
      : FormDialog(parent, workspace, tr("Title block"), 620), project_(workspace.project()) {
    TitleBlock& block = project_.titleBlock;
    addField(tr("&Project:"), project_.title, columns)->SetFocus();
    addField(tr("Cl&ient:"), block.client, columns);
    addField(tr("Document &number:"), block.documentNumber);
    addField(tr("&Revision:"), block.revision);
    addField(tr("&Author:"), project_.author);
    addField(tr("&Date:"), block.date)->SetHint(toWx(tr("the day of printing")));
    addField(tr("C&hecked by:"), block.checkedBy);
    addField(tr("Appro&ved by:"), block.approvedBy);
    grid_->AddGrowableCol(1);
    grid_->AddGrowableCol(3);
    column_->Add(grid_, 0, wxEXPAND | wxBOTTOM, formGap);
    addLogo();
    addRow()->Add(makeLabel(this, tr("Your concl&usion, for the first page of the report:")));
    conclusion_ = new wxTextCtrl(this, wxID_ANY, toWx(project_.conclusion), wxDefaultPosition,
                                 FromDIP(wxSize(width_, 130)), wxTE_MULTILINE);
    column_->Add(conclusion_, 1, wxEXPAND);
    finish(tr("&OK"));
  }

  Project edited() {
    for (const auto& [field, text] : fields_) take(*field, *text);
    take(*conclusion_, project_.conclusion);
    return project_;
  }

 private:
  static constexpr int columns = 4;

  /// What was not touched stays as it is, even where a field can't show all of it.
  static void take(const wxTextCtrl& field, std::string& text) {
    if (field.IsModified()) text = printable(trimmed(fromWx(field.GetValue())));
  }

  void update() override { remove_->Enable(!project_.titleBlock.logo.empty()); }

  wxTextCtrl* addField(const std::string& label, std::string& text, int cells = 2) {
    const int row = cellsTaken_ / columns;
    const int column = cellsTaken_ % columns;
    cellsTaken_ += cells;
    grid_->Add(makeLabel(this, label), {row, column}, wxDefaultSpan, wxALIGN_CENTER_VERTICAL);
    wxTextCtrl* field = entry(this, text, 190);
    grid_->Add(field, {row, column + 1}, {1, cells - 1}, wxEXPAND);
    fields_.emplace_back(field, &text);
    return field;
  }

  void addLogo() {
    wxSizer* row = addRow();
    logo_ = new LogoView(this);
    logo_->show(project_.titleBlock.logo);
    row->Add(logo_, 0, wxRIGHT, formGap);
    row->Add(makeButton(this, tr("Choose a &logo…"), [this] { chooseLogo(); }), 0, wxALIGN_CENTER_VERTICAL);
    remove_ = makeButton(this, tr("Re&move it"), [this] { setLogo({}); });
    row->Add(remove_, 0, wxALIGN_CENTER_VERTICAL | wxLEFT, formGap);
  }

  void chooseLogo() {
    const auto file = askFileToOpen(this, tr("Choose a logo"), {{tr("PNG pictures"), {"png"}}});
    if (!file) return;
    reportingFailure(this, tr("“{}” can't be the logo.", printable(pathText(file->filename()))), [&] {
      std::string png = readBytes(*file);
      checkLogo(png);
      if (LogoPicture(png).aspect() == 0) throw Refusal(tr("The picture in it is damaged."));
      setLogo(std::move(png));
    });
  }

  void setLogo(std::string png) {
    logo_->show(png);
    project_.titleBlock.logo = std::move(png);
    recheck();
  }

  Project project_;
  wxGridBagSizer* grid_ = new wxGridBagSizer(formGap, formGap);
  int cellsTaken_ = 0;
  std::vector<std::pair<wxTextCtrl*, std::string*>> fields_;
  LogoView* logo_ = nullptr;
  wxButton* remove_ = nullptr;
  wxTextCtrl* conclusion_ = nullptr;
};

}  // namespace

bool runTitleBlockDialog(wxWindow* parent, Workspace& workspace) {
  TitleBlockDialog dialog(parent, workspace);
  if (dialog.ShowModal() != wxID_OK) return false;
  Project edited = dialog.edited();
  if (edited == workspace.project()) return false;
  workspace.commit(tr("Title block"), std::move(edited));
  return true;
}

}  // namespace rbd
