#include "gui/drawing/number_runs.h"

#include "fileformat/shown_text.h"

namespace rbd {
namespace {

bool isDigit(char letter) { return letter >= '0' && letter <= '9'; }

/// It may open a bracket, and end in a power.
bool isNumber(std::string_view word) {
  if (word.starts_with('(')) word.remove_prefix(1);
  if (word.starts_with("±")) word.remove_prefix(std::string_view("±").size());
  return !word.empty() && isDigit(word.front());
}

bool isSign(std::string_view word) {
  if (word.starts_with('(')) word.remove_prefix(1);
  return word == "×" || word == "−" || word == "≈" || word == "≤" || word == "≥";
}

bool isUnit(std::string_view word) {
  word = word.substr(0, word.find_first_of(".,;:)"));
  return word == "%" || isUnitSymbol(word);
}

bool goTogether(std::string_view before, std::string_view after) {
  if (isSign(before)) return isNumber(after);
  if (!isNumber(before) || std::string_view(".,;:)").find(before.back()) != std::string_view::npos) return false;
  return (!after.empty() && isDigit(after.front())) || after == "×" || after == "−" || isUnit(after);
}

}  // namespace

std::vector<std::string_view> numberRunsIn(std::string_view text) {
  // A user's long row of numbers must still wrap.
  constexpr std::size_t longest = 36;
  std::vector<std::string_view> runs;
  std::string_view before;
  std::size_t start = 0;
  for (std::size_t at = 0; at < text.size();) {
    const std::string_view word = text.substr(at, text.find(' ', at) - at);
    const std::size_t length = at + word.size() - start;
    if (goTogether(before, word) && length <= longest) {
      if (!runs.empty() && runs.back().data() == text.data() + start) runs.pop_back();
      runs.push_back(text.substr(start, length));
    } else {
      start = at;
    }
    before = word;
    at += word.size() + 1;
  }
  return runs;
}

}  // namespace rbd
