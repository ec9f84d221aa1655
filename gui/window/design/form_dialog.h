#pragma once

#include <wx/button.h>
#include <wx/choice.h>
#include <wx/dialog.h>
#include <wx/listctrl.h>
#include <wx/sizer.h>
#include <wx/stattext.h>
#include <wx/textctrl.h>

#include <optional>

#include "graph/errors.h"
#include "gui/window/widgets/wx_bridge.h"
#include "gui/window/workspace.h"

// What the design views have in common.
namespace rbd {

inline constexpr int formGap = 8;

/// Plain text that wraps, and keeps room for some lines so that the form doesn't jump.
class Remark : public wxStaticText {
 public:
  Remark(wxWindow* parent, int width, int lines);
  void say(const std::string& text, std::optional<Colour> colour = std::nullopt);

 private:
  int width_;
};

/// A dialog that is a column of rows, with the reason for the first bad entry under them.
class Form : public wxDialog {
 protected:
  Form(wxWindow* parent, Workspace& workspace, const std::string& title, int width);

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
    row->Add(new wxStaticText(this, wxID_ANY, toWx(label)), 0, wxALIGN_CENTER_VERTICAL | wxRIGHT, formGap / 2);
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
  bool hasFault() const { return !fault_.empty(); }
  void allowAction(bool allowed) { mayAct_ = allowed; }

  Workspace& workspace_;
  wxSizer* column_;
  int width_;

 private:
  void mark(wxTextCtrl* field, const std::string& reason);

  Remark* faultLine_ = nullptr;
  wxButton* action_ = nullptr;
  std::string fault_;
  bool mayAct_ = true;
};

/// The blocks of the current diagram that a result can be given to, the likeliest first.
std::vector<NodeId> targetBlocks(const Workspace& workspace, bool batteriesOnly);
std::vector<std::string> labelsOf(const Diagram& diagram, const std::vector<NodeId>& nodes);

struct Column {
  std::string title;
  int width = 100;
};
wxListCtrl* makeTable(wxWindow* parent, const std::vector<Column>& columns, int height);
void addTableRow(wxListCtrl& table, const std::vector<std::string>& cells);

}  // namespace rbd
