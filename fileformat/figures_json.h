#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "fileformat/failure_log.h"
#include "fileformat/figures_csv.h"
#include "graph/project.h"

// Figures for programs, at full precision. What is infinite or undefined is null.
namespace rbd {

/// A solved diagram with what was asked of it. Its results may hold more figures than are to be shown.
struct JudgedDiagram {
  SolvedDiagram diagram;
  std::vector<Figure> shown;
  std::vector<Requirement> requirements;
  /// The figures are this load's. The requirements still hold for the whole, and are judged by `ofWhole`.
  std::optional<NodeId> load;
  Results ofWhole;

  const Results& judged() const { return load ? ofWhole : diagram.results; }
};

std::string figuresJson(std::span<const JudgedDiagram> verdicts);
std::string estimateJson(const Estimate& estimate, double confidence);

/// One object of named numbers.
std::string numbersJson(const std::vector<std::pair<std::string, std::optional<double>>>& numbers);

}  // namespace rbd
