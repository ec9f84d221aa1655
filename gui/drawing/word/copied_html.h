#pragma once

#include <string>

#include "gui/drawing/pages/passage.h"

namespace rbd {

/// For pasting into a word processor: its tables as they are shown, with their numbers rounded. It is a fragment in
/// ASCII, so that no reader need guess an encoding. A spreadsheet takes none of it for a formula or a date.
std::string passageHtml(const Passage& passage);

}  // namespace rbd
