#pragma once

#include <vector>

#include "library/catalogue.h"

// The user's own parts.
namespace rbd {

class MainFrame;

/// Under a heading of their own. Throws a Refusal if the library file is damaged.
std::vector<Part> personalParts();

/// The selected node, the selected blocks as a sub-diagram, or with no selection the whole diagram.
void keepInLibrary(MainFrame& frame);
void removeFromLibrary(MainFrame& frame);
void importLibrary(MainFrame& frame);
void exportLibrary(MainFrame& frame);

}  // namespace rbd
