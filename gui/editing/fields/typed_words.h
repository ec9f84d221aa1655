#pragma once

#include <optional>
#include <string>
#include <string_view>

// The few words that a field reads, such as the "of" in "3 of 4". Each is given as for tr(), and known in any language.
namespace rbd {

bool isTypedWord(std::string_view text, const char* word);

struct AroundWord {
  std::string before;
  std::string after;
};

/// Nothing unless the word stands in the text, with no letter on either side.
std::optional<AroundWord> splitAtWord(std::string_view text, const char* word);

}  // namespace rbd
