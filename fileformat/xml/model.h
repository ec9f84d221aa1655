#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "fileformat/attribute_text.h"
#include "fileformat/xml/input.h"
#include "graph/parts.h"
#include "graph/project.h"

// The elements that project files and part libraries share.
namespace rbd {

inline constexpr double farthestCoordinate = 1e9;

// In the order of its enumeration.
inline constexpr std::array<std::string_view, 3> levelNames{"up", "degraded", "down"};

/// Refuses a <project> or a library's <part> whose diagrams pass the limits, before anything is built of a large file.
/// The checks of a project hold it to the same limits, but only once all of it is in memory.
void checkSize(const XmlElement& holder);

/// Its <part> elements, which the blocks in it may use.
std::vector<Node> readSharedParts(const XmlElement& holder);
/// A <block>, <junction>, <standby>, <states>, <load> or <out>.
Node readNode(const XmlElement& element, const PartIndex& parts);
bool isNodeElement(std::string_view name);
Diagram readDiagram(const XmlElement& element, const PartIndex& parts);
Requirement readRequirement(const XmlElement& element);
std::optional<Point> readPosition(const XmlElement& element);
double parsePlace(std::string_view text);
/// From the attribute, and then from the children with that tag, which can hold an id with a space in it.
std::vector<NodeId> readIdList(const XmlElement& element, const char* attribute, const char* tag);
/// Refuses the second of its name.
void requireOnlyOne(const XmlElement& element);

void writeSharedParts(pugi::xml_node parent, std::span<const Node> parts);
/// A block whose part isn't among `parts` is written in full.
void writeNode(pugi::xml_node parent, const Node& node, const PartIndex& parts);
void writeDiagram(pugi::xml_node parent, const Diagram& diagram, const PartIndex& parts);
void writeRequirements(pugi::xml_node parent, const std::vector<Requirement>& requirements);
/// Leaves out an empty text.
void writeText(pugi::xml_node element, const char* attribute, std::string_view text);
/// UTF-8, with an element on each line.
std::string xmlText(const pugi::xml_document& document);

}  // namespace rbd
