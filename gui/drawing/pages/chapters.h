#pragma once

#include <vector>

#include "gui/drawing/pages/comparison.h"
#include "gui/drawing/pages/manuscript.h"

// The parts of a manuscript. Each takes the project as printedProject() gives it.
namespace rbd {

/// With a name for everything, and its unit for rates.
Project printedProject(const Project& project);

/// What a design's sheet says itself, where the study doesn't say it elsewhere.
struct SheetScope {
  bool figuresAreCompared = false;
  bool withAssumptions = true;
  bool withSources = true;
  bool withPlannedWork = true;
  /// Those that all designs share.
  std::vector<std::string> notesLeftOut;
  /// Those of a design that stands alone.
  std::vector<Passage> charts;
};

Chapter sheetChapter(const Project& project, const Study& study, const SheetScope& scope = {});
/// Small ones stand side by side.
Chapter subDiagramsChapter(const Project& project, const std::vector<Study>& studies);
/// Each of the diagram's state models, with the probabilities of its states.
std::vector<Passage> statePassages(const Project& project, const Study& study);
/// Of each battery that was sized.
std::vector<Passage> energyBalances(const Diagram& diagram);

struct WeakSpotScope {
  /// For all designs or for none, so that they can be set against each other.
  bool withVerdicts = true;
  bool spreadsAreCompared = false;
};

/// One for each design that has any. The small print that they share stands once, at the end.
std::vector<Chapter> weakSpotChapters(const Project& project, const std::vector<Comparison>& comparisons,
                                      const WeakSpotScope& scope);

/// The answer to the client's question in sentences, and the author's conclusion.
Chapter summaryChapter(const Project& project, const std::vector<Comparison>& comparisons);

}  // namespace rbd
