#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// The language of tr(), and of numbers and units as they are shown. None of it depends on the system's locale.
namespace rbd {

enum class Language { English, Polish, Russian };

inline constexpr std::array allLanguages{Language::English, Language::Polish, Language::Russian};

struct LanguageInfo {
  const char* code;
  /// In the language itself.
  const char* name;
  char decimalMark;
  bool writesDayFirst;
  /// Which of a message's plural forms goes with a count.
  std::size_t (*pluralForm)(unsigned long long count);
};

const LanguageInfo& infoOf(Language language);
/// "pl", or the name of a locale, such as "pl_PL.UTF-8" or "pl-PL".
std::optional<Language> languageCoded(std::string_view code);

/// Gives the bytes of a language's compiled gettext catalogue, or none. It is asked when they are first needed.
void setCatalogueSource(std::function<std::string(Language)> source);
bool hasCatalogue(Language language);

/// That of every thread with no InLanguage. It is English until it is set.
void setProgramLanguage(Language language);
Language currentLanguage();

/// Puts this thread in another language while it lives. Work that is handed to other threads must take one along.
class InLanguage {
 public:
  explicit InLanguage(Language language);
  ~InLanguage();
  InLanguage(const InLanguage&) = delete;
  InLanguage& operator=(const InLanguage&) = delete;

 private:
  std::optional<Language> outer_;
};

char decimalMark();
/// A number that is written with a point, with the language's mark in its place.
std::string withDecimalMark(std::string number);

/// What tr() gives in each language, for knowing a word again in what a user has typed or kept.
std::vector<std::string> inEveryLanguage(const char* english);

}  // namespace rbd
