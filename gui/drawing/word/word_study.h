#pragma once

#include <string>

#include "fileformat/word_document.h"
#include "gui/drawing/pages/manuscript.h"

namespace rbd {

/// The manuscript for a word processor, which breaks it into pages itself. The title of an untitled project is
/// `fileName`. Throws Refusal and Cancelled.
word::Report wordReportOf(const Manuscript& manuscript, const Project& project, const std::string& fileName,
                          const Progress& progress = {});

}  // namespace rbd
