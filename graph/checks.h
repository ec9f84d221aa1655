#pragma once

#include <optional>
#include <string>
#include <vector>

#include "graph/project.h"

namespace rbd {

/// An error leaves the diagram without figures (missing data, a diagram inside itself). A warning doesn't (no path
/// to the load, a loose or shorted block).
enum class Severity { Warning, Error };

enum class LawOf { Life, Repair };

struct Problem {
  Severity severity = Severity::Warning;
  /// Empty for the project itself, where a culprit is a part.
  DiagramId diagram;
  std::optional<NodeId> culprit;
  std::string message;
  /// An error that is work still to do, such as missing data, and not a wrong value or reference.
  bool unfinished = false;
  /// Which of the diagram's links, or of the culprit's transitions, is at fault.
  std::optional<std::size_t> link;
  std::optional<std::size_t> transition;
  /// Which of the culprit's laws is.
  std::optional<LawOf> law;
  bool isOfBlackout = false;
};

/// Limits on a diagram once its counts and sub-diagrams are expanded.
inline constexpr int mostItems = 1'000'000;
inline constexpr int mostNodesAndLinks = 10'000'000;
inline constexpr int mostLevels = 100;

/// The problems of a diagram and of the sub-diagrams that it uses, errors first.
std::vector<Problem> problemsOf(const Project& project, const DiagramId& diagram);
std::vector<Problem> errorsOf(const Project& project, const DiagramId& diagram);

/// Those of every diagram, each once.
std::vector<Problem> problemsOf(const Project& project);
std::vector<Problem> errorsOf(const Project& project);

}  // namespace rbd
