#pragma once

#include <string>

#include "graph/project.h"

// The catalogues that ship, and the library's own texts in the current language.
namespace rbd {

/// Until this is called, every language reads as English.
void useShippedCatalogues();

/// A text of the shipped parts or examples.
std::string libraryText(const std::string& english);
/// Their names, sources and notes. Ids and data stay as they are.
void translateShipped(Node& node);
void translateShipped(Diagram& diagram);
void translateShipped(Project& project);

}  // namespace rbd
