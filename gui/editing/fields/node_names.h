#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "graph/edits/links.h"
#include "gui/editing/fields/fields.h"

// An attribute that holds ids, by the names that the user sees. A list has semicolons between them.
namespace rbd {

std::string namesIn(const Diagram& diagram, const Node& node, Attribute attribute);

/// Whether the node may name the other: not itself, nor its own standby group.
bool mayName(const Diagram& diagram, const Node& node, const Node& other);

/// The nodes that fit, with their ids as the keys. Those that share a name show their id beside it.
std::vector<Choice> nodeChoices(const Diagram& diagram, const std::function<bool(const Node&)>& fits);
/// What the node may watch, with `out` if that is a load, and all that it names already.
std::vector<Choice> watchChoices(const Diagram& diagram, const Node& node, Attribute attribute);

/// Takes names, or else ids. Throws a Refusal for one that fits no node, or several.
void setNames(const Diagram& diagram, Node& node, Attribute attribute, std::string_view typed);

}  // namespace rbd
