#pragma once

#include <wx/frame.h>

#include <memory>
#include <optional>
#include <tuple>
#include <utility>

#include "gui/editing/live_findings.h"
#include "gui/editing/time_line_player.h"
#include "gui/window/actions.h"
#include "gui/window/shell.h"
#include "gui/window/widgets/look.h"

class wxSplitterWindow;

namespace rbd {

class Analyses;
class ComparePane;
class FileKeeper;
class Inspector;
class Palette;
class PaperView;
class ResultsView;
class StatusLine;
class TabStrip;
class TimeLineBar;
class Toolbar;

/// Puts the panels together, and passes each change of the session on to them.
class MainFrame : public wxFrame, public Shell {
 public:
  MainFrame();
  ~MainFrame() override;

  Session& session() override { return session_; }
  LiveResults& results() override { return results_; }
  LiveFindings& findings() override { return findings_; }
  TimeLinePlayer& timeLine() override { return timeLine_; }
  void showAnalysis(std::string_view name) override;
  void attempt(const std::function<void()>& deed) override;
  bool isComparing() const override;
  void run(std::string_view action) override;
  bool runShortcut(std::string_view shortcut) override;
  void showContextMenu(ContextMenu menu) override;

  const Project& project() const override { return session_.project(); }
  SolvedProject solved() override { return results_.solved(session_.snapshot()); }
  std::function<void(const Progress&)> givingWay() const override { return results_.givingWay(); }
  bool mayLookClosely() const override { return results_.mayLookClosely(); }
  const Diagram& diagram() const override { return session_.diagram(); }
  std::vector<NodeId> selectedNodes() const override { return session_.selection().nodes; }
  const std::optional<NodeId>& load() const override { return session_.load(); }
  std::vector<DiagramId> compared() const override;
  bool marksWeakPoints() const override { return findings_.marksWeakPoints(); }
  void play(std::optional<Scenario> scenario) override;
  void turnTo(std::optional<NodeId> load) override { session_.turnTo(std::move(load)); }
  void commit(const std::string& name, Project changed) override;
  void show(const DiagramId& diagram, const std::vector<NodeId>& selection) override;
  void highlight(const std::vector<NodeId>& nodes) override;
  void say(const std::string& message) override;
  void showComparison(const std::vector<DiagramId>& diagrams) override;

  const Actions& actions() const { return actions_; }
  FileKeeper& files() { return *files_; }
  PaperView& paper() { return *paper_; }
  Palette& palette() { return *palette_; }
  Analyses& analyses() { return *analyses_; }

  /// As LiveResults::handOver(), for the pane in view too.
  void handOver(const Snapshot& project, const std::function<void(const SolvedProject&)>& read);
  void toggleComparison();
  void toggleWeakPoints();
  /// Ends the scenario that is shown, or else the what-if.
  void endTimeLine();
  void stepTab(int step);
  void setTheme(ThemeChoice choice);
  void focusInspector();
  void focusMissionTime();
  void focusNextPanel();

 private:
  void createPanels();
  void layOutPanels();
  void follow(Changed change);
  void setComparing(bool on);
  void onKey(wxKeyEvent& event);
  void onClose(wxCloseEvent& event);

  Session session_;
  LiveResults results_;
  LiveFindings findings_;
  TimeLinePlayer timeLine_;
  /// All that the views depend on, as they last saw it.
  std::tuple<Snapshot, DiagramId, std::optional<NodeId>> viewed_;
  Actions actions_;
  std::unique_ptr<FileKeeper> files_;

  wxWindow* root_ = nullptr;
  wxWindow* side_ = nullptr;
  wxSplitterWindow* splitter_ = nullptr;
  Toolbar* toolbar_ = nullptr;
  Palette* palette_ = nullptr;
  TabStrip* tabs_ = nullptr;
  PaperView* paper_ = nullptr;
  TimeLineBar* timeLineBar_ = nullptr;
  Analyses* analyses_ = nullptr;
  ComparePane* comparison_ = nullptr;
  ResultsView* resultsView_ = nullptr;
  Inspector* inspector_ = nullptr;
  StatusLine* status_ = nullptr;
};

}  // namespace rbd
