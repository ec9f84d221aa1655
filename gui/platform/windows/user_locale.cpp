#include "gui/platform/user_locale.h"

#include <algorithm>
#include <array>

#include "gui/platform/windows/win32.h"

namespace rbd {

std::vector<std::string> desktopLanguages() {
  ULONG count = 0;
  ULONG size = 0;
  GetUserPreferredUILanguages(MUI_LANGUAGE_NAME, &count, nullptr, &size);
  std::wstring list(size, L'\0');
  std::vector<std::string> languages;
  if (!GetUserPreferredUILanguages(MUI_LANGUAGE_NAME, &count, list.data(), &size)) return languages;
  std::ranges::replace(list, L'-', L'_');
  for (std::wstring_view name = list.c_str(); !name.empty(); name = name.data() + name.size() + 1)
    languages.push_back(fromWide(name));
  return languages;
}

char systemDecimalMark() {
  std::array<wchar_t, 8> mark{};
  GetLocaleInfoW(LOCALE_USER_DEFAULT, LOCALE_SDECIMAL, mark.data(), static_cast<int>(mark.size()));
  return mark[0] == L',' ? ',' : '.';
}

// The toolkit asks Windows, so the C library stays in the plain locale throughout.
void adoptSystemLocale() {}

PlainLocale::PlainLocale() = default;

void setToolkitLanguage(std::string_view code) {
  std::wstring list = toWide(code == "en" ? "en-US" : code == "pl" ? "pl-PL" : code == "ru" ? "ru-RU" : code);
  list += L'\0';
  SetProcessPreferredUILanguages(MUI_LANGUAGE_NAME, list.c_str(), nullptr);
}

}  // namespace rbd
