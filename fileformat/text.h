#pragma once

#include <span>
#include <string>
#include <string_view>

// Small tools for UTF-8 text that people typed. None depends on the locale.
namespace rbd {

/// The bytes that the space at the start of `text` takes, or 0. Non-breaking, thin and zero-width spaces count.
std::size_t spaceLength(std::string_view text);
std::string_view trimmed(std::string_view text);
/// Trimmed, with each run of spaces as one plain space, fullwidth forms as ASCII, and Latin, Greek and Cyrillic letters
/// in lower case.
std::string folded(std::string_view text);

/// The offset of the first byte that isn't UTF-8, or npos.
std::size_t firstBadByte(std::string_view text);
/// With U+FFFD for what XML can't hold: bad bytes, and control characters other than tabs and line ends.
std::string printable(std::string_view text);
/// In quotation marks for a message, on one line, and cut short if it is long.
std::string inQuotes(std::string_view text);

/// "Did you mean …?" with the nearest of `names`, or the list of them if none is near and they are few.
std::string suggestion(std::string_view wrong, std::span<const std::string_view> names);

/// In any letter case. Throws a Refusal, with a suggestion, if it is none of them.
std::size_t placeAmong(std::string_view typed, std::span<const std::string_view> names);

/// Throws a Refusal: "site.rbd, line 12: cause".
[[noreturn]] void refuseAt(const std::string& fileName, std::size_t line, const std::string& cause);

}  // namespace rbd
