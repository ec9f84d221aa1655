#include "graph/words.h"

#include <fmt/format.h>
#include <libintl.h>

namespace rbd {
namespace {

// A translation with a broken placeholder must not take the message down with it.
std::string fill(const char* translated, const char* english, fmt::format_args values) {
  try {
    return fmt::vformat(translated, values);
  } catch (const fmt::format_error&) {
    return fmt::vformat(english, values);
  }
}

}  // namespace

std::string tr(const char* english) { return *english == '\0' ? english : dgettext(textDomain, english); }

std::string translateAndFill(const char* english, fmt::format_args values) {
  return fill(dgettext(textDomain, english), english, values);
}

std::string trCount(const char* one, const char* many, long long count) {
  return fill(dngettext(textDomain, one, many, count), count == 1 ? one : many, fmt::make_format_args(count));
}

}  // namespace rbd
