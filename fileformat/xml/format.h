#pragma once

#include "fileformat/xml/input.h"

// Which format a project or a library is in. A file says the oldest that holds all of it, so that older versions of
// the program read all that they can.
namespace rbd {

inline constexpr int newestFormat = 2;

/// Refuses a file that a newer program wrote.
void refuseNewerFormat(const XmlElement& root);
/// Refuses a file that holds more than the format that it states. Call it once the rest is read, so that a misspelt
/// name is reported as such.
void refuseUnderstatedFormat(const XmlElement& root);

/// For a tree that is otherwise finished.
void stateFormat(pugi::xml_node root);

}  // namespace rbd
