#include "graph/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <string_view>
#include <type_traits>
#include <vector>

#include "graph/language.h"
#include "graph/message_catalogue.h"

namespace rbd {
namespace {

struct MarkedNumber {
  double value = 0;
};

}  // namespace
}  // namespace rbd

/// Takes the same specification as a double, and writes the language's decimal mark.
template <>
struct fmt::formatter<rbd::MarkedNumber> {
  std::string pattern;

  auto parse(format_parse_context& context) {
    const auto* end = std::find(context.begin(), context.end(), '}');
    pattern = "{:" + std::string(context.begin(), end) + '}';
    return end;
  }
  auto format(rbd::MarkedNumber number, format_context& context) const {
    return fmt::format_to(context.out(), "{}", rbd::withDecimalMark(fmt::format(runtime(pattern), number.value)));
  }
};

namespace rbd {
namespace {

/// "unit|h" is h, with a word that tells it from other messages that read the same in English.
std::string_view withoutContext(std::string_view english) {
  const std::size_t end = english.find_first_not_of("abcdefghijklmnopqrstuvwxyz ");
  return end > 0 && end < english.size() && english[end] == '|' ? english.substr(end + 1) : english;
}

std::string filledInLanguage(std::string_view pattern, fmt::format_args values) {
  if (decimalMark() == '.') return fmt::vformat(pattern, values);
  std::deque<MarkedNumber> numbers;
  std::vector<fmt::format_args::format_arg> marked;
  for (int index = 0; values.get(index); ++index) {
    marked.push_back(values.get(index));
    const auto mark = [&]<class Value>([[maybe_unused]] Value value) {
      if constexpr (std::is_same_v<Value, double>)
        marked.back() = fmt::format_args(fmt::make_format_args(numbers.emplace_back(MarkedNumber{value}))).get(0);
    };
    fmt::visit_format_arg(mark, values.get(index));
  }
  return fmt::vformat(pattern, fmt::format_args(marked.data(), static_cast<int>(marked.size())));
}

// A translation with a broken placeholder must not take the message down with it.
std::string fill(std::string_view translated, const char* english, fmt::format_args values) try {
  return filledInLanguage(translated.empty() ? withoutContext(english) : translated, values);
} catch (const fmt::format_error&) {
  return fmt::vformat(withoutContext(english), values);
}

}  // namespace

std::string tr(const char* english) {
  const std::string_view translated = catalogueOf(currentLanguage()).find(english);
  return std::string(translated.empty() ? withoutContext(english) : translated);
}

std::string translateAndFill(const char* english, fmt::format_args values) {
  return fill(catalogueOf(currentLanguage()).find(english), english, values);
}

std::string trCount(const char* one, const char* many, long long count) {
  const Language language = currentLanguage();
  const std::size_t form = infoOf(language).pluralForm(count < 0 ? -count : count);
  return fill(catalogueOf(language).find(one, form), count == 1 ? one : many, fmt::make_format_args(count));
}

}  // namespace rbd
