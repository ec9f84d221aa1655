#pragma once

#include <initializer_list>
#include <pugixml.hpp>
#include <string>
#include <utility>

#include "fileformat/word_document.h"

// Word refuses a file whose elements aren't in the schema's order, so that is the order in which all are added.
namespace rbd::word {

using XmlAttributes = std::initializer_list<std::pair<const char*, std::string>>;

pugi::xml_node addElement(pugi::xml_node parent, const char* name, XmlAttributes attributes = {});
/// One with just a `w:val`.
pugi::xml_node addValue(pugi::xml_node parent, const char* name, const std::string& value);
/// The root of a part of the document proper, with the namespaces that any of them uses.
pugi::xml_node addWordRoot(pugi::xml_document& document, const char* name);
std::string bytesOf(const pugi::xml_document& document);

/// Twentieths of a point.
std::string twips(double points);

const char* idOf(Style style);
/// Null for none.
const char* idOf(Emphasis emphasis);
const char* idOf(Grid::Look look);

std::string stylesPart(const Report& report);
std::string numberingPart();

}  // namespace rbd::word
