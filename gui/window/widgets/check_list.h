#pragma once

#include <wx/panel.h>

#include <functional>
#include <optional>
#include <string>
#include <vector>

class wxCheckListBox;
class wxTextCtrl;

namespace rbd {

/// Lines to tick. A long list has a field that narrows it.
class CheckList : public wxPanel {
 public:
  struct Line {
    std::string text;
    bool isTicked = false;
  };

  CheckList(wxWindow* parent, wxSize size);

  /// It scrolls to the first that is ticked.
  void setLines(std::vector<Line> lines);
  const std::vector<Line>& lines() const { return lines_; }

  std::function<void()> onTick = [] {};

 private:
  void fill();

  wxTextCtrl* query_;
  wxCheckListBox* list_;
  std::vector<Line> lines_;
  std::vector<std::size_t> shown_;
};

/// The lines as the user has left them, unless that is cancelled.
std::optional<std::vector<CheckList::Line>> pickSeveral(wxWindow* parent, const std::string& title,
                                                        const std::string& help, std::vector<CheckList::Line> lines);

}  // namespace rbd
