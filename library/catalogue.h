#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "graph/project.h"

namespace rbd {

struct Part {
  /// The palette's heading: "Sources", "Conversion".
  std::string category;
  /// More words that a search finds it by.
  std::string keywords;
  /// Copied into the diagram: name, type, data and source.
  Node node;
  /// The diagrams that a sub-diagram part needs.
  std::vector<Diagram> diagrams;
  /// Those of its library file, where they stay.
  std::vector<Comment> comments;
  /// The project's parts that its blocks use.
  std::vector<Node> parts;
};

/// The parts that ship, in the palette's order.
std::vector<Part> standardParts();

struct Example {
  std::string title;
  std::filesystem::path file;
};

/// With its names and notes in the current language.
Project projectOf(const Example& example);

std::vector<Example> examples();
/// Small untitled projects to build on.
std::vector<Example> startingPoints();

}  // namespace rbd
