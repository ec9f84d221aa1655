#pragma once

#include <wx/panel.h>

#include <functional>
#include <string>
#include <string_view>
#include <vector>

class wxSplitterWindow;

namespace rbd {

class FileKeeper;
class Pane;
class ScopeChip;
class Shell;
class TabStrip;

/// The tabbed views below the drawing. Each is made when first opened, and only the one in view is kept up to date.
class Analyses : public wxPanel {
 public:
  Analyses(wxSplitterWindow& splitter, wxWindow& above, Shell& shell, FileKeeper& files);

  /// The name may end in a slash and a topic.
  void open(std::string_view name);
  /// An empty project begins at the start page.
  void beginProject();
  void refresh();
  void showProblems();
  void showScope();
  void toggle();
  Pane& pane() { return *current_->pane; }
  void focusPane();
  void storeSettings() const;

 private:
  struct Page {
    std::string name;
    std::string label;
    std::function<Pane*()> make;
    Pane* pane = nullptr;
  };

  void addPages(FileKeeper& files);
  void restoreHeight();

  wxSplitterWindow& splitter_;
  wxWindow& above_;
  Shell& shell_;
  std::vector<Page> pages_;
  Page* current_ = nullptr;
  /// The last one chosen that isn't the start page.
  std::string usual_;
  bool wasBlank_ = true;
  int height_;
  TabStrip* tabs_;
  ScopeChip* scope_;
};

}  // namespace rbd
