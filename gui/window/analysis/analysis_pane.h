#pragma once

#include <wx/timer.h>

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "gui/editing/latest_job.h"
#include "gui/window/analysis/exhibit_view.h"
#include "gui/window/analysis/pane.h"
#include "gui/window/widgets/topic_bar.h"

class wxBoxSizer;
class wxButton;
class wxCheckBox;
class wxChoice;
class wxGauge;
class wxTextCtrl;

namespace rbd {

/// A row of controls over one or more views, whose content is worked out on another thread.
class AnalysisPane : public Pane {
 public:
  void refresh() final;
  bool interrupt() final;
  void chooseTopic(std::string_view name) final;
  void forgetChoice() override;
  /// A hidden pane does no work.
  bool Show(bool show = true) override;

 protected:
  AnalysisPane(wxWindow* parent, Workspace& workspace);

  /// Brings the views up to date with the project and the controls. A Refusal is shown in their place.
  virtual void update() = 0;
  /// If so, no work is done for a diagram that has no blocks.
  virtual bool isAboutCurrentDiagram() const { return true; }

  // A change to any of these refreshes the pane. The label goes before the control, and may be empty.
  void addTopics(std::vector<TopicBar::Topic> topics);
  wxChoice* addChoice(const std::string& label, const std::string& tip, const std::vector<std::string>& items);
  wxCheckBox* addCheck(const std::string& label, bool checked);
  wxTextCtrl* addField(const std::string& label, const std::string& tip, int width);
  wxButton* addButton(const std::string& label, std::function<void()> action);
  /// They lie side by side.
  ExhibitView* addView();
  /// Only so many of them are shown. All are, unless update() says otherwise.
  void useViews(std::size_t count);

  const std::string& topic() const { return topics_->current(); }
  /// For the chosen load, if there is one.
  SolvedProject solved() const;
  /// "Chance of an outage" may become "Chance of an outage, for IT load alone".
  std::function<Chart(Chart)> scoper() const;

  /// What the views show is stale until the work's action replaces it.
  void work(LatestJob::Work work);
  /// Shows a stage of the result, on the window's thread. Progress shows until the first one that is `Whole`: any
  /// later one only sharpens it.
  enum class Stage { Partial, Whole };
  using ShowStage = std::function<void(Stage, LatestJob::Action)>;
  void workInSteps(std::function<void(const Progress&, const ShowStage&)> steps);
  void showMessage(const std::string& message);
  /// Ends the work, and shows this in place of all else.
  void showAlone(Exhibit exhibit);
  /// If the figure doesn't apply to the diagram, shows what to add in place of all else, and says so.
  bool showsHintFor(Figure figure);

  /// Gives what `parse` makes of the field, and marks the field for as long as it throws.
  double read(wxTextCtrl& field, const std::function<double(const std::string&)>& parse) const;

  Workspace& workspace_;

 private:
  void addControl(const std::string& label, wxWindow* control);
  void showWaiting();
  void endWaiting();
  void stop();
  void offerCopies();

  wxBoxSizer* controls_;
  wxBoxSizer* viewRow_;
  wxGauge* gauge_;
  wxButton* stop_;
  wxButton* resume_;
  wxButton* copy_;
  std::vector<wxWindow*> labels_;
  std::vector<ExhibitView*> views_;
  TopicBar* topics_ = nullptr;
  std::size_t viewsUsed_ = 0;
  wxTimer patience_;
  LatestJob job_;
};

}  // namespace rbd
