#include "graph/language.h"

#include <algorithm>
#include <atomic>
#include <utility>

#include "graph/words.h"

namespace rbd {
namespace {

/// 2 to 4, 22 to 24 and so on, but not the teens.
bool isFew(unsigned long long count) { return count % 10 >= 2 && count % 10 <= 4 && count / 10 % 10 != 1; }

std::size_t englishForm(unsigned long long count) { return count == 1 ? 0 : 1; }
std::size_t polishForm(unsigned long long count) { return count == 1 ? 0 : isFew(count) ? 1 : 2; }
std::size_t russianForm(unsigned long long count) {
  return count % 10 == 1 && count % 100 != 11 ? 0 : isFew(count) ? 1 : 2;
}

constexpr std::array<LanguageInfo, allLanguages.size()> languageTable{{{"en", "English", '.', false, englishForm},
                                                                       {"pl", "Polski", ',', true, polishForm},
                                                                       {"ru", "Русский", ',', true, russianForm}}};

std::atomic<Language> programLanguage = Language::English;
thread_local std::optional<Language> threadLanguage;

}  // namespace

const LanguageInfo& infoOf(Language language) { return languageTable.at(static_cast<std::size_t>(language)); }

std::optional<Language> languageCoded(std::string_view code) {
  std::string letters(code.substr(0, code.find_first_of("_-.@")));
  for (char& letter : letters) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  for (const Language language : allLanguages) {
    if (letters == infoOf(language).code) return language;
  }
  return std::nullopt;
}

void setProgramLanguage(Language language) { programLanguage = language; }
Language currentLanguage() { return threadLanguage.value_or(programLanguage.load()); }

InLanguage::InLanguage(Language language) : outer_(std::exchange(threadLanguage, language)) {}
InLanguage::~InLanguage() { threadLanguage = outer_; }

char decimalMark() { return infoOf(currentLanguage()).decimalMark; }

std::string withDecimalMark(std::string number) {
  std::ranges::replace(number, '.', decimalMark());
  return number;
}

std::vector<std::string> inEveryLanguage(const char* english) {
  std::vector<std::string> texts;
  for (const Language language : allLanguages) {
    const InLanguage each(language);
    texts.push_back(tr(english));
  }
  return texts;
}

}  // namespace rbd
