#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "gui/drawing/pages/manuscript.h"

// What a drawing leaves of its page, and which of the sheet's passages go there.
namespace rbd {

struct PassageChoice {
  std::vector<Passage> held;
  /// What must follow on the next page.
  std::vector<Passage> rest;
  /// Whether the first passage, which has the main figures, is held.
  bool hasHeadline = false;
};

/// What the study says nowhere else comes first, and then as much of what it repeats as fits.
PassageChoice choiceOf(const std::vector<Passage>& passages, const std::function<bool(std::span<const Passage>)>& fit);

struct SideBySideSheet {
  Strip page;
  PassageChoice text;
};

/// A whole page: the drawing at the left, and text in what it leaves clear at the right. None if too little is clear.
std::optional<SideBySideSheet> withTextBeside(const Chapter& chapter, Extent body);

}  // namespace rbd
