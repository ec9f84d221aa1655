#pragma once

#include "gui/drawing/paper/paint_scene.h"
#include "gui/editing/live_findings.h"
#include "gui/editing/live_results.h"
#include "gui/editing/time_line_player.h"

namespace rbd {

/// What the editor shows on the session's drawing. While a time line is on, that takes the place of the figures.
Marks marksOf(const Session& session, const LiveResults& results, const LiveFindings& findings,
              const TimeLinePlayer& player);

}  // namespace rbd
