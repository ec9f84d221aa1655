#include "gui/editing/fields/typed_words.h"

#include <algorithm>

#include "fileformat/text.h"
#include "graph/language.h"

namespace rbd {

bool isTypedWord(std::string_view text, const char* word) {
  return std::ranges::count(inEveryLanguage(word), folded(text), folded) > 0;
}

std::optional<AroundWord> splitAtWord(std::string_view text, const char* word) {
  const auto isBeside = [](char letter) { return letter == ' ' || (letter >= '0' && letter <= '9'); };
  for (const std::string& form : inEveryLanguage(word)) {
    for (std::size_t at = text.find(form, 1); at != text.npos; at = text.find(form, at + 1)) {
      const std::string_view after = text.substr(at + form.size());
      if (isBeside(text[at - 1]) && !after.empty() && isBeside(after[0]))
        return AroundWord{std::string(trimmed(text.substr(0, at))), std::string(trimmed(after))};
    }
  }
  return std::nullopt;
}

}  // namespace rbd
