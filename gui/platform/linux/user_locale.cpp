#include "gui/platform/user_locale.h"

#include <langinfo.h>

#include <algorithm>
#include <clocale>

#include "gui/platform/process.h"

namespace rbd {
namespace {

/// Holds the desktop's own LANGUAGE once that is replaced, so that an editor that this one starts finds it too.
constexpr const char* desktopsChoice = "POWERRBD_DESKTOP_LANGUAGE";

std::string preferences() {
  return environmentValue(desktopsChoice).value_or(environmentValue("LANGUAGE").value_or(""));
}

std::string localeOfMessages() {
  for (const char* name : {"LC_ALL", "LC_MESSAGES", "LANG"}) {
    if (const auto value = environmentValue(name); value && !value->empty()) return *value;
  }
  return {};
}

}  // namespace

std::vector<std::string> desktopLanguages() {
  const std::string list = preferences() + ":" + localeOfMessages();
  std::vector<std::string> languages;
  for (std::size_t start = 0, end = 0; start < list.size(); start = end + 1) {
    end = std::min(list.find(':', start), list.size());
    const std::string name = list.substr(start, std::min(list.find_first_of(".@", start), end) - start);
    if (!name.empty()) languages.push_back(name == "C" || name == "POSIX" ? "en" : name);
  }
  return languages;
}

char systemDecimalMark() {
  const locale_t chosen = newlocale(LC_NUMERIC_MASK, "", nullptr);
  if (chosen == nullptr) return '.';
  const char mark = *nl_langinfo_l(RADIXCHAR, chosen);
  freelocale(chosen);
  return mark == ',' ? ',' : '.';
}

void adoptSystemLocale() { std::setlocale(LC_ALL, ""); }

void setToolkitLanguage(std::string_view code) {
  setEnvironmentValue(desktopsChoice, preferences());
  setEnvironmentValue("LANGUAGE", std::string(code));
  // Gettext heeds LANGUAGE in any locale but the plain one.
  const std::string_view messages = std::setlocale(LC_MESSAGES, nullptr);
  if (code != "en" && (messages == "C" || messages == "POSIX")) std::setlocale(LC_MESSAGES, "C.UTF-8");
}

PlainLocale::PlainLocale() {
  const locale_t plain = newlocale(LC_ALL_MASK, "C", nullptr);
  restore_ = [plain, former = uselocale(plain)] {
    uselocale(former);
    freelocale(plain);
  };
}

}  // namespace rbd
