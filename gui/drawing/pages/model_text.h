#pragma once

#include <map>
#include <string>
#include <vector>

#include "graph/project.h"
#include "gui/drawing/names.h"
#include "gui/drawing/pages/passage.h"

// The model in words, for someone who must check it from paper. What several diagrams share is said once.
namespace rbd {

using Diagrams = std::vector<const Diagram*>;

/// What the figures of these designs rest on, their sub-diagrams included, and last what is not modelled.
std::vector<std::string> assumptionsOf(const Project& project, const Diagrams& designs);

// Blocks that say the same share a line.
std::vector<std::string> notesOf(const Diagram& diagram);
std::vector<std::string> sourcesOf(const Diagram& diagram);
/// Empty if it has none.
std::string sourceText(const Node& node);

/// Every value of each part or set of like blocks, and of each load, with rates in the project's printed unit.
Table blockDataTable(const Project& project, const Diagrams& diagrams);

/// The work as a table, and the strip of the year of the design that has most of it. None if there is no work.
std::vector<Passage> plannedWorkPassages(const Project& project, const Diagrams& designs);

/// "1 y", as it was typed but always with its unit.
std::string typedText(Duration time);

/// Texts in the order of their first mention, each with the diagrams that it holds for.
class Mentions {
 public:
  void add(const std::string& text, const Diagram& diagram);
  const std::vector<std::string>& texts() const { return order_; }
  const Diagrams& diagramsOf(const std::string& text) const { return diagrams_.at(text); }
  /// With its diagrams in brackets, unless there are `usual` of them.
  std::string qualified(const std::string& text, std::size_t usual) const;

 private:
  std::vector<std::string> order_;
  std::map<std::string, Diagrams> diagrams_;
};

}  // namespace rbd
