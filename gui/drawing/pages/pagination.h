#pragma once

#include <string>

#include "gui/drawing/pages/document.h"
#include "gui/drawing/pages/manuscript.h"

namespace rbd {

/// On the project's paper. Chapters run on, but a drawing stays with its figures.
Document paginated(const Manuscript& manuscript, const Project& project, const std::string& fileName);
/// On one page, as large as that takes.
Document onOnePage(const Manuscript& manuscript, const Project& project, const std::string& fileName);

}  // namespace rbd
