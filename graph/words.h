#pragma once

#include <fmt/core.h>

#include <string>

namespace rbd {

inline constexpr const char* textDomain = "powerrbd";

/// Marks a string in a table, to be passed to tr() where it is shown.
constexpr const char* forTranslation(const char* english) { return english; }

/// The text in the user's language, as UTF-8.
std::string tr(const char* english);

std::string translateAndFill(const char* english, fmt::format_args values);

/// The same, with each `{}` filled in.
template <class... Values>
std::string tr(const char* english, const Values&... values) {
  return translateAndFill(english, fmt::make_format_args(values...));
}

/// Picks the plural form for `count`, and puts the count in its `{}`.
std::string trCount(const char* one, const char* many, long long count);

}  // namespace rbd
