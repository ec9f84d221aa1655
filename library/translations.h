#pragma once

#include <string>
#include <string_view>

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

/// Whether these are the bytes of an example or a starting point, as it ships.
bool isShippedProject(std::string_view bytes);

}  // namespace rbd
