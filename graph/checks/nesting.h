#pragma once

#include <optional>
#include <unordered_map>

#include "graph/project.h"

namespace rbd::checks {

/// What a diagram's blocks take over from the places where it is used. One such place in the project is enough.
struct Surroundings {
  bool isUsed = false;
  /// Or in a block that stands by for something, which waits and runs as a spare branch does.
  bool inBranch = false;
  /// In a branch that can be called: one after those that its group needs.
  bool inSpareBranch = false;
  bool underCrews = false;
  /// A load of the outermost diagram has a demand.
  bool underDemand = false;
  bool operator==(const Surroundings&) const = default;
};

/// Of a diagram with its counts and sub-diagrams expanded.
struct Contents {
  /// The items that take a crew, less those of sub-diagrams with crews of their own.
  double repairable = 0;
  bool hasAutonomy = false;
  bool hasRating = false;
};

bool isRepaired(const Node& node);
bool hasDemand(const Node& load);
bool hasDemand(const Diagram& diagram);

/// How the diagrams of a project lie within each other. It works nothing out until it is asked, and takes a project
/// with errors too.
class Nesting {
 public:
  explicit Nesting(const Project& project) : project_(project) {}

  Surroundings surroundingsOf(const DiagramId& diagram);
  Contents contentsOf(const DiagramId& diagram) { return contentsOf(diagram, 0); }
  /// Whether the node has one itself, or in its branches or its sub-diagram.
  bool holdsRating(const Node& node);

 private:
  struct Facts {
    const Diagram* diagram = nullptr;
    Surroundings surroundings;
    std::optional<Contents> contents;
  };

  Facts* factsOf(const DiagramId& diagram);
  void spreadSurroundings();
  Contents contentsOf(const DiagramId& diagram, int depth);

  const Project& project_;
  std::unordered_map<DiagramId, Facts> facts_;
};

}  // namespace rbd::checks
