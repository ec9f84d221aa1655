#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace rbd {

/// The Unicode encoding that a byte-order mark, or the zero bytes of UTF-16, show.
std::optional<std::string> markedEncoding(std::string_view bytes);

/// True also of UTF-8 with a few damaged bytes, which is better refused than read as a code page.
bool looksLikeUtf8(std::string_view bytes);

/// The likeliest code page of text that isn't Unicode. It is only a guess, so say so to the user.
std::string guessedCodePage(std::string_view bytes);

/// As UTF-8 with no byte-order mark. Throws a Refusal, with the line, if the bytes aren't text in that encoding.
std::string decode(std::string_view bytes, const std::string& encoding, const std::string& fileName);

}  // namespace rbd
