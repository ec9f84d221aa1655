#pragma once

#include <string>
#include <vector>

#include "gui/editing/fields/form.h"

// A block's part, in the inspector.
namespace rbd {

/// The choice of a part for these blocks, and the name of the one that they use. None if one can't have a part.
std::vector<FormRow> partRows(const Project& project, const std::vector<const Node*>& blocks);
/// How many blocks share its data, and what it states itself. Empty without a part.
std::string partFootnote(const Project& project, const Node& block);

}  // namespace rbd
