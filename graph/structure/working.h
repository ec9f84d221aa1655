#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "graph/structure/structure.h"

namespace rbd {

/// Mathematics in two forms. The LaTeX is for math mode with amsmath, and users' text in it is escaped.
struct Written {
  std::string text;
  std::string latex;
};

/// One group of items, or of earlier groups, replaced by a single figure.
struct ReductionStep {
  /// G1, G2…: never the name of a variable.
  std::string name;
  /// A translated sentence, such as "G1 is 2 in parallel: a, b."
  std::string description;
  /// The last gives the group's figure, and any before it define its parts. None if the diagram is too large to write.
  std::vector<Written> equations;
  Chance chance;
};

struct Reduction {
  /// Each after the groups that it uses. The last is the whole structure, unless that is one item or a constant.
  std::vector<ReductionStep> steps;
  /// Steps beyond the first few hundred, but for the last, are only counted.
  std::size_t stepsLeftOut = 0;
  /// "K = …" in the variables' own symbols where that is short enough to read, and else in those of the groups.
  Written formula;
};

/// A variable named `ats` has the symbol K(ats) if `letter` is "K". The spans have an entry for each variable.
Reduction reductionOf(const Structure& structure, std::string_view letter, std::span<const std::string> names,
                      std::span<const Chance> variables, const Progress& progress = {});

/// Any text as it must be written inside LaTeX's \text{}.
std::string latexText(std::string_view text);

}  // namespace rbd
