#pragma once

#include <string>
#include <string_view>

#include "graph/attribute_table.h"

// The values of attributes as a file spells them. The parsers throw a Refusal.
namespace rbd {

/// Trimmed, and neither empty nor absurdly long.
std::string parseId(std::string_view text);
/// With spaces between them.
std::vector<NodeId> parseIds(std::string_view text);
/// From 0. A draft may hold a need or a count of 0, so that is left for the checks to refuse.
int parseWhole(std::string_view text);
bool parseFlag(std::string_view text);

/// A value of the same kind as `kind`.
AttributeValue parseLike(const AttributeValue& kind, std::string_view text);
std::string valueText(const AttributeValue& value);
/// The same for people, with the language's decimal mark and units.
std::string shownValueText(const AttributeValue& value);

}  // namespace rbd
