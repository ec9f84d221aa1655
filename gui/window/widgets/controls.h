#pragma once

#include <wx/button.h>
#include <wx/choice.h>
#include <wx/stattext.h>

#include <functional>
#include <optional>

#include "gui/window/widgets/wx_bridge.h"

class wxDialog;
class wxListCtrl;
class wxMenu;
class wxMenuItem;

namespace rbd {

// Sizes are in device-independent pixels. A label here may mark its mnemonic with `&`, so it must not hold a user's
// text.
wxButton* makeButton(wxWindow* parent, const std::string& label, std::function<void()> onClick);
wxStaticText* makeLabel(wxWindow* parent, const std::string& label);

/// In the program's own words, which the toolkit may have no catalogue for.
wxSizer* makeOkAndCancel(wxDialog& dialog);

wxChoice* makeChoice(wxWindow* parent, const std::vector<std::string>& items, int chosen = 0);
/// Refills it only if its items have changed, so that an open list is left alone.
void setItems(wxItemContainer& list, const std::vector<std::string>& items);

/// Its text is shown as it is.
wxMenuItem* addMenuItem(wxMenu& menu, const std::string& text, std::function<void()> onChoose,
                        wxItemKind kind = wxITEM_NORMAL);

/// Plain text that keeps room for some lines, so that its surroundings don't jump. A single line is cut short.
class Remark : public wxStaticText {
 public:
  Remark(wxWindow* parent, int width, int lines);
  void say(const std::string& text, std::optional<Colour> colour = std::nullopt);

 private:
  int width_;
};

struct Column {
  std::string title;
  int width = 100;
};

wxListCtrl* makeTable(wxWindow* parent, const std::vector<Column>& columns, int height);
void addTableRow(wxListCtrl& table, const std::vector<std::string>& cells);

}  // namespace rbd
