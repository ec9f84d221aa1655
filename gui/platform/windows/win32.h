#pragma once

#define WIN32_LEAN_AND_MEAN
#ifndef NOMINMAX
#define NOMINMAX
#endif
#undef _WIN32_WINNT
#define _WIN32_WINNT 0x0A00
#include <windows.h>

#include <string>
#include <string_view>

namespace rbd {

/// What is no letter becomes U+FFFD, either way.
std::wstring toWide(std::string_view text);
std::string fromWide(std::wstring_view text);

/// ERROR_DIRECTORY_NOT_SUPPORTED, which MinGW lacks.
inline constexpr DWORD errorOfBeingAFolder = 336;

/// Throws a std::system_error, whose code's message is UTF-8.
[[noreturn]] void throwWindowsError(DWORD code = GetLastError());

/// From a function that fills a buffer and gives the text's length, or the room that it needs. Empty if that fails.
template <class Fill>
std::wstring wideTextFrom(const Fill& fill) {
  for (std::wstring text(MAX_PATH, L'\0');;) {
    const std::size_t length = fill(text.data(), static_cast<DWORD>(text.size()));
    const bool fits = length < text.size();
    text.resize(fits ? length : 2 * length);
    if (fits) return text;
  }
}

}  // namespace rbd
