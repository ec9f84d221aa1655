#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "graph/progress.h"
#include "gui/drawing/pages/passage.h"
#include "gui/drawing/paper/paint_scene.h"
#include "gui/drawing/solved_project.h"

// All that a sheet, a comparison or the study says, with the solving done and no page in sight.
namespace rbd {

struct Chapter {
  struct Drawing {
    std::shared_ptr<const Scene> scene;
    Marks marks;
    /// What its small print means.
    std::string key;
    /// The main figures in a line, for where the drawing leaves no room for more.
    std::string gist;
  };

  std::string title;
  /// What the contents and the title block call it. Neighbours may share one.
  std::string subject;
  std::optional<Drawing> drawing;
  std::vector<Passage> passages;

  /// Unless it is empty or a mere hint.
  void add(Passage passage);
};

struct Manuscript {
  /// The first page. It is none of the contents.
  std::optional<Chapter> summary;
  /// If it turns out long.
  bool wantsContents = false;
  std::vector<Chapter> chapters;
};

// Each is for the load of `solved`, if it has one. They throw Refusal and Cancelled.
Manuscript sheetManuscript(const SolvedProject& solved, const DiagramId& diagram, const Progress& progress = {});
/// The first diagram is the baseline.
Manuscript comparisonManuscript(const SolvedProject& solved, const std::vector<DiagramId>& diagrams,
                                const Progress& progress = {});
/// With the sections that the project has chosen.
Manuscript studyManuscript(const SolvedProject& solved, const Progress& progress = {});

}  // namespace rbd
