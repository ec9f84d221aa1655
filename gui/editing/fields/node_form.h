#pragma once

#include <vector>

#include "gui/editing/fields/form.h"

namespace rbd {

/// For one node of the session's diagram, or what several blocks or several loads have in common.
DataForm nodeForm(const Session& session, const std::vector<const Node*>& nodes);

}  // namespace rbd
