#include "library/data_source.h"

#include <algorithm>

#include "fileformat/text.h"
#include "graph/language.h"
#include "graph/words.h"

namespace rbd {
namespace {

constexpr const char* changedMark = forTranslation("Changed from: ");

}  // namespace

bool isAssumed(const std::string& source) {
  // TRANSLATORS: Each of the library's sources that starts with this word in English must do so in translation.
  return std::ranges::any_of(inEveryLanguage(forTranslation("Assumed")),
                             [&](const std::string& word) { return folded(source).starts_with(folded(word)); });
}

std::string markedAsChanged(const std::string& source) {
  return source.empty() || isAssumed(source) || originOfChanged(source) ? source : tr(changedMark) + source;
}

std::optional<std::string> originOfChanged(const std::string& source) {
  for (const std::string& mark : inEveryLanguage(changedMark)) {
    if (source.starts_with(mark)) return source.substr(mark.size());
  }
  return std::nullopt;
}

}  // namespace rbd
