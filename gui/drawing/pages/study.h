#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "graph/progress.h"
#include "gui/drawing/paper/scene.h"
#include "gui/drawing/solved_project.h"
#include "solvers/redundancy.h"

namespace rbd {

/// A diagram, laid out and solved.
struct Study {
  DiagramId id;
  std::string name;
  std::shared_ptr<const Scene> scene;
  Results results;
  Results weakSpots;
  Results cutSets;
  double missionHours = 0;
  /// Why there are no figures, if there are none.
  std::string failure;
  std::vector<std::string> warnings;
  std::vector<Requirement> requirements;
  std::optional<double> cost;
  /// The names of the blocks that the cost leaves out.
  std::vector<std::string> unpriced;
  /// The single-valued ones to show, in their order.
  std::vector<Figure> figures;
  bool withRepair = false;
  bool isSite = false;
  std::string currency;
  /// Of the load that the figures are for, if they are not for the whole. Requirements are for the whole alone.
  std::string loadName;
  Redundancies redundancies;
  /// The notes on the paper, where the drawing fits a page only without them.
  std::vector<std::string> notesSetAside;
};

/// What a drawing has of a sheet, which a long series is wrapped to.
Room roomOnPaper(const Project& project);

/// With figuresToShow(), the loads and the single points. Throws Refusal only if there is no such diagram.
Study studyOf(const SolvedProject& solved, const DiagramId& diagram, const Progress& progress = {});
/// The same for several, which are solved at once. Those in `withWeakSpots` get these too, and the causes.
std::vector<Study> studiesOf(const SolvedProject& solved, const std::vector<DiagramId>& diagrams,
                             const std::vector<DiagramId>& withWeakSpots = {}, const Precision& precision = {},
                             const Progress& progress = {});
/// For sub-diagrams: only the figures of a headline, and only their own requirements.
std::vector<Study> briefStudiesOf(const SolvedProject& solved, const std::vector<DiagramId>& diagrams,
                                  const Progress& progress = {});

/// Whether it ends up down for good, so that only R and MTTF say anything.
bool isJudgedWithoutRepair(const Study& study);
/// Not the unreliability of a design with repair, which R says too, unless that is required.
bool isListed(const Study& study, Figure figure);
/// Nobody asks whether a plain supply, with its single points, is fault tolerant.
bool speaksOfVerdicts(const Study& study);
/// The title, and the load if it is for one.
std::string withScope(const std::string& title, const Study& study);
/// The first few, and how many more there are.
std::vector<std::string> warningLines(const Study& study);

/// With “≥” if it leaves blocks out, and a dash if there is none.
std::string totalCostText(const Study& study);
/// "2 blocks unpriced", or nothing.
std::string unpricedText(const Study& study);

/// An empty answer for a figure that wasn't solved.
const Answer& answerOf(const Results& results, Figure figure);

}  // namespace rbd
