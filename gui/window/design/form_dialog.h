#pragma once

#include <wx/dialog.h>
#include <wx/listctrl.h>
#include <wx/sizer.h>
#include <wx/textctrl.h>

#include <optional>

#include "graph/errors.h"
#include "gui/window/widgets/controls.h"
#include "gui/window/workspace.h"

// What the design dialogs have in common.
namespace rbd {

/// A dialog that is a column of rows, with the reason for the first bad entry under them.
class FormDialog : public wxDialog {
 protected:
  FormDialog(wxWindow* parent, Workspace& workspace, const std::string& title, int width);

  /// Reads all the entries again, after any has changed. It may throw a Refusal.
  virtual void update() = 0;
  /// Adds the buttons, and runs the first update. With no `action` there is only Close.
  void finish(const std::string& action);
  void recheck();

  wxTextCtrl* entry(wxWindow* parent, const std::string& text, int width);
  wxChoice* choice(wxWindow* parent, const std::vector<std::string>& options, int chosen = 0);
  wxSizer* addRow();
  /// The label is made first, so that its mnemonic leads to what `make` gives.
  template <class Make>
  auto* labelled(wxSizer* row, const std::string& label, const Make& make) {
    row->Add(makeLabel(this, label), 0, wxALIGN_CENTER_VERTICAL | wxRIGHT, formGap / 2);
    auto* control = make();
    row->Add(control, 0, wxALIGN_CENTER_VERTICAL | wxRIGHT, 2 * formGap);
    return control;
  }

  /// What `parse` makes of an entry. If it refuses, the entry is marked and there is nothing to apply.
  template <class Parse>
  auto read(wxTextCtrl* field, const Parse& parse) -> std::optional<decltype(parse(std::string()))> {
    try {
      auto value = parse(fromWx(field->GetValue()));
      mark(field, {});
      return value;
    } catch (const Refusal& refusal) {
      mark(field, refusal.what());
      return std::nullopt;
    }
  }
  /// Commits an edit of a block's data, and asks first if it may be meant for all of its part. False if cancelled.
  bool commitBlockData(const std::string& name, Project edited);
  bool hasFault() const { return !fault_.empty(); }
  void allowAction(bool allowed) { mayAct_ = allowed; }

  const int formGap = FromDIP(8);
  Workspace& workspace_;
  wxSizer* column_;
  /// In device-independent pixels, as all widths here are.
  int width_;

 private:
  void mark(wxTextCtrl* field, const std::string& reason);

  Remark* faultLine_ = nullptr;
  wxButton* action_ = nullptr;
  std::string fault_;
  bool mayAct_ = true;
};

/// The blocks of the current diagram that are selected or likely, those that are both first.
std::vector<NodeId> targetBlocks(const Workspace& workspace, const std::function<bool(const Node&)>& isLikely);
std::vector<std::string> labelsOf(const Diagram& diagram, const std::vector<NodeId>& nodes);

}  // namespace rbd
