#pragma once

#include <optional>
#include <string>

// The words that the program puts into a block's source. They are known in any language, as the file may come from
// a window in another.
namespace rbd {

bool isAssumed(const std::string& source);
/// For data that the user has changed, so that a report doesn't credit the source with it.
std::string markedAsChanged(const std::string& source);
/// The source behind that mark, if it has the mark.
std::optional<std::string> originOfChanged(const std::string& source);

}  // namespace rbd
