#pragma once

#include <vector>

#include "gui/drawing/pages/page_frame.h"
#include "gui/drawing/pages/study.h"

namespace rbd {

/// The drawing over its figures and assumptions; then any text and any tiles of the drawing that didn't fit.
std::vector<Page> sheetPages(const Project& project, const Study& study, Extent body);

/// Each of the diagram's state models, with the probabilities of its states.
Strips statePictures(const Project& project, const Study& study, Extent body);

/// A body, no smaller than `least`, that takes the whole sheet on one page.
Extent bodyForOnePage(const Project& project, const Study& study, Extent least);

}  // namespace rbd
