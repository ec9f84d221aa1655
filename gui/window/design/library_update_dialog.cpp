#include <utility>

#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/editing/fields/library_update.h"
#include "gui/window/design/form_dialog.h"
#include "gui/window/design/site_dialogs.h"
#include "gui/window/files/library_commands.h"
#include "gui/window/widgets/check_list.h"
#include "gui/window/widgets/look.h"

namespace rbd {
namespace {

std::vector<Part> wholeLibrary() {
  std::vector<Part> parts = personalParts();
  for (Part& part : standardParts()) parts.push_back(std::move(part));
  return parts;
}

class LibraryUpdateDialog : public FormDialog {
 public:
  LibraryUpdateDialog(wxWindow* parent, Workspace& workspace, const LibraryUpdate& updating)
      : FormDialog(parent, workspace, tr("Update from the library"), 620), updating_(updating) {
    std::vector<std::string> names;
    names.reserve(updating.entries().size());
    for (const Node& model : updating.entries()) names.push_back(labelOf(model));
    entry_ = labelled(addRow(), tr("&From the library's:"), [&] { return choice(this, names); });
    entry_->Bind(wxEVT_CHOICE, [this](wxCommandEvent&) {
      showChanges();
      recheck();
    });
    source_ = new Remark(this, width_, 2);
    list_ = new CheckList(this, {width_, 170});
    list_->onTick = [this] { recheck(); };
    reach_ = new Remark(this, width_, 2);
    column_->Add(source_, 0, wxEXPAND | wxBOTTOM, formGap);
    column_->Add(list_, 1, wxEXPAND | wxBOTTOM, formGap);
    column_->Add(reach_, 0, wxEXPAND);
    showChanges();
    finish(tr("&Update"));
  }

  void apply() { workspace_.commit(tr("Update from the library"), updating_.updated(model(), ticked())); }

 private:
  const Node& model() const { return updating_.entries()[entry_->GetSelection()]; }

  std::vector<LibraryUpdate::Change> ticked() const {
    std::vector<LibraryUpdate::Change> chosen;
    for (std::size_t index = 0; index < changes_.size(); ++index) {
      if (list_->lines()[index].isTicked) chosen.push_back(changes_[index]);
    }
    return chosen;
  }

  void showChanges() {
    changes_ = updating_.changesFrom(model());
    std::vector<CheckList::Line> lines;
    lines.reserve(changes_.size());
    for (const LibraryUpdate::Change& change : changes_) lines.push_back({change.text, change.isAdvised});
    list_->setLines(std::move(lines));
    source_->say(model().source.empty() ? "" : tr("Data: {}.", model().source), currentTheme().softInk);
  }

  void update() override {
    const bool changesAny = !ticked().empty();
    allowAction(changesAny);
    reach_->say(changes_.empty() ? tr("The data is the library's already.")
                : changesAny     ? updating_.reach()
                                 : tr("Tick what to take from the library."));
  }

  const LibraryUpdate& updating_;
  std::vector<LibraryUpdate::Change> changes_;
  wxChoice* entry_ = nullptr;
  Remark* source_ = nullptr;
  CheckList* list_ = nullptr;
  Remark* reach_ = nullptr;
};

}  // namespace

void runLibraryUpdateDialog(wxWindow* parent, Workspace& workspace) {
  const LibraryUpdate updating(workspace.project(), workspace.diagram().id, workspace.selectedNodes(), wholeLibrary());
  LibraryUpdateDialog dialog(parent, workspace, updating);
  if (dialog.ShowModal() == wxID_OK) dialog.apply();
}

}  // namespace rbd
