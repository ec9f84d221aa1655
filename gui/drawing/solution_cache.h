#pragma once

#include <memory>
#include <mutex>
#include <vector>

#include "graph/language.h"
#include "solvers/solution.h"

namespace rbd {

/// Keeps the solutions that were last asked for. Several threads may call.
class SolutionCache {
 public:
  /// Enough for a comparison, and for a step of undo.
  static constexpr std::size_t mostKept = 12;
  static constexpr std::size_t mostOfADiagram = 2;

  /// The same one for projects that differ only in what no result shows: places, notes, requirements, the page, and
  /// diagrams that this one doesn't use. Its own project lacks all that, and has a name for everything.
  /// One that is still in use is never dropped. A solution keeps its remarks as text, so each language has its own.
  std::shared_ptr<Solution> of(const Project& project, const DiagramId& diagram, const Premises& premises = {});

 private:
  struct Entry {
    std::shared_ptr<Solution> solution;
    Premises premises;
    Language language;
  };

  void dropOldest();

  std::mutex mutex_;
  /// The one last asked for comes first.
  std::vector<Entry> entries_;
};

}  // namespace rbd
