#pragma once

#include "fileformat/xml/input.h"

namespace rbd {

/// Refuses a project whose sub-diagrams take it past the limit of items, before anything is built of a large file.
/// Wrong references and too deep a nesting are left to the checks of the project.
void checkExpandedCount(const XmlElement& project);

}  // namespace rbd
