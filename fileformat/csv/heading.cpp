#include "fileformat/csv/heading.h"

#include <algorithm>

#include "fileformat/text.h"

namespace rbd {
namespace {

constexpr std::string_view marks = " ([{}]),.:*";
constexpr std::size_t longestHeading = 200;

std::string replaced(std::string text, char old, char fresh) {
  std::ranges::replace(text, old, fresh);
  return text;
}

}  // namespace

Heading::Heading(std::string_view cell)
    : text_(folded(replaced(std::string(cell.substr(0, longestHeading)), '_', ' '))) {
  if (text_.starts_with("# ")) text_.erase(0, 2);
  words_ = replaced(text_, '-', ' ');
}

std::optional<Heading::Rest> Heading::after(const Names& names) const {
  const auto endsWord = [&](std::size_t at) {
    return at == text_.size() || text_[at] == '/' || marks.find(text_[at]) != marks.npos;
  };
  std::size_t length = 0;
  for (const std::string_view name : names) {
    // Every cell near the top of a table is tried against every name, and the first letter rules out nearly all.
    if (words_[0] == name[0] && words_.starts_with(name) && endsWord(name.size()))
      length = std::max(length, name.size());
  }
  if (length == 0) return std::nullopt;
  Rest rest{text_.substr(length)};
  const std::size_t opening = rest.text.find_first_of("([{/,");
  rest.isSetApart = opening != std::string::npos && opening <= rest.text.find_first_not_of(marks);
  rest.text.erase(0, rest.text.find_first_not_of(marks));
  rest.text.erase(rest.text.find_last_not_of(marks) + 1);
  if (rest.text.starts_with("in ")) rest.text.erase(0, 3);
  return rest;
}

bool Heading::is(const Names& names) const {
  const auto rest = after(names);
  return rest && rest->text.empty();
}

bool Heading::endsWith(const Names& names) const {
  const std::string_view words = std::string_view(words_).substr(0, words_.find_last_not_of(marks) + 1);
  return std::ranges::count(names, words.substr(words.rfind(' ') + 1)) > 0;
}

std::string Heading::inBrackets() const {
  const auto open = text_.find_first_of("([");
  if (open == text_.npos) return {};
  return std::string(trimmed(text_.substr(open + 1, text_.find_first_of(")]", open) - open - 1)));
}

}  // namespace rbd
